import { type ColourTags, type Fraction, type Scan, tagsFromFfmpeg } from '@studioswing/core';
import type { LogLine } from './log.js';

/** What the decoder says of one frame. Raw frames on a pipe say nothing of themselves. */
export interface FrameReport {
  readonly pts?: number;
  readonly width: number;
  readonly height: number;
  /** FFmpeg's name, which may not be one of ours. */
  readonly pixelFormat: string;
  readonly sampleAspect?: Fraction;
  readonly scan: Scan;
  readonly tags: ColourTags;
}

export const reportingFilter = 'showinfo=checksum=0';

const scans: Partial<Record<string, Scan>> = { T: 'tff', B: 'bff' };

/** `30000/1001`, unless either term is zero. */
export function parseFraction(text = ''): Fraction | undefined {
  const [num, den] = text.split(/[/:]/).map(Number);
  return num > 0 && den > 0 ? { num, den } : undefined;
}

/**
 * A listener for the log, which reports each frame that passes `reportingFilter`. The filter writes a line in
 * pieces, and another thread's message can land between them, so each piece is sought wherever it may be.
 */
export function frameReporter(onFrame: (report: FrameReport) => void): (line: LogLine) => void {
  let text: string | undefined;
  return (line) => {
    if (/\bn: *\d+ pts: *(-?\d+|NOPTS) pts_time:/.test(line.text) && !line.text.startsWith(' ')) text = '';
    if (text === undefined) return;
    const whole = (text += ` ${line.text}`);
    if (!line.text.includes('color_trc:')) return;
    const field = (name: string): string | undefined => new RegExp(`\\b${name}: *(\\S+)`).exec(whole)?.[1];
    const [width, height] = (field('s') ?? '').split('x').map(Number);
    text = undefined;
    onFrame({
      pts: field('pts') === 'NOPTS' ? undefined : Number(field('pts')),
      width,
      height,
      pixelFormat: field('fmt') ?? '',
      sampleAspect: parseFraction(field('sar')),
      scan: scans[field('i') ?? ''] ?? 'progressive',
      tags: tagsFromFfmpeg({
        color_range: field('color_range'),
        color_space: field('color_space'),
        color_primaries: field('color_primaries'),
        color_transfer: field('color_trc'),
      }),
    });
  };
}
