import {
  type BitRate,
  codeLevels,
  type Fraction,
  pictureLines,
  quantisationNoise,
  type System,
  systemFormat,
  systems,
  systemTiming,
  type SystemTiming,
} from '@studioswing/core';
import { nominalBandwidth, pictureScan, triLevel, videoLevel } from '@studioswing/core/internal';
import { columns } from '../frame/index.js';
import { percent, short, table } from './numbers.js';

export function rateText({ num, den }: Fraction): string {
  return den === 1 ? `${num}` : `${short(num / den)} (${num}/${den})`;
}

function megahertz(hertz: number): string {
  return `${short(hertz / 1e6, 4)} MHz`;
}

export function systemList(): string {
  return table(
    [
      ['System', 'Standard', 'Picture', 'Raster', 'Frames/s', 'Luma clock'],
      ...systems.map((system) => [
        system.name,
        system.standard,
        `${system.width}x${system.pictures[0].height}`,
        `${system.totalSamples}x${system.totalLines}`,
        short(system.frameRate.num / system.frameRate.den),
        megahertz(systemTiming(system).lumaRate),
      ]),
    ],
    2,
  );
}

function blankingText({ ofLine, ofLines, ofFrame }: SystemTiming['blanking']): string {
  return `${percent(ofLine)} of each line and ${percent(ofLines)} of the lines: ${percent(ofFrame)} of the time`;
}

/** One label, on the first of its lines. */
function labelled(label: string, lines: readonly string[]): string[][] {
  return lines.map((line, index) => [index === 0 ? label : '', line]);
}

function rasterRows(system: System): string[][] {
  const { width, totalSamples, totalLines, activeStart, activeLines, frameRate, firstField, pictures } = system;
  const timing = systemTiming(system);
  const { matrix, primaries, transfer } = systemFormat(system);
  const interlaced = activeLines.length > 1;
  const scan = interlaced ? `interlaced; F = 0 on lines ${firstField.join('-')}` : 'progressive';
  return [
    ['Raster', `${totalSamples} samples by ${totalLines} lines, ${scan}`],
    ['Active', `${width} samples on lines ${activeLines.map((range) => range.join('-')).join(' and ')}`],
    ...labelled(
      'Stored as',
      pictures.map((picture) => {
        const lines = pictureLines(system, picture);
        const rows = `${lines.slice(0, 3).join(', ')} ... ${lines.at(-1)}`;
        return `${width}x${picture.height} ${pictureScan(system, picture)}, from lines ${rows}`;
      }),
    ),
    [
      'Frames',
      `${rateText(frameRate)} a second${interlaced ? `, ${short((2 * frameRate.num) / frameRate.den)} fields` : ''}`,
    ],
    [
      'Lines',
      `${short(timing.lineRate)} Hz; ${short(timing.linePeriod)} µs each, ${short(timing.activePeriod)} µs active`,
    ],
    ['0H', `${activeStart} periods before the active line, and ${timing.activeEnd} after it`],
    ['Luma clock', megahertz(timing.lumaRate)],
    ['Blanking', blankingText(timing.blanking)],
    ...labelled('', timing.analogueBlanking ? [`composite: ${blankingText(timing.analogueBlanking)}`] : []),
    [
      'Pixel aspect',
      Object.entries(system.sampleAspects)
        .map(([shape, { num, den }]) => `${num}:${den} for a ${shape} picture`)
        .join(', '),
    ],
    ['Colour', `matrix ${matrix}, primaries ${primaries}, transfer ${transfer}`],
  ];
}

function rateTable(rates: readonly BitRate[]): string {
  return table([
    ['Sampling', 'Bits', 'Chroma clock', 'Whole raster', 'Picture alone'],
    ...rates.map(({ sampling, depth, chromaRate, total, active }) => [
      sampling,
      `${depth}`,
      megahertz(chromaRate),
      ...[total, active].map((bits) => `${(bits / 1e6).toFixed(2)} Mbit/s`),
    ]),
  ]);
}

function levelTable(depths: readonly number[]): string {
  return table([
    ['Bits', 'Black-white', 'Chroma', 'For video', 'SQNR: peak', 'sine', 'video'],
    ...depths.map((depth) => {
      const { luma, chroma, limits } = codeLevels('limited', depth);
      const { peak, sine, video } = quantisationNoise(depth);
      return [
        `${depth}`,
        `${luma.zero}-${luma.zero + luma.span}`,
        `${chroma.zero - chroma.span / 2}-${chroma.zero + chroma.span / 2}`,
        `${limits.min}-${limits.max}`,
        ...[peak, sine, video].map((decibels) => `${decibels.toFixed(1)} dB`),
      ];
    }),
  ]);
}

/** Only BT.1847's analogue signal is known. */
export function syncOf(system: System): typeof triLevel | undefined {
  return system.name === '720p50' ? triLevel : undefined;
}

const syncLabels: Record<keyof typeof triLevel, string> = {
  syncWidth: 'Each half of line sync (a, c)',
  activeEnd: 'End of active video to 0H (b)',
  clampPeriod: 'Clamp period (d)',
  activeStart: '0H to start of active video (e)',
  rise: 'Rise and fall time (f)',
  activeLength: 'Active line',
  broadWidth: 'Frame sync pulse (h)',
  syncLevel: 'Sync level, either way (Sm, Sp)',
};

function syncText(sync: typeof triLevel): string {
  const rows = (Object.keys(sync) as (keyof typeof sync)[]).map((key) => {
    const { nominal, min, max } = sync[key];
    return [syncLabels[key], `${nominal} ${key === 'syncLevel' ? 'mV' : 'T'} (${min} to ${max})`];
  });
  const video = ['Video level (V)', `${videoLevel} mV, and ±${videoLevel / 2} mV for colour differences`];
  return `Analogue signal and tri-level sync (T is one period of the luma clock)\n${columns([...rows, video, ['Bandwidth', `${nominalBandwidth} MHz`]], '  ')}`;
}

export function systemText(system: System, rates: readonly BitRate[], depths: readonly number[]): string {
  const sync = syncOf(system);
  return [
    `${system.name} (${system.standard})`,
    columns(rasterRows(system)),
    rateTable(rates),
    levelTable(depths),
    ...(sync ? [syncText(sync)] : []),
  ].join('\n\n');
}
