import { tagsToFfmpeg } from '@studioswing/core';
import { untagged } from '@studioswing/core/internal';
import type { Finding } from '@studioswing/measure';

const printedGraph = '"studioswing filter convert" prints a graph that states both sides.';

/** What, in an FFmpeg command, usually causes a fault, and the setting that removes it. */
export function causeOf(finding: Finding): string {
  switch (finding.code) {
    case 'matrix-mismatch': {
      const { color_space } = tagsToFfmpeg({ ...untagged, matrix: finding.evidence.decodedAs });
      return `Convert to ${color_space}, and do not only tag it: before FFmpeg 7.1 -colorspace changes no pixel, and scale assumes BT.601. ${printedGraph}`;
    }
    case 'range-compressed':
    case 'range-expanded':
      return `State the range going in and coming out (scale=in_range=...:out_range=...), and tag the result with setparams=range. ${printedGraph}`;
    case 'transfer-shift':
      return "Set the transfer with setparams=color_trc, and do not convert it: among BT.601, BT.709 and sRGB the same R'G'B' is wanted.";
    case 'primaries-shift':
      return 'Make the primaries tag say what the pixels are, with setparams=color_primaries. From FFmpeg 7.1 -color_primaries can get lost.';
    case 'tint':
      return "Add -sws_flags accurate_rnd+full_chroma_int+full_chroma_inp, or use zscale: scale's fast paths round neutrals off grey.";
    case 'chroma-shift':
      return `State the chroma siting wherever chroma is resampled: before FFmpeg 7.1 scale takes it as centred. ${printedGraph}`;
    case 'channels-swapped':
      return finding.evidence.channels === 'red-blue'
        ? 'Correct the -pix_fmt before the raw input: OpenCV and Windows give bgr24 or bgra, not rgb24 or rgba.'
        : 'Correct the -pix_fmt before the raw input: nv21 has Cr before Cb, and so has YV12, which needs -vtag YV12.';
    case 'field-chroma':
      return 'Resample 4:2:0 field by field, with scale=interl=1 or "studioswing filter convert --from-scan", and encode with -flags +ildct+ilme.';
    case 'field-order':
      return finding.evidence.measured === 'progressive'
        ? 'Flag the frames with setfield=prog, and leave out -flags +ildct+ilme.'
        : `Flag the frames with setfield=${finding.evidence.measured}, and encode with -flags +ildct+ilme.`;
    case 'depth-truncated':
      return `Keep ${finding.evidence.claimedBits} bits all the way: with -v verbose, each auto_scale line shows where a filter or an encoder forces another format.`;
    case 'aspect':
      return 'Leave out setsar=1 and -aspect unless the picture was scaled to match: scale keeps the displayed shape by itself.';
    case 'cropped':
      return 'Fit the picture with scale=force_original_aspect_ratio=decrease and pad, in place of crop.';
    case 'orientation':
      return 'Take out any hflip, vflip or transpose. With -noautorotate or -c copy, the output must keep the rotation of the input: MP4 and QuickTime can.';
    case 'frames-dropped':
    case 'frames-repeated':
      return "Keep the source's frame rate: leave out -r and the fps filter, and add -fps_mode passthrough.";
    case 'av-offset':
      return `Put -itsoffset ${Number((-finding.evidence.milliseconds / 1000).toFixed(3))} before the sound's input.`;
    case 'tags-missing':
      return 'End the graph with setparams, giving all four tags. From FFmpeg 7.1 the output options for them convert pixels or get lost.';
    case 'tags-conflict':
      return 'With -c copy, -colorspace and its kin tag only the container, and a bitstream filter only the stream. "studioswing retag" sets both.';
    case 'illegal-levels':
    case 'out-of-gamut':
    case 'reserved-codes':
      return 'Legalise last, after any scaling or sharpening: both overshoot.';
    case 'unexplained':
      return 'Take filters out of the graph one at a time, and diagnose again.';
  }
}
