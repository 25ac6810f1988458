// A repair as a piece of a launch line. It has no quotes or brackets, so it can be pasted into any shell.

import {
  codeLevels,
  type Curve,
  curves,
  type PixelFormat,
  pixelFormats,
  planConversion,
  type Preserve,
  tagsToGstreamer,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';
import { isSubsampled } from '@studioswing/core/internal';
import type { Repair, RepairStep } from '@studioswing/measure';
import { chromaSite, gstreamerFormats, planarFormats } from '../caps.js';

type Family = 'rgb' | 'ycbcr';
type Properties = Readonly<Record<string, string | number | boolean>>;

function colourFields(format: VideoFormat): string[] {
  const subsampled = format.siting !== 'unknown' && isSubsampled(pixelFormats[format.pixelFormat]);
  const site = subsampled ? chromaSite(format.siting) : undefined;
  return [`colorimetry=${tagsToGstreamer(format)}`, ...(site ? [`chroma-site=${site}`] : [])];
}

/** The first format of a list that loses nothing of another, or failing that the deepest of its family. */
function nearest(pixelFormat: PixelFormat, among: readonly PixelFormat[]): PixelFormat {
  if (among.includes(pixelFormat)) return pixelFormat;
  const { family, depth, subsampling } = pixelFormats[pixelFormat];
  const kin = among.filter((name) => pixelFormats[name].family === family);
  const deepestFirst = [...kin].sort((a, b) => pixelFormats[b].depth - pixelFormats[a].depth);
  const alike = (name: PixelFormat): boolean =>
    pixelFormats[name].depth >= depth && pixelFormats[name].subsampling.join() === subsampling.join();
  return kin.find(alike) ?? deepestFirst[0];
}

/** Elements in the making, and the format that comes out of them. */
class Line {
  readonly #elements: string[] = [];
  /** What the caps are known to say. A decoder's caps often say something other than the file does. */
  #stated?: string;
  format: VideoFormat;

  constructor(format: VideoFormat) {
    this.format = format;
  }

  add(element: string, properties: Properties = {}): void {
    const settings = Object.entries(properties).map(
      ([name, value]) => `${name}=${typeof value === 'number' ? Number(value.toFixed(5)) : value}`,
    );
    this.#elements.push([element, ...settings].join(' '));
  }

  setCaps(fields: readonly string[]): void {
    this.add('capssetter', { caps: ['video/x-raw', ...fields].join() });
  }

  /** Makes the caps say what the samples are now taken to be. */
  stateColour(): void {
    const fields = colourFields(this.format);
    if (this.#stated !== fields.join()) this.setCaps(fields);
    this.#stated = fields.join();
  }

  convert(target: VideoFormat, preserve: Preserve = 'signal'): void {
    const to = { ...target, pixelFormat: nearest(target.pixelFormat, gstreamerFormats) };
    const fields = [`format=${pixelFormats[to.pixelFormat].gstreamer}`, ...colourFields(to)];
    this.stateColour();
    this.add('swingconvert', preserve === 'light' ? { preserve } : {});
    this.add('capsfilter', { caps: ['video/x-raw', ...fields].join() });
    this.format = to;
    this.#stated = colourFields(to).join();
  }

  /** `swingadjust` takes planar video, of the family that its properties are about. */
  adjust(family: Family, ...passes: Properties[]): void {
    const before = this.format;
    const crosses = (pixelFormats[before.pixelFormat].family === 'rgb') !== (family === 'rgb');
    // Limited range has room for the colours that lie beyond black and white on the way.
    const crossing = { pixFmt: family === 'rgb' ? 'gbrp12le' : 'yuv444p12le', range: 'limited' };
    const working = planConversion(
      before,
      crosses ? crossing : { pixFmt: nearest(before.pixelFormat, planarFormats) },
    ).to;
    // The decoder's pixel format need not be the file's, so this conversion is made even where it seems idle.
    this.convert(working);
    for (const properties of passes) this.add('swingadjust', properties);
    if (working.pixelFormat !== before.pixelFormat) this.convert(before);
  }

  toString(): string {
    return this.#elements.join(' ! ');
  }
}

/** A curve that has no name is a plain power, which is BT.1886's with another exponent. */
function curvePasses(from: Curve, to: Curve): Properties[] {
  const [fromName, toName] = [from, to].map(
    (curve) => Object.entries(curves).find(([, { name }]) => name === curve.name)?.[0],
  );
  const { exponent } = curves.bt1886;
  const change = { 'from-curve': fromName ?? 'bt1886', 'to-curve': toName ?? 'bt1886' };
  return [
    { ...(!fromName && { exponent: from.exponent / exponent }), ...change },
    ...(toName ? [] : [{ exponent: exponent / to.exponent }]),
  ];
}

function apply(line: Line, step: RepairStep): void {
  const { format } = line;
  switch (step.kind) {
    case 'retag':
      line.format = videoFormat({ ...format, ...step.tags });
      return;
    case 'convert':
      line.format = { ...step.from, pixelFormat: format.pixelFormat };
      line.convert(step.to, step.preserve);
      // The tags stay as they were, but those of R'G'B' cannot be put on Y'CbCr.
      if (step.to.pixelFormat === step.from.pixelFormat) {
        line.format = { ...format, pixelFormat: line.format.pixelFormat };
      }
      return;
    case 'apply-gamma':
      return line.adjust(step.on === 'rgb' ? 'rgb' : 'ycbcr', { exponent: step.exponent });
    case 'change-curve':
      return line.adjust('rgb', ...curvePasses(step.from, step.to));
    case 'apply-gains':
      return line.adjust('rgb', { 'red-gain': step.gains[0], 'green-gain': step.gains[1], 'blue-gain': step.gains[2] });
    case 'rescale-luma': {
      const { zero, span } = codeLevels(format.range === 'full' ? 'full' : 'limited', 8).luma;
      return line.adjust('ycbcr', { black: (step.black - zero) / span, white: (step.white - zero) / span });
    }
    case 'offset-chroma':
      return line.adjust('ycbcr', { 'cb-offset': step.cb, 'cr-offset': step.cr });
    case 'shift-chroma':
      return line.adjust('ycbcr', { 'chroma-across': step.across, 'chroma-down': step.down });
    case 'swap-channels':
      return line.adjust(step.channels === 'cb-cr' ? 'ycbcr' : 'rgb', { 'swap-channels': true });
    case 'set-field-order':
      // capssetter would leave the buffers' own flags, which encoders go by.
      return line.add('swingconvert', { 'from-scan': step.scan });
    case 'set-sample-aspect':
      return line.setCaps([`pixel-aspect-ratio=${step.sampleAspect.num}/${step.sampleAspect.den}`]);
    case 'reorient': {
      const directions = step.mirrored ? ['horiz', 'ul-lr', 'vert', 'ur-ll'] : ['identity', '90l', '180', '90r'];
      // videoflip moves chroma samples and not their sites, so each pixel is first given its own.
      const pixFmt = pixelFormats[format.pixelFormat].depth > 8 ? 'yuv444p10le' : 'yuv444p';
      const subsampled = isSubsampled(pixelFormats[format.pixelFormat]);
      if (subsampled) line.convert(planConversion(format, { pixFmt }).to);
      line.add('videoflip', { 'video-direction': directions[step.rotation / 90] });
      return subsampled ? line.convert(format) : undefined;
    }
    case 'legalize':
      line.stateColour();
      return line.add('swinglegalize', { limits: step.limits });
    case 'delay-sound':
      return;
  }
}

const colourless: readonly RepairStep['kind'][] = ['set-field-order', 'set-sample-aspect', 'delay-sound'];

/** The elements that carry out a repair on decoded video, or undefined if there is nothing that they can do. */
export function repairLine({ format, steps }: Repair): string | undefined {
  const line = new Line(format);
  for (const step of steps) apply(line, step);
  if (steps.some(({ kind }) => !colourless.includes(kind))) line.stateColour();
  return line.toString() || undefined;
}
