import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  createGenerator,
  frameBytes,
  type GeneratorOptions,
  pixelFormats,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';

import { createConverter } from '@studioswing/engine';
import { card } from '@studioswing/measure';

import type { Dice } from './dice.js';
import { run } from './run.js';
import {
  colorimetry,
  type Fault,
  type Host,
  parsedAs,
  scaleSide,
  setparams,
  type Subject,
  tagOptions,
} from './stage.js';

/** The head of a chain. */
export interface Source {
  readonly name: string;
  readonly format: VideoFormat;
  /** Makes any files in `folder`, and gives the host's arguments for reading them. */
  readonly open: (folder: string) => string[];
  /** For footage: the file in the folder that recordings are compared with. */
  readonly reference?: string;
}

/** Makes a file unless an earlier run has. */
export function once(path: string, make: (temporary: string) => void): string {
  if (!existsSync(path)) {
    const temporary = `${path}.${process.pid}`;
    make(temporary);
    renameSync(temporary, path);
  }
  return path;
}

const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function cardOptions(needs: readonly Fault['needs'][], host: Host, dice: Dice): GeneratorOptions {
  const deep = needs.includes('deep') ? '10le' : '';
  if (needs.includes('interlaced') || (!needs.includes('lossless') && host === 'ffmpeg' && dice.chance(0.1))) {
    return {
      ...dice.pick([{ system: '625' }, { system: '525', size: { width: 720, height: 480 } }]),
      pixFmt: `yuv422p${deep}`,
    };
  }
  const [width, height] = dice.pick([
    [320, 180],
    [480, 360],
    [640, 360],
    [640, 360],
    [640, 480],
    [960, 540],
    [1280, 720],
  ]);
  return {
    size: { width, height },
    to: dice.pick(['bt709', 'bt709', 'bt601-625', 'bt601-525']),
    pixFmt: `${dice.pick(['yuv420p', 'yuv422p'])}${deep}`,
    rate: dice.pick([
      { num: 25, den: 1 },
      { num: 30000, den: 1001 },
    ]),
  };
}

function cardSource(needs: readonly Fault['needs'][], host: Host, dice: Dice): Source {
  const options = cardOptions(needs, host, dice);
  const { format, rate } = createGenerator(card, options);
  const { width, height, pixelFormat, matrix, scan } = format;
  const frames = indices(needs.includes('sound') ? 42 : 12);
  const name = `card ${width}x${height} ${pixelFormat} ${matrix} ${scan}`;
  const open = (folder: string): string[] => {
    const generator = createGenerator(card, { ...options, createConverter });
    const path = join(folder, `${name} ${rate.num} ${frames.length}`.replaceAll(' ', '-'));
    const video = once(`${path}.yuv`, (file) =>
      writeFileSync(file, Buffer.concat(frames.map((index) => frameBytes(generator.frame(index))))),
    );
    const sound = once(`${path}.s16`, (file) =>
      writeFileSync(file, Int16Array.from(frames.flatMap((index) => [...generator.sound(index)]))),
    );
    if (host === 'gstreamer') {
      const parser = `${parsedAs(format, pixelFormats[pixelFormat].gstreamer)} framerate=${rate.num}/${rate.den}`;
      return ['filesrc', `location=${video}`, '!', ...parser.split(' ')];
    }
    const raw = `-f rawvideo -pix_fmt ${pixelFormat} -s ${width}x${height} -framerate ${rate.num}/${rate.den} -i`;
    return [...raw.split(' '), video, ...'-f s16le -ar 48000 -ac 1 -i'.split(' '), sound];
  };
  return { name, format, open };
}

function barsSource(host: Host, dice: Dice): Source {
  const [width, height] = dice.pick([
    [320, 240],
    [640, 360],
    [720, 576],
  ]);
  const pattern = dice.pick(host === 'ffmpeg' ? ['smptebars', 'smptehdbars', 'pal75bars'] : ['smpte75', 'smpte']);
  const colour = pattern === 'smptehdbars' || (host === 'gstreamer' && dice.chance(0.5)) ? 'bt709' : 'bt601-625';
  const format = videoFormat({ width, height, pixelFormat: 'yuv420p', colour, range: 'limited', scan: 'progressive' });
  const args =
    host === 'ffmpeg'
      ? `-f lavfi -i ${pattern}=s=${width}x${height}:d=0.2,format=yuv420p`
      : `videotestsrc pattern=${pattern} num-buffers=5 ! ${colorimetry(format)},format=I420,width=${width},height=${height}`;
  return { name: `${pattern} ${width}x${height}`, format, open: () => args.split(' ') };
}

/** From Debian's python3-imageio and forensics-samples-files. */
const clips = {
  cockatoo: '/usr/lib/python3/dist-packages/imageio/resources/images/cockatoo.mp4',
  astronaut: '/usr/lib/python3/dist-packages/imageio/resources/images/astronaut.png',
  phone: '/usr/share/forensics-samples/original-files/movie1/VID_20191220_170832.mp4',
};

/** The two clips are nearly grey. A pan over a photograph has the strong colours that a wrong matrix shows on. */
function footageSource(needs: readonly Fault['needs'][], dice: Dice): Source {
  const [clip, start] = needs.includes('colour')
    ? (['astronaut', 0] as const)
    : dice.pick([
        ['cockatoo', 1],
        ['cockatoo', 9],
        ['phone', 0],
        ['astronaut', 0],
      ]);
  const format = videoFormat({
    width: 640,
    height: 360,
    pixelFormat: 'yuv420p',
    colour: 'bt709',
    range: 'limited',
    scan: 'progressive',
  });
  const reference = `${clip}-${start}.mkv`;
  const excerpt = (file: string): void => {
    const pan = clip === 'astronaut' ? 'loop=-1:1,crop=448:252:3*n:150+4*n,' : '';
    const graph = `${pan}scale=640:360:${scaleSide('out', format)},format=yuv420p,setpts=N/25/TB,${setparams(format)}`;
    const output = [
      '-r',
      '25',
      '-frames:v',
      '16',
      '-an',
      ...tagOptions(format),
      '-c:v',
      'ffv1',
      '-f',
      'matroska',
      file,
    ];
    run('ffmpeg', ['-v', 'error', '-ss', String(start), '-i', clips[clip], '-vf', graph, ...output]);
  };
  return {
    name: `${clip} from ${start} s`,
    format,
    reference,
    open: (folder) => ['-i', once(join(folder, reference), excerpt)],
  };
}

export function chooseSource(subject: Subject, needs: readonly Fault['needs'][], host: Host, dice: Dice): Source {
  if (subject === 'card') return cardSource(needs, host, dice);
  return subject === 'bars' ? barsSource(host, dice) : footageSource(needs, dice);
}
