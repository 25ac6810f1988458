import { expect, test } from 'vitest';
import { parseListing } from './listing.js';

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
      { index: 0, kind: 'video', codec: 'h264', tags, siting: 'topleft', meanRate: 25, rotation: -90 },
      { index: 1, kind: 'audio', codec: 'aac' },
      { index: 2, kind: 'picture', codec: 'png' },
    ],
  });
});
