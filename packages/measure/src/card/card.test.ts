import { createGenerator, readSamples, systems } from '@studioswing/core';
import { holds } from '@studioswing/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codesOf, decodedAs, diagnoseFrames, smallCard, weights } from '../diagnosis/testing/recordings.js';
import { card } from './card.js';
import { counterConditions, counterPeriod, decodeCounter } from './counter.js';
import { identityBits } from './identity.js';
import { colourPatches, identityCells } from './layout.js';

const rasters = [...new Map(systems.map((system) => [`${system.width} ${system.totalLines}`, system.name])).values()];

test.each(rasters)('the card says what it is, and is clean, in %s', (system) => {
  const generator = createGenerator(card, { system, pixFmt: 'yuv444p10le' });
  const { width, height, scan, matrix, primaries, transfer } = generator.format;
  const diagnosis = diagnoseFrames([generator.frame(0)]);
  expect(diagnosis.card).toMatchObject({
    version: 1,
    width,
    height,
    scan,
    matrix,
    primaries,
    transfer,
    depth: 10,
    range: 'limited',
  });
  expect(diagnosis.card?.framesPerSecond).toBeCloseTo(generator.rate.num / generator.rate.den, 2);
  expect(diagnosis.findings).toEqual([]);
});

test('the card is clean at any size, shape and coding', () => {
  const sizes = fc.record({ width: fc.integer({ min: 320, max: 700 }), height: fc.integer({ min: 180, max: 600 }) });
  const pixFmts = fc.constantFrom('yuv444p', 'rgb24', 'gbrp12le', 'ayuv');
  const colours = fc.constantFrom('bt601', 'bt709', 'bt2020', 'srgb', 'jpeg');
  fc.assert(
    fc.property(sizes, pixFmts, colours, (size, pixFmt, to) => {
      const diagnosis = diagnoseFrames([smallCard({ size, pixFmt, to }).frame(0)]);
      expect(diagnosis.card).toMatchObject(size);
      expect(codesOf(diagnosis)).toEqual([]);
    }),
    { seed: 5, numRuns: 25 },
  );
});

test('the card is read at 2160p', () => {
  const size = { width: 3840, height: 2160 };
  expect(diagnoseFrames([smallCard({ size }).frame(0)])).toMatchObject({ card: size, findings: [] });
});

test('there is a cell for each bit of the identity', () => {
  expect(identityCells.upper).toHaveLength(identityBits.length);
  expect(new Set(identityCells.lower).size).toBe(identityBits.length);
});

test('the counter reads back, and any one wrong cell is noticed', () => {
  fc.assert(
    fc.property(fc.nat(counterPeriod - 1), fc.nat(counterConditions.length - 1), (frame, wrong) => {
      const lit = counterConditions.map((condition) => holds<string>([condition], { frame }));
      expect(decodeCounter(lit)).toBe(frame);
      expect(decodeCounter(lit.map((cell, index) => cell !== (index === wrong)))).toBeUndefined();
    }),
    { seed: 5 },
  );
});

test('no mix-up of matrices clips a colour patch', () => {
  for (const [[kr, kb], [wrongKr, wrongKb]] of Object.values(weights).flatMap((a) =>
    Object.values(weights).map((b) => [a, b]),
  )) {
    for (const {
      colour: [r, g, b],
    } of colourPatches) {
      const luma = kr * r + (1 - kr - kb) * g + kb * b;
      const [red, blue] = [
        luma + ((r - luma) * (1 - wrongKr)) / (1 - kr),
        luma + ((b - luma) * (1 - wrongKb)) / (1 - kb),
      ];
      const shown = [red, (luma - wrongKr * red - wrongKb * blue) / (1 - wrongKr - wrongKb), blue];
      expect(Math.min(...shown)).toBeGreaterThan(0);
      expect(Math.max(...shown)).toBeLessThan(1);
    }
  }
});

test('the grey scale goes beyond black and white, until it meets RGB', () => {
  const frame = smallCard().frame(0);
  const ends = (luma: Uint16Array) => [24, 296].map((x) => luma[108 * 320 + x]);
  expect(ends(readSamples(frame)[0])).toEqual([7, 244]);
  expect(diagnoseFrames([frame]).notes).toEqual([]);
  expect(diagnoseFrames([decodedAs(709)(frame)])).toMatchObject({
    findings: [],
    notes: [expect.stringContaining('beyond black and white')],
  });
});
