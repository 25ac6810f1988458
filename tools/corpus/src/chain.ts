import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { VideoFormat } from '@studioswing/core';
import { isInterlaced, sampleAspectOf } from '@studioswing/core/internal';
import type { FindingCode } from '@studioswing/measure';
import { colourCarriers, framings } from './carriers.js';
import { colourFaults } from './colour-faults.js';
import { createDice, type Dice } from './dice.js';
import { chooseCodec, type Encoding, encodings } from './encoders.js';
import { pictureFaults } from './picture-faults.js';
import { run } from './run.js';
import { chooseSource, once, type Source } from './sources.js';
import { type Fault, type Host, setparams, type Stage, type Step, type Subject, tagOptions } from './stage.js';

/** One run of one host, from a source to a recording. */
export interface Chain {
  readonly seed: number;
  readonly host: Host;
  readonly subject: Subject;
  readonly source: Source;
  readonly faults: readonly Fault[];
  /** Each step, with the format that it leaves. The last is the encoder. */
  readonly steps: readonly (Encoding & { readonly format: VideoFormat })[];
}

/** Pairs whose true codes cannot be stated: one undoes the other, or hides it, or brings a third with it. */
function clash(a: Fault, b: Fault): boolean {
  const either = (...groups: readonly (readonly FindingCode[])[]): boolean =>
    [
      [a, b],
      [b, a],
    ].some((pair) => pair.every(({ code }, index) => groups[index].includes(code)));
  const ofColour = colourFaults.map(({ code }) => code);
  return (
    a.code === b.code ||
    either(['range-compressed'], ['range-expanded']) ||
    either(['unexplained'], ofColour) ||
    either(['frames-repeated'], ['frames-dropped', 'av-offset']) ||
    either(['depth-truncated'], ['field-chroma'])
  );
}

function chooseFaults(count: number, subject: Subject, host: Host, dice: Dice): Fault[] {
  const chosen: Fault[] = [];
  while (chosen.length < count) {
    const open = [...colourFaults, ...pictureFaults].filter(
      (fault) => fault[host] && fault.shownBy.includes(subject) && !chosen.some((other) => clash(fault, other)),
    );
    const code = dice.pick([...new Set(open.map((fault) => fault.code))]);
    chosen.push(dice.pick(open.filter((fault) => fault.code === code)));
  }
  // Any later arithmetic would fill the low bits again, and 4:2:0 must be made before the fields are mislabelled.
  const place = ({ code }: Fault): number => ({ 'field-chroma': -1, 'depth-truncated': 1 })[code as string] ?? 0;
  return chosen.sort((a, b) => place(a) - place(b));
}

/** The chain that a seed stands for. Every fourth is clean, and half of the rest have two faults. */
export function chainOf(seed: number): Chain {
  const dice = createDice(seed);
  const subject = dice.pick<Subject>([...Array<Subject>(8).fill('card'), 'bars', 'footage']);
  const host = subject !== 'footage' && dice.chance(0.3) ? 'gstreamer' : 'ffmpeg';
  const faults = chooseFaults(seed % 4 === 0 ? 0 : dice.whole(1, 2), subject, host, dice);
  const source = chooseSource(
    subject,
    faults.map(({ needs }) => needs),
    host,
    dice,
  );
  const lossless = faults.some(({ code }) => code === 'depth-truncated');

  const steps: Chain['steps'][number][] = [];
  let { format } = source;
  const append = (name: string, step: Step): void => {
    format = { ...format, ...step.changes };
    steps.push({ name, ...step, format });
  };
  const take = ({ name, [host]: make }: Stage): void => make && append(name, make(format, dice));
  if (dice.chance(0.35)) take(dice.pick(colourCarriers));
  faults.forEach(take);
  if (!lossless && !isInterlaced(format) && dice.chance(0.55)) take(dice.pick(framings));
  const encoding = encodings[host](lossless ? 'FFV1' : chooseCodec(format, host, dice), format, dice);
  append(encoding.name, encoding);
  return { seed, host, subject, source, faults, steps };
}

export function describeChain({ seed, host, source, steps }: Chain): string {
  return `${seed} (${host}): ${[source, ...steps].map(({ name }) => name).join(' > ')}`;
}

function commandOf({ host, source, steps, faults }: Chain, folder: string): [program: string, args: string[]] {
  if (host === 'gstreamer') {
    const line = [...steps.map(({ video }) => video), 'matroskamux', 'filesink'].join(' ! ');
    return ['gst-launch-1.0', ['-q', ...source.open(folder), '!', ...line.split(/ +/)]];
  }
  const labelled = ({ video, format }: { video?: string; format: VideoFormat }): string[] => {
    const { num, den } = sampleAspectOf(format);
    return [...(video ? [video] : []), setparams(format), `setsar=${num}/${den}`];
  };
  const [{ format, options = [] }] = steps.slice(-1);
  const audio = ['anull', ...steps.flatMap((step) => step.audio ?? [])].join();
  const graphs = ['-vf', [source, ...steps].flatMap(labelled).join(), '-af', audio, '-fps_mode', 'passthrough'];
  // Repeated frames put the sound out of step as well.
  const looped = faults.some(({ code }) => code === 'frames-repeated');
  const output = [
    ...options,
    ...tagOptions(format),
    ...(looped ? ['-an'] : ['-c:a', 'aac']),
    '-threads',
    '1',
    '-f',
    'matroska',
  ];
  return ['ffmpeg', ['-v', 'error', ...source.open(folder), ...graphs, ...output]];
}

/** Runs a chain, unless `folder` has its recording already, and gives the recording's path. */
export function record(chain: Chain, folder: string): string {
  const [program, args] = commandOf(chain, folder);
  const digest = createHash('sha256').update(args.join(' ')).digest('hex').slice(0, 8);
  return once(join(folder, `${chain.seed}-${digest}.mkv`), (file) =>
    run(program, [...args, chain.host === 'ffmpeg' ? file : `location=${file}`]),
  );
}
