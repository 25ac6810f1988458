import { type ColourTags, curves, type Matrix, pixelFormats, videoFormat, type VideoFormat } from '@studioswing/core';
import type { RepairStep } from '../../findings/repair.js';
import { codes } from '../../reading/signal-colour.js';
import { rounded } from '../../reading/statistics.js';
import type { Fault } from './faults.js';
import { sameMatrix } from './suspects.js';

const convert = (from: VideoFormat, to: VideoFormat): RepairStep => ({ kind: 'convert', from, to, preserve: 'signal' });

/** The recording as Y'CbCr of some matrix. */
function inMatrix(format: VideoFormat, matrix: Matrix): VideoFormat {
  if (format.matrix !== 'rgb') return { ...format, matrix };
  const pixelFormat = pixelFormats[format.pixelFormat].depth > 8 ? 'yuv444p16le' : 'yuv444p';
  return videoFormat({ ...format, pixelFormat, matrix, range: 'limited' });
}

/** Steps that go to Y'CbCr of one matrix, do something there, and come back from another. */
function via(format: VideoFormat, there: Matrix, steps: readonly RepairStep[], back: Matrix): RepairStep[] {
  return [
    ...(sameMatrix(format.matrix, there) ? [] : [convert(format, inMatrix(format, there))]),
    ...steps,
    ...(sameMatrix(format.matrix, back) ? [] : [convert(inMatrix(format, back), format)]),
  ];
}

/** Rescales luma so that two signal levels become black and white. */
function rescaleLuma({ range }: VideoFormat, black: number, white: number): RepairStep {
  const code = (level: number): number =>
    rounded(range === 'full' ? 255 * level : codes.luma.zero + codes.luma.span * level, 2);
  return { kind: 'rescale-luma', black: code(black), white: code(white) };
}

const { zero, span } = codes.luma;
/** Black and white after a compression, and after an expansion. */
const ends = { compressed: [zero / 255, (zero + span) / 255], expanded: [-zero / span, (255 - zero) / span] } as const;

/** The steps that undo a fault in the samples, and leave the tags as they are. */
export function undoInSamples(fault: Fault, format: VideoFormat): RepairStep[] {
  switch (fault.kind) {
    case 'matrix':
      return via(format, fault.decodedAs, [], fault.encodedAs);
    case 'compressed':
    case 'expanded': {
      if (fault.on === 'luma') return [rescaleLuma(format, ...ends[fault.kind])];
      const [limited, full] = (['limited', 'full'] as const).map((range) => ({ ...format, range }));
      return [fault.kind === 'compressed' ? convert(limited, full) : convert(full, limited)];
    }
    case 'swap': {
      const swap: RepairStep = { kind: 'swap-channels', channels: fault.channels };
      return fault.channels === 'red-blue' ? [swap] : via(format, fault.matrix, [swap], fault.matrix);
    }
    case 'curve':
      return [{ kind: 'change-curve', from: fault.to, to: fault.from }];
    case 'gamma': {
      const exponent = rounded(1 / fault.values[0], 3);
      if (fault.on !== 'luma-codes') return [{ kind: 'apply-gamma', exponent, on: fault.on }];
      const gamma: RepairStep = { kind: 'apply-gamma', exponent, on: 'luma' };
      return [rescaleLuma(format, ...ends.expanded), gamma, rescaleLuma(format, ...ends.compressed)];
    }
    case 'primaries': {
      // A conversion goes through the display's curve, so the camera's is changed for that and back.
      const transfer = fault.curve === curves.srgb ? 'srgb' : 'bt709';
      const [from, to] = [fault.encodedAs, fault.decodedAs].map((primaries): VideoFormat => ({
        ...format,
        primaries,
        transfer,
      }));
      const step: RepairStep = { kind: 'convert', from, to, preserve: 'light' };
      if (fault.curve !== curves.camera) return [step];
      return [
        { kind: 'change-curve', from: curves.camera, to: curves.bt1886 },
        step,
        { kind: 'change-curve', from: curves.bt1886, to: curves.camera },
      ];
    }
    case 'chroma-offset': {
      const [cb, cr] = fault.values.map((value) =>
        rounded(-value * (format.range === 'full' ? 255 : codes.chroma.span), 1),
      );
      return [{ kind: 'offset-chroma', cb, cr }];
    }
    case 'gains': {
      const [red, green, blue] = fault.values.map((gain) => rounded(1 / gain, 3));
      return [{ kind: 'apply-gains', gains: [red, green, blue] }];
    }
    case 'levels':
    case 'chroma-turn':
    case 'conversion':
      return [];
  }
}

/** The tags that would make the samples right as they are, if this fault was the last thing to happen to them. */
function undoInTags(fault: Fault, format: VideoFormat): Partial<ColourTags> | undefined {
  // Files of R'G'B' seldom have anywhere to put a tag.
  if (format.matrix === 'rgb') return undefined;
  if (fault.kind === 'matrix' && sameMatrix(fault.decodedAs, format.matrix)) return { matrix: fault.encodedAs };
  if (fault.kind === 'compressed' && fault.on !== 'luma' && format.range === 'full') return { range: 'limited' };
  if (fault.kind === 'expanded' && fault.on !== 'luma' && format.range === 'limited') return { range: 'full' };
  if (fault.kind === 'primaries' && fault.decodedAs === format.primaries) return { primaries: fault.encodedAs };
  return undefined;
}

/** The steps that undo each group of faults, and those that undo them all. */
export interface Undoing {
  readonly each: readonly (readonly RepairStep[])[];
  readonly all: readonly RepairStep[];
}

/**
 * Undoes groups of faults, given the last to happen first. They are undone by retagging, which loses nothing, for as
 * long as that will do. Each group's steps begin with the retags so far, so that they work alone or after the others.
 */
export function undo(groups: readonly (readonly Fault[])[], format: VideoFormat): Undoing {
  let tags: Partial<ColourTags> = {};
  const inSamples: RepairStep[] = [];
  const retag = (): RepairStep[] => (Object.keys(tags).length > 0 ? [{ kind: 'retag', tags }] : []);
  const each = groups.map((faults) => {
    const retagged = { ...format, ...tags };
    const more = faults.length === 1 && inSamples.length === 0 ? undoInTags(faults[0], retagged) : undefined;
    if (more) {
      tags = { ...tags, ...more };
      return retag();
    }
    const steps = [...faults].reverse().flatMap((fault) => undoInSamples(fault, retagged));
    inSamples.push(...steps);
    return steps.length > 0 ? [...retag(), ...steps] : [];
  });
  return { each, all: [...retag(), ...inSamples] };
}
