import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pixelFormats, planeSizes } from '@studioswing/core';
import { sanitiserFlags } from '@studioswing/engine/internal/native';
import { describe, expect, test } from 'vitest';
import { gstreamerFormats, planarFormats } from '../caps.js';
import { parsePipeline } from '../pipeline/parse.js';
import { gstLaunch, runProgram, runTool, scratchFolder } from '../testing/plugin.js';
import { buildPlugin } from './build.js';

const scratch = scratchFolder();
const nameOf = (index: number) => pixelFormats[gstreamerFormats[index % gstreamerFormats.length]].gstreamer;
const sizes = [
  [1, 1],
  [3, 2],
  [35, 7],
  [131, 5],
  [18, 11],
];

describe('under AddressSanitizer and UBSan, with warnings as errors', async () => {
  const LD_PRELOAD = execFileSync('cc', ['-print-file-name=libasan.so'], { encoding: 'utf8' }).trim();
  // GLib keeps much for the life of the process, so leaks are the leak tracer's business.
  const env = { LD_PRELOAD, ASAN_OPTIONS: 'detect_leaks=0', G_SLICE: 'always-malloc' };
  const sanitised = async (line: string) =>
    gstLaunch(line, { env, folder: await buildPlugin({ flags: sanitiserFlags }) });
  const filtersFor = (index: number) =>
    [
      `swingcheck ! swinglegalize ! ${planarFormats.includes(gstreamerFormats[index]) ? 'swingadjust exponent=2 swap-channels=true !' : ''}`,
      `swingconvert to=bt2020 n-threads=2 ! video/x-raw,format=${nameOf(7 * index + 3)} ! fakesink`,
    ].join(' ');

  test('every format is drawn and filtered at odd sizes', async () => {
    const branches = gstreamerFormats.map((_, index) => {
      const [width, height] = sizes[index % sizes.length];
      const source = `swingtestsrc num-buffers=2 signal=${['card', 'zone-plate', 'rp219'][index % 3]} system=${index % 2 ? 625 : '720p50'}`;
      return `${source} ! video/x-raw,format=${nameOf(index)},width=${width},height=${height} ! ${filtersFor(index)}`;
    });
    const shifted =
      'swingtestsrc num-buffers=1 system=525 signal=bt801-4 ! swingadjust chroma-across=-255.5 chroma-down=200.5 ! fakesink';
    expect(await sanitised([...branches, shifted].join(' '))).toMatchObject({ failed: false, stderr: '' });
  });

  test('so is every format that is repacked', async () => {
    const manual = (await runTool('gst-inspect-1.0', 'swingcheck')).stdout.toString();
    const listed = /format: {(.*)}/.exec(manual)?.[1].match(/\w+(?=[, ])/g) ?? [];
    const branches = listed.slice(gstreamerFormats.length).map((format, index) => {
      const [width, height] = sizes[index % sizes.length];
      const caps = `video/x-raw,format=${format},width=${width},height=${height}`;
      return `swingtestsrc num-buffers=1 signal=card ! ${caps} ! swingcheck ! swinglegalize ! swingconvert to=bt2020 ! ${caps} ! fakesink`;
    });
    expect(branches.length).toBeGreaterThan(30);
    expect(await sanitised(branches.join(' '))).toMatchObject({ failed: false, stderr: '' });
  });

  test('every format is read from noise with padded strides', async () => {
    const branches = gstreamerFormats.map((pixelFormat, index) => {
      const [width, height] = sizes[(index + 2) % sizes.length];
      const planes = planeSizes({ width, height, pixelFormat }).map(({ rowBytes, rows }) => ({
        stride: rowBytes + 13,
        rows,
      }));
      const offsets = planes.reduce((ends, { stride, rows }) => [...ends, ends[ends.length - 1] + stride * rows], [0]);
      const [file, size] = [join(scratch, pixelFormat), offsets.pop() ?? 0];
      writeFileSync(
        file,
        Uint8Array.from({ length: size + 4096 }, (_, at) => Math.imul(at * at, 0x9e3779b1) >>> 24),
      );
      const layout = `plane-strides=<${planes.map(({ stride }) => stride)}> plane-offsets=<${offsets}>`;
      const parse = `rawvideoparse format=GST_VIDEO_FORMAT_${nameOf(index)} width=${width} height=${height} ${layout}`;
      return `filesrc location=${file} ! ${parse} ! identity eos-after=2 ! ${filtersFor(index)}`;
    });
    expect(await sanitised(branches.join(' '))).toMatchObject({ failed: false, stderr: '' });
  });

  test.each(['swingconvert to=bt709', 'swinglegalize', 'swingcheck', 'swingadjust'])(
    '%s reads no short buffer',
    async (element) => {
      const oneByteShort =
        'fakesrc num-buffers=1 sizetype=fixed sizemax=6143 ! video/x-raw,format=I420,width=64,height=64,framerate=1/1';
      const smallerMeta =
        'videotestsrc num-buffers=1 ! video/x-raw,format=I420,height=8 ! capssetter caps=video/x-raw,height=64';
      for (const source of [oneByteShort, smallerMeta]) {
        const { stderr } = await sanitised(`${source} ! ${element} ! fakevideosink`);
        expect(stderr).toContain('is too short for the');
        expect(stderr).not.toContain('Sanitizer');
      }
    },
  );
});

