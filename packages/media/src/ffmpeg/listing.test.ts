import { expect, test } from 'vitest';
import { parseListing } from './listing.js';
import { parseSideData } from './side-data.js';

const log = `Input #0, matroska,webm, from 'file:a.mkv':
  Metadata:
    title           : Stream #0:7: Video: not a stream
  Duration: 01:02:03.50, start: -0.023000, bitrate: 3686 kb/s
  Stream #0:0(eng): Video: h264 (High), 1 reference frame, yuv420p(tv, bt470bg/unknown/smpte170m, top coded first (swapped), topleft), 720x576, 25 fps
    Side data:
      displaymatrix: rotation of -90.00 degrees
  Stream #0:1[0x2](und): Audio: aac (LC), 44100 Hz, mono, fltp (default)
  Stream #0:2: Video: png, rgb24(pc), 16x16 (attached pic)
Stream mapping:
  Stream #0:0 -> #0:0 (h264 (native) -> wrapped_avframe (native))`;

test("FFmpeg's account of its input is read, with brackets inside brackets", () => {
  const tags = { matrix: 'bt601-625', range: 'limited', primaries: 'unknown', transfer: 'bt601' };
  expect(parseListing(log)).toMatchObject({
    container: 'matroska',
    start: -0.023,
    duration: 3723.5,
    streams: [
      { index: 0, kind: 'video', codec: 'h264', tags, siting: 'topleft', meanRate: 25 },
      { index: 1, kind: 'audio', codec: 'aac' },
      { index: 2, kind: 'picture', codec: 'png' },
    ],
  });
});

test('streams in programmes or groups are each listed once, in order', () => {
  const grouped = `Input #0, mov,mp4,m4a,3gp,3g2,mj2, from 'file:a.mp4':
  Program 1
  Stream #0:2[0x3](eng): Data: none (tmcd / 0x64636D74), 0 kb/s
  Stream group #0:0: Track Reference:
    Stream #0:1[0x2]: Video: hevc, yuv420p, 64x48
    Stream #0:2[0x3](eng): Data: none (tmcd / 0x64636D74), 0 kb/s
  Stream #0:0[0x1]: Video: h264, yuv420p, 64x48`;
  expect(parseListing(grouped).streams.map(({ codec }) => codec)).toEqual(['h264', 'hevc', 'tmcd']);
});

test('a photograph in tiles is known', () => {
  const tiled = `Input #0, mov,mp4,m4a,3gp,3g2,mj2, from 'file:a.avif':
  Stream group #0:0[0x1]: Tile Grid: av1 (High) (av01 / 0x31307661), yuv444p(pc), 128x128 (default)`;
  expect([tiled, log].map((each) => parseListing(each).isTiled)).toEqual([true, false]);
});

test('side data is taken from the stream and from its first frame, and never from a title', () => {
  expect(parseSideData(parseListing(log).streams[0].remarks, '')).toEqual({ angle: -90, kinds: [] });
  const remarks = `
    Metadata:
      title           : Spherical
    Side data:
      Mastering display metadata: has_primaries:1`;
  const frame =
    '  side data - 3x3 displaymatrix: rotation of 90.00 degrees\n  side data - A/53 closed captions (60 bytes)';
  expect(parseSideData(remarks, frame)).toEqual({ angle: 90, kinds: ['HDR mastering metadata', 'closed captions'] });
});
