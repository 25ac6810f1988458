import { ffmpegFix } from '@studioswing/ffmpeg';
import { gstreamerFix, pluginPath } from '@studioswing/gstreamer';
import type { Finding } from '@studioswing/measure';
import { run } from './run.js';
import type { Host } from './stage.js';

/** Runs a finding's printed fix on a recording, losslessly. False if the host has no filter for it. */
type Repairer = (finding: Finding, input: string, output: string) => boolean | Promise<boolean>;

const withFfmpeg: Repairer = (finding, input, output) => {
  const { filter, audioFilter, steps } = ffmpegFix(finding);
  if (filter === undefined && audioFilter === undefined) return false;
  const outputOptions = steps.flatMap((step) => /^After the filter, add (.*)\.$/.exec(step)?.[1].split(' ') ?? []);
  const graphs = ['-vf', filter ?? 'null', '-af', audioFilter ?? 'anull', '-fps_mode', 'passthrough'];
  run('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-i',
    input,
    ...graphs,
    ...outputOptions,
    '-c:v',
    'ffv1',
    '-c:a',
    'pcm_s16le',
    output,
  ]);
  return true;
};

const withGstreamer: Repairer = async (finding, input, output) => {
  const { elements } = gstreamerFix(finding);
  if (elements === undefined) return false;
  const line = `filesrc location=${input} ! decodebin ! video/x-raw ! ${elements} ! videoconvert ! avenc_ffv1 ! matroskamux ! filesink location=${output}`;
  // The fix is printed for a shell, so a shell takes it apart.
  run('sh', ['-c', `gst-launch-1.0 -q ${line}`], { ...process.env, GST_PLUGIN_PATH: await pluginPath() });
  return true;
};

export const repairers: Record<Host, Repairer> = { ffmpeg: withFfmpeg, gstreamer: withGstreamer };
