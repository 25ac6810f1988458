import type { Light } from '@studioswing/core';
import { colourPatches } from '../../card/layout.js';
import { patches } from '../../reading/read-patches.js';
import { codes } from '../../reading/signal-colour.js';
import { ordinaryNoise } from '../colour/plausible.js';
import { colourCodes, type ColourVerdict, judgeColour, type Shown } from '../colour/judge-colour.js';
import type { Colours } from '../colour/spells.js';
import { notMeasured } from '../verdict.js';

const fewestColours = 6;
const fewestGreys = 4;

const isNominal = (index: number): boolean => patches[index].colour.every((level) => level >= 0 && level <= 1);

/** A sentence on the steps beyond black and white, if they have merged with their neighbours. */
export function headroomNotes(colours: Colours): string[] {
  const merged = patches.flatMap(({ colour: [level] }, index) => {
    const [beyond, nominal] = [colours[index], colours[index + (level < 0 ? 1 : -1)]];
    return !isNominal(index) && beyond && nominal ? [Math.abs(beyond[0] - nominal[0]) * codes.luma.span < 2] : [];
  });
  return merged.length > 0 && merged.every(Boolean)
    ? ['The steps beyond black and white were clipped, as any full-range stage does. That is no fault.']
    : [];
}

/** `usedBits` is how many the chain kept: with few, every patch is some way from its colour. */
export function judgeCardColour(colours: Colours, source: Light, shown: Shown, usedBits: number): ColourVerdict {
  const visible = patches.flatMap(({ colour }, index) => {
    const seen = colours[index];
    return seen && isNominal(index) ? [{ source: colour, seen, coloured: index < colourPatches.length }] : [];
  });
  const coloured = visible.filter((sample) => sample.coloured).length;
  if (coloured < fewestColours || visible.length - coloured < fewestGreys) {
    return notMeasured(colourCodes, "too many of the card's patches are hidden or too small");
  }
  const verdict = judgeColour(visible, source, shown, { noise: Math.max(ordinaryNoise, 2 ** (8 - usedBits)) });
  const hidden = colours.filter((colour) => !colour).length;
  const note = `${hidden} of the card's ${patches.length} patches could not be seen, and colour was judged by the rest.`;
  return { ...verdict, notes: [...(verdict.notes ?? []), ...(hidden > 0 ? [note] : [])] };
}
