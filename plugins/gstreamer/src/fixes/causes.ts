import { tagsToGstreamer } from '@studioswing/core';
import type { Finding } from '@studioswing/measure';

function rightCaps({ repair: { format, steps } }: Finding): string {
  const [first] = steps;
  return first?.kind === 'retag' ? ` (colorimetry=${tagsToGstreamer({ ...format, ...first.tags })})` : '';
}

/** What to change in the pipeline that made the recording, so that the fault does not happen. */
export function causeOf(finding: Finding): string {
  switch (finding.code) {
    case 'matrix-mismatch':
      return `State the colorimetry that the samples really have${rightCaps(finding)} in the caps of the source, and let swingconvert make any change. Caps without one are taken as BT.601 up to 576 lines and BT.709 above, so scaling can change their meaning.`;
    case 'range-compressed':
    case 'range-expanded':
      return `State the real range in the caps of the source${rightCaps(finding)}, or with swingconvert from-range. In a colorimetry, a first number of 1 is full range and 2 is limited.`;
    case 'transfer-shift':
      return 'Take any gamma element out, and leave gamma-mode=none on videoconvert: remap goes by the camera curve, which no display uses.';
    case 'primaries-shift':
      return `State the real primaries in the caps of the source${rightCaps(finding)}, and change them with swingconvert: videoconvert only relabels them by default.`;
    case 'tint':
      return "Reset any videobalance, and the source's own colour controls. Convert with swingconvert, which keeps greys neutral.";
    case 'chroma-shift':
      return 'State the real chroma-site in the caps of the source: caps without one are taken as jpeg up to 576 lines. Scale in a 4:4:4 format.';
    case 'channels-swapped':
      return finding.evidence.channels === 'cb-cr'
        ? 'Correct the format in the caps of the source: I420 and YV12, NV12 and NV21, and YUY2 and YVYU differ only in the order of Cb and Cr.'
        : 'Correct the format in the caps of the source: frames from OpenCV or Windows are BGR or BGRx, not RGB or RGBx.';
    case 'field-chroma':
      return 'Say that the video is interlaced before it becomes 4:2:0: swingconvert from-scan=tff (or bff) keeps the fields apart.';
    case 'field-order':
      return `Have the source state the real scan, which is ${finding.evidence.measured}, with interlace-mode and field-order in its caps.`;
    case 'depth-truncated':
      return 'Find the element that takes only 8 bits (gst-launch-1.0 -v prints the caps of every link), and name a 10-bit format such as I422_10LE on both sides of it.';
    case 'aspect':
      return 'Leave pixel-aspect-ratio out of the caps after videoscale, so that it can keep the shape, or let it add borders.';
    case 'cropped':
      return 'Check videocrop, videobox and aspectratiocrop, and the crop or overscan settings of the source.';
    case 'orientation':
      return "Take out any videoflip. A decoder leaves a phone's picture on its side: put videoflip video-direction=auto after it.";
    case 'frames-dropped':
      return 'Look for a leaky queue, for qos=true, and for a videorate whose output is slower than its input. Put a queue before the encoder.';
    case 'frames-repeated':
      return 'Give videorate, or the compositor, the rate of the source; or set drop-only=true on videorate.';
    case 'av-offset':
      return `Move the sound by ${-finding.evidence.milliseconds} ms: set ts-offset=${Math.round(-finding.evidence.milliseconds * 1e6)} on its sink, or give its pad that offset with gst_pad_set_offset.`;
    case 'tags-missing':
      return `State the colorimetry in the caps before the encoder${rightCaps(finding)}, and use a muxer that stores it, such as matroskamux or mp4mux.`;
    case 'tags-conflict':
      return 'Set the colorimetry before the encoder, not after it, so that the stream and the container get the same one.';
    case 'illegal-levels':
    case 'out-of-gamut':
    case 'reserved-codes':
      return 'Put swinglegalize last before the encoder, after any scaling, sharpening or grading.';
    case 'unexplained':
      return 'Send swingtestsrc signal=card into the pipeline, and move swingdiagnose along it to find the element at fault.';
  }
}
