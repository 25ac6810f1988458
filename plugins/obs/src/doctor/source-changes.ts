import type { Range } from '@studioswing/core';
import type { Fixes } from '@studioswing/measure';
import { type CorrectionOptions, planCorrection } from '../corrections/correction.js';
import { filterSteps } from '../fixes/obs-fix.js';
import type { ObsMatrix } from '../fixes/words.js';
import { matrixFilter, rangeFilter } from '../script/filters.js';
import type { Change, SettingValue } from './findings.js';
import { type ForcedMatrix, meaningOf, meaningWords, type Setting } from './source-kinds.js';
import type { Source } from './sources.js';

type Meaning = ForcedMatrix | Range;

/** The entry that the list shows for a meaning. */
export function wordFor(setting: Setting<never>, meaning: Meaning | 'automatic'): string {
  return meaning === 'automatic' ? setting.automaticWord : meaningWords[meaning];
}

function settingChange<Of extends Meaning>(source: Source, setting: Setting<Of>, meaning: Of | 'automatic'): Change {
  const { key, label, values } = setting;
  const was = wordFor(setting, meaningOf(setting, source.settings) ?? 'automatic');
  return {
    kind: 'source',
    source: source.name,
    key,
    from: (source.settings[key] as SettingValue | undefined) ?? values.automatic,
    to: values[meaning],
    description: `"${source.name}" > Properties > ${label}: ${was} becomes ${wordFor(setting, meaning)}`,
  };
}

/** The first of `name`, `name 2`, `name 3` and so on that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${name} ${count}`;
  return free;
}

/** Apply LUT is part of OBS, so the change works whether or not the script is installed. */
function lutChange({ name, filters }: Source, correction: CorrectionOptions): Change {
  const taken = filters.map(({ filterName }) => filterName);
  const filter = freeName(`Studioswing: ${planCorrection(correction).purposes.join(', ')}`, taken);
  const description = `"${name}" > Filters: add Apply LUT, named "${filter}"`;
  return { kind: 'lut', source: name, filter, correction, description };
}

/** The source's own setting is better than a filter, since it comes before any clipping. */
export function matrixChange(source: Source, encodedAs: ObsMatrix, decodedAs: ObsMatrix): Change {
  const setting = source.kind.matrix;
  const current = meaningOf(setting, source.settings);
  const isCause = current === decodedAs || (current === 'automatic' && decodedAs === 'bt709');
  return setting && isCause && encodedAs !== 'bt2020'
    ? settingChange(source, setting, encodedAs)
    : lutChange(source, { encodedAs, decodedAs });
}

export function rangeChange(source: Source, real: Range): Change {
  const setting = source.kind.range;
  const forced = meaningOf(setting, source.settings);
  const current = forced === 'automatic' ? (source.file?.format.range === 'full' ? 'full' : 'limited') : forced;
  return setting && current !== real
    ? settingChange(source, setting, real)
    : lutChange(source, { encodedRange: real, decodedRange: real === 'full' ? 'limited' : 'full' });
}

/** How to make a change to a source by hand. The script's filters stand in for the LUTs. */
export function stepsByHand(change: Change): Fixes {
  if (change.kind !== 'lut') {
    return { obs: { steps: [`${change.description.replace(/: (\S+|Rec\. \d+) becomes /, ': choose ')}.`] } };
  }
  const { encodedAs, decodedAs, encodedRange } = change.correction;
  return {
    obs: {
      steps: encodedRange
        ? filterSteps(rangeFilter, { encodedRange })
        : filterSteps(matrixFilter, { encodedAs, decodedAs }),
    },
  };
}
