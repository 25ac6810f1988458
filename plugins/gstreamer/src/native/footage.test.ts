import { frameBytes, planConversion } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { expect, test } from 'vitest';
import { framesOf } from '../testing/pipelines.js';
import { gstLaunch, runTool } from '../testing/plugin.js';

const samples = '/usr/share/forensics-samples/original-files';
const phoneClip = `${samples}/movie1/VID_20191220_170832.mp4`;
const untagged = [
  ...['mpeg', 'ogg', 'mp4'].map((extension) => `${samples}/movie2/movie-hello.${extension}`),
  '/usr/lib/python3/dist-packages/imageio/resources/images/cockatoo.mp4',
];

test.each([phoneClip, ...untagged])('gst-launch-1.0 converts %s to the bytes of the command', async (clip) => {
  const decoded = `filesrc location=${clip} ! decodebin ! video/x-raw ! identity eos-after=3`;
  const expected = (await framesOf(decoded)).slice(0, 2).map((frame) => {
    const converter = createConverter(planConversion(frame.format, { to: 'bt601-625', pixFmt: 'uyvy422' }));
    return frameBytes(converter.convert(frame));
  });
  const { stdout } = await gstLaunch(
    `${decoded} ! swingconvert to=bt601-625 ! video/x-raw,format=UYVY ! fdsink sync=false`,
  );
  // How many frames a decoder lets out as it drains is its own affair.
  expect(stdout.subarray(0, 2 * expected[1].length).equals(Buffer.concat(expected))).toBe(true);
});

test("in playbin, in videoconvert's place, it keeps every frame of a variable rate and its time", async () => {
  async function timesThrough(elements: string): Promise<string[]> {
    // Flags of 0x41 are video alone, with no converter of playbin's own.
    const sink = `video-sink="${elements} ! fakesink silent=false"`;
    const { stdout, failed } = await runTool('gst-launch-1.0', `-v playbin uri=file://${phoneClip} flags=0x41 ${sink}`);
    expect(failed).toBe(false);
    return stdout.toString().match(/pts: [\d:.]+, duration: [\d:.]+/g) ?? [];
  }
  const times = await timesThrough('identity');
  expect(times.length).toBeGreaterThan(30);
  expect(await timesThrough('swingconvert ! video/x-raw,format=BGRx')).toEqual(times);
});
