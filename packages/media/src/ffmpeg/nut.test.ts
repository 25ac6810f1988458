import { readFileSync, writeFileSync } from 'node:fs';
import { frameBytes, videoFormat } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { expect, test } from 'vitest';
import { workshop } from '../testing/files.js';
import { nutFrameHeader, nutHeader, nutPixelFormats } from './nut.js';

const { at, ffmpeg, ffprobe } = workshop();

function writeNut(pixelFormat: string, timestamps: number[]): Buffer {
  const format = videoFormat({
    width: 12,
    height: 8,
    pixelFormat,
    colour: 'bt709',
    range: 'full',
    siting: 'left',
    sampleAspect: { num: 16, den: 15 },
  });
  const samples = Buffer.from(frameBytes(fixtureFrame('noise', format)));
  const frames = timestamps.flatMap((pts) => [nutFrameHeader(format, pts), samples]);
  const header = nutHeader(format, { num: 1, den: 90000 }, { num: 30000, den: 1001 });
  writeFileSync(at(`${pixelFormat}.nut`), Buffer.concat([header, ...frames]));
  return samples;
}

test('FFmpeg takes every pixel format for what it is', () => {
  const written = nutPixelFormats.map((name) => writeNut(name, [0]));
  // With a plus, FFmpeg fails unless it has that very format already.
  const outputs = nutPixelFormats.map((name, index) => `-map ${index} -pix_fmt +${name} -f rawvideo ${name}.raw`);
  ffmpeg(`${nutPixelFormats.map((name) => `-i ${name}.nut`).join(' ')} ${outputs.join(' ')}`);
  nutPixelFormats.forEach((name, index) => expect(readFileSync(at(`${name}.raw`)), name).toEqual(written[index]));
});

test('timestamps, rate and aspect arrive exactly', () => {
  const timestamps = [7, 16610, 19609, 2 ** 33 + 1];
  writeNut('yuv420p', timestamps);
  const { packets, streams } = ffprobe('-show_packets -show_streams yuv420p.nut');
  expect(packets.map(({ pts }: { pts: number }) => pts)).toEqual(timestamps);
  expect(streams[0]).toMatchObject({ time_base: '1/90000', r_frame_rate: '30000/1001', sample_aspect_ratio: '16:15' });
});
