import { vocabulary } from '../names.js';

/** Where one component's samples lie. Positions count slots: a slot is one sample's place in a row of its plane. */
export interface ComponentLayout {
  readonly plane: number;
  /** The slot of the first sample. */
  readonly offset: number;
  /** Slots from one sample to the next. */
  readonly step: number;
}

/** How a slot is stored: a byte; a little-endian word, with the code at its low or high end; or a third of 32 bits. */
export type Slot = 'byte' | 'word' | 'high-word' | 'v210';

/** One row of the table of pixel formats. */
export interface PixelLayout {
  readonly family: 'ycbcr' | 'rgb' | 'grey';
  readonly depth: 8 | 10 | 12 | 16;
  readonly slot: Slot;
  /** Pixels to a chroma sample, across and down. */
  readonly subsampling: readonly [across: number, down: number];
  /** Y', Cb, Cr or R', G', B', then alpha if there is any. Grey has Y' alone. */
  readonly components: readonly ComponentLayout[];
  /** The slots of each plane in their repeating order. `x` is filler, written as all ones. */
  readonly planes: readonly string[];
  readonly gstreamer?: string;
}

const samplings = { 444: [1, 1], 422: [2, 1], 440: [1, 2], 420: [2, 2], 411: [4, 1], 410: [4, 4] } as const;

/** `order` spells the planes, a letter a slot: `Y UV` is a plane of luma, then one of Cb and Cr in turn. */
function layout(
  order: string,
  sampling: keyof typeof samplings,
  depth: PixelLayout['depth'],
  gstreamer?: string,
  slot: Slot = depth === 8 ? 'byte' : 'word',
): PixelLayout {
  const planes = order.split(' ');
  const family = order.includes('R') ? 'rgb' : order.includes('U') ? 'ycbcr' : 'grey';
  const letters = [...(family === 'rgb' ? 'RGBA' : 'YUVA')].filter((letter) => order.includes(letter));
  const components = letters.map((letter) => {
    const plane = planes.findIndex((slots) => slots.includes(letter));
    const slots = [...planes[plane]];
    const step = slots.length / slots.filter((each) => each === letter).length;
    return { plane, offset: slots.indexOf(letter), step };
  });
  return { family, depth, slot, subsampling: samplings[sampling], components, planes, gstreamer };
}

