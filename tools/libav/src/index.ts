import {
  type Frame,
  frameBytes,
  tagsFromH273,
  tagsToH273,
  type VideoFormat,
  videoFormat,
  wrapFrame,
} from '@studioswing/core';
import { sitingNames } from '@studioswing/core/internal';
import { av, type AvFrame } from './binding.js';

/** `AVColorRange`, `AVChromaLocation`, and the bits of `AVFrame.flags` that give the scan. */
const ranges = ['unknown', 'limited', 'full'] as const;
const sitings = ['unknown', ...sitingNames.names] as const;
const [interlaced, topFieldFirst] = [1 << 3, 1 << 4];
const scanFlags = { unknown: 0, progressive: 0, bff: interlaced, tff: interlaced | topFieldFirst };

function check(status: number, what: string): void {
  if (status < 0) throw new Error(`FFmpeg 8.1 could not ${what} (error ${status}).`);
}

function aspectOf({ sampleAspect }: VideoFormat): AvFrame['sampleAspectRatio'] {
  return sampleAspect === 'unknown' ? { num: 0, den: 1 } : sampleAspect;
}

function bufferSource(format: VideoFormat): string {
  const { num, den } = aspectOf(format);
  const picture = `video_size=${format.width}x${format.height}:pix_fmt=${format.pixelFormat}:sar=${num}/${den}`;
  const colour = `colorspace=${tagsToH273(format).matrix}:range=${ranges.indexOf(format.range)}`;
  return `buffer@in=${picture}:${colour}:time_base=1/25:frame_rate=25`;
}

function toAvFrame(frame: Frame, index: number): AvFrame {
  const { format } = frame;
  const { matrix, primaries, transfer } = tagsToH273(format);
  const avFrame = new av.Frame();
  avFrame.alloc();
  Object.assign(avFrame, {
    format: av.avGetPixFmtFromName(format.pixelFormat),
    width: format.width,
    height: format.height,
    pts: BigInt(index),
    flags: scanFlags[format.scan],
    sampleAspectRatio: aspectOf(format),
    colorSpace: matrix,
    colorRange: ranges.indexOf(format.range),
    colorPrimaries: primaries,
    colorTrc: transfer,
    chromaLocation: sitings.indexOf(format.siting),
  });
  check(avFrame.getBuffer(0), 'allocate a frame');
  check(avFrame.fromBuffer(Buffer.from(frameBytes(frame))), 'fill a frame');
  return avFrame;
}

function fromAvFrame(frame: AvFrame): Frame {
  const format = videoFormat({
    ...tagsFromH273({ matrix: frame.colorSpace, primaries: frame.colorPrimaries, transfer: frame.colorTrc }),
    width: frame.width,
    height: frame.height,
    pixelFormat: av.avGetPixFmtName(frame.format),
    range: ranges[frame.colorRange],
    siting: sitings[frame.chromaLocation],
    scan: frame.flags & interlaced ? (frame.flags & topFieldFirst ? 'tff' : 'bff') : 'progressive',
    sampleAspect: frame.sampleAspectRatio.num === 0 ? 'unknown' : frame.sampleAspectRatio,
  });
  return wrapFrame(format, Uint8Array.from(frame.toBuffer()));
}

/** Runs a graph to its end, and gives its frames with the tags that they carry. With no input, it is a source. */
export function runInLibav(text: string, inputs: readonly Frame[], threads = 1): Frame[] {
  const graph = new av.FilterGraph();
  graph.alloc();
  try {
    graph.nbThreads = threads;
    const chain = [...inputs.slice(0, 1).map(({ format }) => bufferSource(format)), text, 'buffersink@out'];
    check(graph.parse2(chain.join(',')), `parse ${text}`);
    check(graph.configSync(), `configure ${text}`);
    const [source, sink] = ['buffer@in', 'buffersink@out'].map((name) => graph.getFilter(name));
    for (const frame of [...inputs.map(toAvFrame), null]) {
      check(source?.buffersrcAddFrameSync(frame, 0) ?? 0, 'take a frame');
      frame?.free();
    }
    const outputs: Frame[] = [];
    for (;;) {
      const frame = new av.Frame();
      frame.alloc();
      if (!sink || sink.buffersinkGetFrameSync(frame) < 0) return outputs;
      outputs.push(fromAvFrame(frame));
      frame.free();
    }
  } finally {
    graph.free();
  }
}
