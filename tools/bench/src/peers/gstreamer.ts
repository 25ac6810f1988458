// Elements are timed inside gst-launch-1.0, by GStreamer's own latency tracer: from when a buffer is pushed to the
// element until the element pushes its result, with the output buffer's allocation.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  copyFrame,
  type Frame,
  pixelFormats,
  type Plan,
  planeSizes,
  tagsToGstreamer,
  type VideoFormat,
  wrapFrame,
} from '@studioswing/core';
import { isInterlaced, isSubsampled, roundUp } from '@studioswing/core/internal';
import { scratchFolder, studioswing } from '../footage.js';
import { median } from '../timing.js';
import type { Contender } from './contender.js';
import { packageVersion } from './debian.js';

/** GStreamer's rows are whole words. */
const align = 4;

function caps(format: VideoFormat): string {
  const layout = pixelFormats[format.pixelFormat];
  return [
    `video/x-raw,format=${layout.gstreamer},width=${format.width},height=${format.height},framerate=25/1`,
    `colorimetry=(string)${tagsToGstreamer(format)}`,
    `interlace-mode=${isInterlaced(format) ? 'interleaved' : 'progressive'}`,
    ...(isSubsampled(layout) ? [`chroma-site=${format.siting === 'center' ? 'jpeg' : 'mpeg2'}`] : []),
  ].join(',');
}

const folder = scratchFolder();
let sources = 0;

/** The start of a launch line that goes round these frames. */
export function sourceOf(frames: readonly Frame[]): (count: number) => string[] {
  const stem = join(folder, `source${sources++}-`);
  frames.forEach((frame, index) => {
    const bytes = new Uint8Array(
      planeSizes(frame.format).reduce((total, { rowBytes, rows }) => total + roundUp(rowBytes, align) * rows, 0),
    );
    copyFrame(frame, wrapFrame(frame.format, bytes, { align }));
    writeFileSync(`${stem}${index}`, bytes);
  });
  return (count) => [
    'multifilesrc',
    `location=${stem}%d`,
    'loop=true',
    `num-buffers=${count}`,
    `caps=${caps(frames[0].format)}`,
  ];
}

let pluginPath: string | undefined;

function launch(line: readonly string[]): string {
  pluginPath ??= String(execFileSync(process.execPath, [studioswing, 'gst', '--plugin-path'])).trim();
  const tracing = { GST_TRACERS: 'latency(flags=element)', GST_DEBUG: 'GST_TRACER:7', GST_DEBUG_NO_COLOR: '1' };
  const env = { ...process.env, ...tracing, GST_PLUGIN_PATH: pluginPath };
  const { stderr, status } = spawnSync('gst-launch-1.0', ['-q', ...line], { env, maxBuffer: Infinity });
  if (status !== 0) {
    throw new Error(`gst-launch-1.0 ${line.join(' ')}\n${/^(ERROR|WARNING).*/m.exec(String(stderr))?.[0]}`);
  }
  return String(stderr);
}

export type Element = 'videoconvert' | 'swingconvert';

function converting(element: Element, plan: Plan, name: string): string[] {
  const throughLight = plan.steps.some(({ kind }) => kind === 'light');
  const settings = {
    videoconvert: ['dither=none', ...(throughLight ? ['gamma-mode=remap', 'primaries-mode=fast'] : [])],
    swingconvert: [`chroma-filter=${plan.chromaFilter}`, `preserve=${plan.preserve}`],
  };
  return [element, `name=${name}`, 'n-threads=1', ...settings[element], '!', caps(plan.to), '!'];
}

/** The median milliseconds that an element takes for each plan. The branches of a tee run one after another. */
export function timeElement(element: Element, source: readonly string[], plans: readonly Plan[]): number[] {
  const branches = plans.flatMap((plan, index) => [
    'split.',
    '!',
    ...converting(element, plan, `timed${index}`),
    'fakesink',
    'async=false',
  ]);
  const log = launch([...source, '!', 'tee', 'name=split', ...branches]);
  return plans.map((_, index) => {
    const times = log.matchAll(new RegExp(`element=\\(string\\)timed${index}, .*?time=\\(guint64\\)(\\d+)`, 'g'));
    return median([...times].map(([, nanoseconds]) => Number(nanoseconds) / 1e6));
  });
}

export function elementPeer(element: Element): Contender {
  return {
    name: element,
    describe: () =>
      element === 'videoconvert'
        ? `GStreamer ${packageVersion('gstreamer1.0-plugins-base')}; n-threads=1 dither=none`
        : '',
    enter({ plan, frames }) {
      const source = sourceOf(frames);
      return {
        round: () => timeElement(element, source(40), [plan])[0],
        result() {
          const file = join(folder, 'result');
          launch([...source(1), '!', ...converting(element, plan, 'timed'), 'filesink', `location=${file}`]);
          return wrapFrame(plan.to, readFileSync(file), { align });
        },
      };
    },
  };
}
