import { gstreamerName } from '../caps.js';
import { propertyName } from '../pipeline/properties.js';
import { parsePipeline } from '../pipeline/parse.js';
import type { Message } from '../pipeline/messages.js';
import type { TimedFrame } from '../ffi/video-frames.js';

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The frames that come out of the end of a launch line. */
export async function framesOf(launch: string): Promise<TimedFrame[]> {
  const pipeline = await parsePipeline(`${launch} ! appsink name=out sync=false`);
  const [frames] = await Promise.all([collect(pipeline.frames('out')), pipeline.run()]);
  return frames;
}

/** What comes out of some elements, and what they say, when these frames go in. */
export async function passThrough(
  elements: string,
  inputs: Iterable<TimedFrame>,
): Promise<{ frames: TimedFrame[]; messages: Message[] }> {
  const pipeline = await parsePipeline(`appsrc name=in ! ${elements} ! appsink name=out sync=false`);
  const [frames, messages] = await Promise.all([
    collect(pipeline.frames('out')),
    collect(pipeline.messages()),
    pipeline.run(),
    pipeline.feed('in', inputs, { rate: { num: 25, den: 1 } }),
  ]);
  return { frames, messages };
}

/** Options of the command as an element's properties. `pixFmt` is a matter for the caps. */
export function asProperties({ pixFmt, ...options }: object & { pixFmt?: string }): string {
  const properties = Object.entries(options).flatMap(([key, value]) =>
    value ? [`${propertyName(key)}=${value}`] : [],
  );
  return `${properties.join(' ')}${pixFmt ? ` ! video/x-raw,format=${gstreamerName(pixFmt)}` : ''}`;
}
