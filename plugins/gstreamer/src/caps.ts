import {
  type Fraction,
  type PixelFormat,
  pixelFormats,
  type Scan,
  type Siting,
  StudioswingError,
  tagsFromGstreamer,
  tagsToGstreamer,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';
import { alphaComponent, isSubsampled, pixelFormatNames, sitingNames, sitingOffsets } from '@studioswing/core/internal';

/** The pixel formats that GStreamer has a name for. */
export const gstreamerFormats: readonly PixelFormat[] = pixelFormatNames.names.filter(
  (name) => pixelFormats[name].gstreamer !== undefined,
);

/** Those in which each component has a plane to itself, and there is no alpha. */
export const planarFormats = gstreamerFormats.filter((name) => {
  const { components, planes } = pixelFormats[name];
  return components.length === planes.length && components.length <= alphaComponent;
});

/** The `chroma-site` of caps. It can say only whether chroma is on the first pixel or centred, across and down. */
export function chromaSite(siting: Siting): string | undefined {
  const [across, down] = sitingOffsets[siting];
  if (down === 1) return undefined;
  if (across === 0) return down === 0 ? 'cosited' : 'mpeg2';
  return down === 0 ? 'v-cosited' : 'jpeg';
}

/** GStreamer's name for a pixel format in any spelling. */
export function gstreamerName(spelling: string): string {
  const name = pixelFormats[pixelFormatNames.parse(spelling, 'pixelFormat')].gstreamer;
  if (name !== undefined) return name;
  const remedy = `Choose from ${gstreamerFormats.join(', ')}.`;
  throw new StudioswingError('unsupported', `GStreamer has no ${spelling} pixel format.`, remedy);
}

/** Caps for pictures of any rate, and of any size, so that one that is too large is refused with the reason. */
export function templateCaps(formats: readonly string[] = gstreamerFormats): string {
  const side = '(int)[1,2147483647]';
  const names = formats.map(gstreamerName).join(',');
  return `video/x-raw,format=(string){${names}},width=${side},height=${side},framerate=(fraction)[0/1,2147483647/1]`;
}

const fieldOrders = { tff: 'top-field-first', bff: 'bottom-field-first' } as const;

/** Fixed caps for a format. What is unknown is left out. */
export function formatToCaps(format: VideoFormat, rate?: Fraction): string {
  const { siting, scan, sampleAspect } = format;
  const colorimetry = tagsToGstreamer(format);
  const site = siting !== 'unknown' && isSubsampled(pixelFormats[format.pixelFormat]) && chromaSite(siting);
  return [
    'video/x-raw',
    `format=(string)${gstreamerName(format.pixelFormat)},width=${format.width},height=${format.height}`,
    rate && `framerate=(fraction)${rate.num}/${rate.den}`,
    sampleAspect !== 'unknown' && `pixel-aspect-ratio=(fraction)${sampleAspect.num}/${sampleAspect.den}`,
    scan === 'progressive' && 'interlace-mode=progressive',
    (scan === 'tff' || scan === 'bff') && `interlace-mode=interleaved,field-order=${fieldOrders[scan]}`,
    colorimetry !== '0:0:0:0' && `colorimetry=(string)${colorimetry}`,
    site && `chroma-site=${site}`,
  ]
    .filter(Boolean)
    .join(',');
}

type CapsFields = Readonly<Record<string, unknown>>;

function textOf(field: unknown): string {
  return typeof field === 'string' ? field : '';
}

/** A field such as `30000/1001`. GStreamer writes `0/1` for a rate that varies. */
export function fractionOf(field: unknown): Fraction | undefined {
  const [num, den] = textOf(field).split('/').map(Number);
  return num > 0 && den > 0 ? { num, den } : undefined;
}

/** Interlaced caps that give no field order leave it to each buffer's flags. */
function scanOf({ 'interlace-mode': mode = 'progressive', 'field-order': order }: CapsFields): Scan | 'unknown' {
  if (mode === 'progressive') return 'progressive';
  if (mode !== 'interleaved') return 'unknown';
  return order === fieldOrders.tff ? 'tff' : order === fieldOrders.bff ? 'bff' : 'unknown';
}

/** The format that the fields of fixed caps describe. A tag that they leave out stays unknown. */
export function formatFromCaps(fields: CapsFields): VideoFormat {
  const site = textOf(fields['chroma-site']);
  return videoFormat({
    width: Number(fields.width),
    height: Number(fields.height),
    pixelFormat: textOf(fields.format),
    ...tagsFromGstreamer(textOf(fields.colorimetry)),
    siting: sitingNames.find(site === 'none' ? 'jpeg' : site),
    scan: scanOf(fields),
    sampleAspect: fractionOf(fields['pixel-aspect-ratio']),
  });
}
