import { createFrame, type Frame, videoFormat, writeSamples } from '@studioswing/core';
import { describe, expect, test } from 'vitest';
import { diagnose } from './diagnose.js';
import type { Recording } from './recording.js';
import {
  codesOf,
  compressed,
  covered,
  decodedAs,
  redrawn,
  reorientations,
  smallCard,
  unmeasured,
} from './testing/recordings.js';

/** A recording at 25 frames a second, which counts the frames that it is asked for. */
function recordingOf(frameCount: number, frameAt: (index: number) => Frame, sound?: (sample: number) => number) {
  const recording: Recording & { read: number } = {
    name: 'test',
    rate: { num: 25, den: 1 },
    frameCount,
    read: 0,
    *frames({ start = 0, count = Infinity }) {
      const first = Math.round(25 * start);
      for (let index = first; index < Math.min(frameCount, first + count); index++, recording.read++) {
        yield { ...frameAt(index), time: index / 25 };
      }
    },
    sound: () =>
      sound && { sampleRate: 8000, samples: [Float32Array.from({ length: 320 * frameCount }, (_, at) => sound(at))] },
  };
  return recording;
}

describe('a long recording', () => {
  const generator = smallCard();

  test('costs no more for being longer, and says that it was sampled', async () => {
    const recording = recordingOf(90_000, (index) => generator.frame(index));
    const diagnosis = await diagnose(recording);
    expect([recording.read, codesOf(diagnosis)]).toEqual([250, []]);
    expect(unmeasured(diagnosis)).toContain('frames-dropped');
  });

  test('has every frame examined for timing, on request', async () => {
    const recording = recordingOf(320, (index) => generator.frame(index < 60 ? index : index + 1));
    expect((await diagnose(recording, { timing: true })).findings).toMatchObject([
      { code: 'frames-dropped', evidence: { count: 1 } },
    ]);
  });

  test('is searched for a card that shows only for a while', async () => {
    const blank = createFrame({ ...generator.format, width: 16, height: 16 });
    const recording = recordingOf(480, (index) => (index >= 65 && index < 90 ? generator.frame(index) : blank));
    expect((await diagnose(recording)).subject).toBe('card');
  });
});

test('levels that the card does not explain are a fault', async () => {
  const frame = covered(130, 60, 190, 120, [255, 128, 128])(smallCard().frame(0));
  const { findings } = await diagnose(recordingOf(1, () => frame));
  expect(findings.find(({ code }) => code === 'reserved-codes')?.severity).not.toMatch(/info/);
});

describe('footage and its source', () => {
  const format = videoFormat({ width: 192, height: 108, pixelFormat: 'yuv444p', colour: 'bt709', range: 'limited' });
  const hash = (value: number) => (Math.imul(Math.imul(value, 0x9e3779b1) >>> 9, 0x85ebca6b) >>> 8) / 2 ** 24;

  /** A pan over tiles of many colours. */
  const scene = Array.from({ length: 14 }, (_, index) => {
    const frame = createFrame(format);
    const plane = (component: number) =>
      Uint16Array.from({ length: 192 * 108 }, (_, at) => {
        const tile = Math.floor(((at % 192) + 2 * index) / 23) + 37 * Math.floor(at / 192 / 19);
        return component === 0 ? 70 + 110 * hash(3 * tile) : 98 + 60 * hash(3 * tile + component);
      });
    writeSamples(frame, [0, 1, 2].map(plane));
    return frame;
  });
  const chatter = (sample: number) => Math.sin(sample) * hash(Math.floor(sample / 200));
  const reference = recordingOf(14, (index) => scene[index], chatter);
  const against = (change: (frame: Frame) => Frame) =>
    diagnose(
      recordingOf(4, (index) => change(scene[index + 3])),
      { reference },
    );

  test.each([
    ['nothing', (frame: Frame) => frame, []],
    [
      'scaling and a border',
      redrawn((at, x, y) => (y < 20 || y >= 236 ? [16, 128, 128] : at(x / 2, (y - 20) / 2)), {
        width: 384,
        height: 256,
      }),
      [],
    ],
    [
      'two faults of colour',
      (frame: Frame) => compressed(decodedAs(601)(frame)),
      ['range-compressed', 'matrix-mismatch'],
    ],
    ['a crop', redrawn((at, x, y) => at(x + 12, y), { width: 170 }), ['cropped']],
    ['a squeeze', redrawn((at, x, y) => at(x / 1.5, y), { width: 288 }), ['aspect']],
    ['chroma moved', redrawn((at, x, y) => [at(x, y)[0], ...at(x - 2, y).slice(1)]), ['chroma-shift']],
  ])('%s', async (_, change, codes) => {
    expect(codesOf(await against(change))).toEqual(codes);
  });

  test.each(reorientations.slice(0, 2))(
    'a source that players show %s, and a copy with that done to it',
    async (_, turn, change) => {
      const copy = recordingOf(4, (index) => compressed(change(scene[index + 3])));
      expect(codesOf(await diagnose(copy, { reference: { ...reference, ...turn } }))).toEqual(['range-compressed']);
    },
  );

  test('a loud border is not laid to the footage, and a repair says that it reaches the border too', async () => {
    const bordered = redrawn((at, x, y) => (y < 20 || y >= 128 ? [16, 90, 160] : at(x, y - 20)), { height: 148 });
    const sound = await against(bordered);
    expect([sound.findings.filter(({ severity }) => severity !== 'info'), sound.notes]).toEqual([[], []]);
    expect((await against((frame) => bordered(compressed(frame)))).notes.join()).toContain('change the whole picture');
  });

  test('frames lost and repeated', async () => {
    const order = [0, 1, 2, 4, 5, 6, 6, 7, 8];
    expect(
      codesOf(
        await diagnose(
          recordingOf(9, (index) => scene[order[index]]),
          { reference },
        ),
      ),
    ).toEqual(['frames-dropped', 'frames-repeated']);
  });

  test('sound that is late', async () => {
    const late = recordingOf(
      14,
      (index) => scene[index],
      (sample) => chatter(sample - 800),
    );
    expect((await diagnose(late, { reference })).findings).toMatchObject([
      { code: 'av-offset', evidence: { milliseconds: 100 } },
    ]);
  });
});