/** Every pixel format, by FFmpeg's name where FFmpeg has one. */
export const pixelFormats = {
  yuv444p: layout('Y U V', 444, 8, 'Y444'),
  yuv422p: layout('Y U V', 422, 8, 'Y42B'),
  yuv440p: layout('Y U V', 440, 8),
  yuv420p: layout('Y U V', 420, 8, 'I420'),
  yv12: layout('Y V U', 420, 8, 'YV12'),
  yuv411p: layout('Y U V', 411, 8, 'Y41B'),
  yuv410p: layout('Y U V', 410, 8, 'YUV9'),
  yuv444p10le: layout('Y U V', 444, 10, 'Y444_10LE'),
  yuv422p10le: layout('Y U V', 422, 10, 'I422_10LE'),
  yuv420p10le: layout('Y U V', 420, 10, 'I420_10LE'),
  yuv444p12le: layout('Y U V', 444, 12, 'Y444_12LE'),
  yuv422p12le: layout('Y U V', 422, 12, 'I422_12LE'),
  yuv420p12le: layout('Y U V', 420, 12, 'I420_12LE'),
  yuv444p16le: layout('Y U V', 444, 16, 'Y444_16LE'),
  yuv422p16le: layout('Y U V', 422, 16),
  yuv420p16le: layout('Y U V', 420, 16),
  yuva444p: layout('Y U V A', 444, 8),
  yuva422p: layout('Y U V A', 422, 8),
  yuva420p: layout('Y U V A', 420, 8, 'A420'),
  yuva444p10le: layout('Y U V A', 444, 10, 'A444_10LE'),
  yuva422p10le: layout('Y U V A', 422, 10),
  yuva444p12le: layout('Y U V A', 444, 12),
  yuva444p16le: layout('Y U V A', 444, 16),
  yuva422p16le: layout('Y U V A', 422, 16),
  yuva420p16le: layout('Y U V A', 420, 16),

  nv12: layout('Y UV', 420, 8, 'NV12'),
  nv21: layout('Y VU', 420, 8, 'NV21'),
  nv16: layout('Y UV', 422, 8, 'NV16'),
  p010le: layout('Y UV', 420, 10, 'P010_10LE', 'high-word'),
  p016le: layout('Y UV', 420, 16, 'P016_LE'),
  uyvy422: layout('UYVY', 422, 8, 'UYVY'),
  yuyv422: layout('YUYV', 422, 8, 'YUY2'),
  yvyu422: layout('YVYU', 422, 8, 'YVYU'),
  v210: layout('UYVY', 422, 10, 'v210', 'v210'),
  ayuv: layout('AYUV', 444, 8, 'AYUV'),

  gray: layout('Y', 444, 8, 'GRAY8'),
  gray10le: layout('Y', 444, 10),
  gray12le: layout('Y', 444, 12),
  gray16le: layout('Y', 444, 16, 'GRAY16_LE'),

  rgb24: layout('RGB', 444, 8, 'RGB'),
  bgr24: layout('BGR', 444, 8, 'BGR'),
  rgba: layout('RGBA', 444, 8, 'RGBA'),
  bgra: layout('BGRA', 444, 8, 'BGRA'),
  argb: layout('ARGB', 444, 8, 'ARGB'),
  abgr: layout('ABGR', 444, 8, 'ABGR'),
  rgb0: layout('RGBx', 444, 8, 'RGBx'),
  bgr0: layout('BGRx', 444, 8, 'BGRx'),
  '0rgb': layout('xRGB', 444, 8, 'xRGB'),
  '0bgr': layout('xBGR', 444, 8, 'xBGR'),
  rgb48le: layout('RGB', 444, 16),
  rgba64le: layout('RGBA', 444, 16, 'RGBA64_LE'),
  bgra64le: layout('BGRA', 444, 16, 'BGRA64_LE'),
  gbrp: layout('G B R', 444, 8, 'GBR'),
  gbrp10le: layout('G B R', 444, 10, 'GBR_10LE'),
  gbrp12le: layout('G B R', 444, 12, 'GBR_12LE'),
  gbrp16le: layout('G B R', 444, 16),
  gbrap: layout('G B R A', 444, 8, 'GBRA'),
  gbrap16le: layout('G B R A', 444, 16),
} as const satisfies Record<string, PixelLayout>;

/** A layout of samples in memory, by FFmpeg's name. */
export type PixelFormat = keyof typeof pixelFormats;

/** These look like slips for a format that we have, but taking that one would give a wrong picture. */
function adviseOnFormat(spelling: string): string | undefined {
  const [plain, littleEndian] = [spelling.replace(/^yuvj/, 'yuv'), spelling.replace(/be$/, 'le')];
  if (Object.hasOwn(pixelFormats, plain)) {
    return `It is ${plain} in full range: name that, with --range full for an output or --from-range full for an input.`;
  }
  return Object.hasOwn(pixelFormats, littleEndian)
    ? `Deep formats are little-endian. FFmpeg can swap the bytes to and from ${littleEndian}.`
    : undefined;
}

/** FFmpeg takes a name without its `le`, and GStreamer has names of its own. */
export const pixelFormatNames = vocabulary(
  'pixel format',
  Object.fromEntries(
    Object.entries(pixelFormats).map(([name, { gstreamer = name }]) => [
      name,
      [gstreamer, name.replace(/le$/, ''), name.replace('gray', 'grey')],
    ]),
  ) as Record<PixelFormat, string[]>,
  adviseOnFormat,
);

/** Alpha's index among a format's components. */
export const alphaComponent = 3;

export function isChroma({ family }: PixelLayout, component: number): boolean {
  return family === 'ycbcr' && (component === 1 || component === 2);
}

export function isSubsampled({ subsampling }: PixelLayout): boolean {
  return subsampling.some((factor) => factor > 1);
}

/** Pixels to a sample of one component, across and down. */
export function componentSubsampling(layout: PixelLayout, component: number): PixelLayout['subsampling'] {
  return isChroma(layout, component) ? layout.subsampling : samplings[444];
}

/** The components' names, for people to read. */
export function componentNames({ family, components }: PixelLayout): string[] {
  return (family === 'rgb' ? ["R'", "G'", "B'", 'A'] : ["Y'", 'Cb', 'Cr', 'A']).slice(0, components.length);
}