describe('the leak tracer finds nothing left', () => {
  const env = { GST_TRACERS: 'leaks', GST_DEBUG: 'GST_TRACER:7' };
  const natives = 'swingtestsrc num-buffers=3 signal=bt801-4 ! swingcheck ! swinglegalize ! swingadjust ! swingconvert';

  function expectNoLeak(log: string): void {
    expect(log).toContain('object-alive.class');
    expect(log.match(/object-alive, .*address=\(gpointer\)0x.*/g)).toBeNull();
  }

  test.each([
    `${natives} ! video/x-raw,format=BGRA ! fakesink`,
    `${natives} ! video/x-raw,colorimetry=bt2100-pq ! fakesink`,
    'videotestsrc num-buffers=1 ! video/x-raw,format=I420 ! swingcheck ! swingconvert ! fakesink',
  ])('after %s', async (line) => expectNoLeak((await gstLaunch(line, { env })).stderr));

  test('after the binding and its elements', async () => {
    const { failed, stderr } = await runProgram(
      process.execPath,
      ['--expose-gc', join(import.meta.dirname, '../testing/use-everything.js')],
      env,
    );
    expect(failed, stderr).toBe(false);
    expectNoLeak(stderr);
  });
});

// Debian does not package gst-validate, so its seek and state-change scenarios are played here.
describe('a pipeline of all the filters', () => {
  const source = 'swingtestsrc name=source signal=card ! video/x-raw,width=64,height=36';
  const filters =
    'swingcheck ! swinglegalize ! queue ! swingadjust ! swingconvert name=convert n-threads=2 to=bt709 ! video/x-raw,format=NV12';
  const open = (more = '') => parsePipeline(`${source} ! ${filters} ${more} ! appsink name=out sync=false`);

  async function nextTime(pipeline: Awaited<ReturnType<typeof open>>): Promise<number | undefined> {
    for await (const { time } of pipeline.frames('out')) return time;
    return undefined;
  }

  test('follows flushing seeks, paused or playing, and one after another', async () => {
    const pipeline = await open('! swingdiagnose ! swingscope width=160 height=90');
    for (const [index, time] of [4, 0, 3600, 1, 1, 0.4].entries()) {
      await (index % 2 ? pipeline.pause() : pipeline.play());
      await pipeline.seek(time + 9);
      await pipeline.seek(time);
      await pipeline.play();
      expect(await nextTime(pipeline)).toBe(time);
    }
    await pipeline.stop();
  });

  test('survives 200 starts, each stopped during playback as a property changes', async () => {
    const pipeline = await open();
    for (let cycle = 0; cycle < 200; cycle++) {
      await pipeline.play();
      expect(await nextTime(pipeline)).toBe(0);
      await pipeline.element('convert').set('chromaFilter', cycle % 2 ? 'box' : 'bilinear');
      if (cycle % 3 === 0) await pipeline.pause();
      await pipeline.stop();
    }
  });
});
