import { describe, expect, test } from 'vitest';
import { createCompositeEncoder } from './index.js';
import { colourOf, flat, heightOf, paint } from './testing/pictures.js';
import { encode, encodeChannels, hacktv, millivolt, toneIn } from './testing/signals.js';

const rate = 27e6;
const subcarriers = { pal: 4_433_618.75, ntsc: 315e6 / 88 };
const lineLengths = { pal: 1728, secam: 1728, ntsc: 1716 };
type Standard = keyof typeof lineLengths;

/** The place in a 27 MHz signal of a time, in microseconds, on a line. Lines count on through the frames. */
const place = (standard: Standard, line: number, time: number) =>
  (line - 1) * lineLengths[standard] + Math.round(27 * time);
const decibels = (ratio: number) => 20 * Math.log10(ratio);
const greys = [576, 486].map((height) => flat([126, 128, 128], { height }));
const grey = (standard: Standard) => greys[Number(standard === 'ntsc')];

/** One letter for each half line: a line sync, an equalising pulse, a broad pulse, or none. */
function pulseLetters(samples: Int16Array, standard: Standard, lines: number): string {
  return Array.from({ length: 2 * lines }, (_, half) => {
    const isLow = (time: number) => samples[place(standard, 1 + half / 2, time)] < -250 * millivolt;
    return isLow(20) ? 'B' : isLow(3.5) ? 'h' : isLow(1) ? 'e' : '.';
  }).join('');
}

describe('sync', () => {
  test.each([
    ['pal', 625],
    ['ntsc', 525],
  ] as const)("every pulse of %s is where hacktv's is", async (standard, lines) => {
    const bytes = await hacktv(standard, rate, 0.04);
    const theirs = pulseLetters(new Int16Array(new Uint8Array(bytes).buffer), standard, lines);
    expect(pulseLetters(encode(grey(standard), 1, { sampleRate: rate }), standard, lines)).toBe(theirs);
    expect(theirs).toContain(standard === 'pal' ? 'eeeeeBBBBBeeeee' : 'eeeeeeBBBBBBeeeeee');
  });

  test.each([
    ['pal', {}, [-300, 0, 0, 700]],
    ['ntsc', {}, [-285.7, 0, 53.6, 714.3]],
    ['ntsc', { setup: 0 }, [-285.7, 0, 0, 714.3]],
  ] as const)('%s %o has sync, blanking, black and white at %o mV', (standard, options, levels) => {
    const picture = paint((x) => [x < 360 ? 16 : 235, 128, 128], { height: heightOf(standard) });
    const signal = encode(picture, 1, { ...options, sampleRate: rate });
    [2, 8.6, 20, 50].forEach((time, index) =>
      expect(signal[place(standard, 100, time)] / millivolt).toBeCloseTo(levels[index], 0),
    );
  });

  test('the picture is blanked from 62.5 to 10.5 microseconds, and on the half lines', () => {
    const signal = encode(flat([235, 128, 128]), 1, { sampleRate: rate });
    const span = (line: number) => {
      const row = [...signal.subarray(place('pal', line, 0), place('pal', line + 1, 0))].map(
        (sample) => sample > 350 * millivolt,
      );
      return [row.indexOf(true), row.lastIndexOf(true)].map((n) => Math.round((n / 27) * 10) / 10);
    };
    expect([span(100), span(23), span(623)]).toEqual([
      [10.5, 62.5],
      [42.5, 62.5],
      [10.5, 30.5],
    ]);
  });

  test('frames at a rate that does not divide them lose no sample', () => {
    const encoder = createCompositeEncoder(grey('ntsc').format, { sampleRate: 20e6 });
    const picture = grey('ntsc');
    expect([0, 1, 2].map(() => encoder.encode(picture)[0].length)).toEqual([667_334, 667_333, 667_333]);
  });
});

describe('PAL and NTSC', () => {
  const red = colourOf(0.75, 0, 0);
  const toneAt = (signal: Int16Array, standard: 'pal' | 'ntsc', line: number, from: number, to: number) =>
    toneIn(signal, subcarriers[standard] / rate, place(standard, line, from), place(standard, line, to));

  test("PAL's burst swings about a subcarrier that runs on unbroken, and its blanking goes round in four fields", () => {
    const [, chroma] = encodeChannels(flat(red), 5, { sampleRate: rate, separate: true });
    const without = [];
    for (let line = 1; line <= 5 * 625; line++) {
      const { amplitude, phase } = toneAt(chroma, 'pal', line, 6, 7.5);
      if (amplitude < 1) without.push(line);
      else expect([Math.round(amplitude), Math.round(phase)]).toEqual([150, line % 2 ? 135 : -135]);
    }
    const range = (first: number, last: number) =>
      Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const expected = [
      range(1, 6),
      range(310, 318),
      range(622, 625 + 5),
      range(625 + 311, 625 + 319),
      range(625 + 623, 1250),
    ];
    expect(without.filter((line) => line <= 1250)).toEqual(expected.flat());
    const frame = (index: number) => chroma.subarray(index * 1_080_000, (index + 1) * 1_080_000);
    const isLikeFirst = (index: number) => frame(index).every((sample, n) => Math.abs(sample - chroma[n]) < 3);
    expect([1, 2, 3, 4].map(isLikeFirst)).toEqual([false, false, false, true]);
  });

  // 75% red is 0.474 of black to white, at 103.5 degrees.
  test.each([
    ['pal', 101, 332, 103.5],
    ['pal', 102, 332, -103.5],
    ['ntsc', 101, 313.4, 103.5],
  ] as const)('%s red on line %i is %d mV at %d degrees', (standard, line, amplitude, phase) => {
    const signal = encode(flat(red, { height: heightOf(standard) }), 1, { sampleRate: rate });
    const tone = toneAt(signal, standard, line, 20, 50);
    expect(Math.abs(tone.amplitude - amplitude)).toBeLessThan(2);
    expect(Math.abs(tone.phase - phase)).toBeLessThan(0.5);
    if (standard === 'ntsc') expect(Math.abs(toneAt(signal, standard, line, 5.7, 7.4).phase)).toBeCloseTo(180, 0);
  });

  test.each(['pal', 'ntsc', 'secam'] as const)('separate Y and C of %s add up to the composite signal', (standard) => {
    const picture = flat(red, { height: heightOf(standard) });
    const [[luma, chroma], composite] = [
      encodeChannels(picture, 1, { standard, separate: true }),
      encode(picture, 1, { standard }),
    ];
    const middle = (100 * lineLengths[standard]) / 2 + 300;
    for (let n = middle; n < middle + 300; n++) {
      expect(Math.abs(luma[n] + chroma[n] - composite[n])).toBeLessThanOrEqual(2);
    }
    expect(toneIn(luma, 0.3, middle, middle + 300).amplitude).toBeLessThan(0.1);
  });
});

describe('the spectrum', () => {
  test.each(['pal', 'ntsc'] as const)("%s's peak is at its subcarrier, to 10 Hz", (standard) => {
    const blue = flat([100, 200, 128], { height: heightOf(standard) });
    const [, chroma] = encodeChannels(blue, 2, { separate: true });
    const levels = [-25, -10, 0, 10, 25].map(
      (offset) => toneIn(chroma, (subcarriers[standard] + offset) / 13.5e6).amplitude,
    );
    expect(levels.indexOf(Math.max(...levels))).toBe(2);
  });

  /** The response, in decibels from that at 100 kHz, to a wave on one axis of Y'CbCr. */
  function response(standard: Standard, axis: readonly number[], megahertz: number[], narrowQ = false): number[] {
    const frequencies = [0.1, ...megahertz];
    const picture = paint(
      (x, y) => {
        const wave = Math.sin((2 * Math.PI * (frequencies[Math.floor(y / 40) - 1] ?? 0) * x) / 13.5);
        return [126 + axis[0] * wave, 128 + axis[1] * wave, 128 + axis[2] * wave];
      },
      { height: heightOf(standard) },
    );
    const [luma, chroma] = encodeChannels(picture, 1, { standard, sampleRate: rate, separate: true, narrowQ });
    const levels = frequencies.map((frequency, band) => {
      const line = 23 + 20 * (band + 1) + 10;
      const hertz = axis[0] ? 1e6 * frequency : Math.abs(subcarriers[standard as 'pal'] - 1e6 * frequency);
      return toneIn(axis[0] ? luma : chroma, hertz / rate, place(standard, line, 16), place(standard, line, 56))
        .amplitude;
    });
    return levels.slice(1).map((level) => decibels(level / levels[0]));
  }

  test.each([
    ['pal', 5, 6.5],
    ['secam', 5, 6.5],
    ['ntsc', 4.2, 5.7],
  ] as const)('%s luma is flat to %d MHz and gone by %d', (standard, edge, stop) => {
    const [middle, atEdge, beyond] = response(standard, [100, 0, 0], [3, edge, stop]);
    expect(Math.abs(middle)).toBeLessThan(0.2);
    expect(atEdge).toBeGreaterThan(-1);
    expect(beyond).toBeLessThan(-35);
  });

  test.each([
    ['pal', 3, 4],
    ['ntsc', 2, 3.3],
  ] as const)('%s chroma loses under %d dB at 1.3 MHz, and over 20 at %d', (standard, loss, stop) => {
    const [inBand, beyond] = response(standard, [0, 100, 0], [1.3, stop]);
    expect(inBand).toBeGreaterThan(-loss);
    expect(beyond).toBeLessThan(-20);
  });

  test('the narrow Q of 1953 is within its limits, and leaves I wide', () => {
    const along = (degrees: number) => [
      0,
      (60 * Math.cos((degrees * Math.PI) / 180)) / 0.872,
      (60 * Math.sin((degrees * Math.PI) / 180)) / 1.23,
    ];
    const [at4, at5, at6] = response('ntsc', along(33), [0.4, 0.5, 0.6], true);
    expect([at4 > -2, at5 > -6, at6 <= -6]).toEqual([true, true, true]);
    expect(response('ntsc', along(123), [1.3], true)[0]).toBeGreaterThan(-2);
  });

  test('nothing lies above the video band', () => {
    const signal = encode(
      paint((x) => colourOf((x >> 2) % 2, (x >> 4) % 2, (x >> 6) % 2)),
      1,
      { sampleRate: rate },
    );
    for (let harmonic = 520; harmonic < 864; harmonic += 7) {
      expect(toneIn(signal, harmonic / 1728, 100 * 1728, 110 * 1728).amplitude).toBeLessThan(0.3);
    }
  });
});

describe('SECAM', () => {
  /** The frequency, in kHz, from the zero crossings, and the peak, in millivolts. */
  function carrier(chroma: Int16Array, line: number, from: number, to: number): [number, number] {
    const samples = chroma.subarray(place('secam', line, from), place('secam', line, to));
    const rises = [...samples].flatMap((next, n) =>
      samples[n - 1] < 0 && next >= 0 ? [n - next / (next - samples[n - 1])] : [],
    );
    const frequency = (rises.length - 1) / (rises[rises.length - 1] - rises[0]);
    return [(frequency * rate) / 1000, toneIn(samples, frequency).amplitude];
  }
  const bell = (kilohertz: number) => {
    const detuning = kilohertz / 4286 - 4286 / kilohertz;
    return (80.5 * Math.hypot(1, 16 * detuning)) / Math.hypot(1, 1.26 * detuning);
  };
  const chromaOf = (colour: Parameters<typeof flat>[0], frames = 1) =>
    encodeChannels(flat(colour), frames, { standard: 'secam', sampleRate: rate, separate: true })[1];

  test('lines carry red and blue in turn, at the frequencies and sizes of BT.1700', () => {
    const [neutral, red] = [chromaOf([126, 128, 128], 2), chromaOf(colourOf(0.75, 0, 0))];
    for (const [signal, line, kilohertz] of [
      [neutral, 101, 4406.25],
      [neutral, 102, 4250],
      [neutral, 625 + 101, 4250],
      [red, 101, 4406.25 - 280],
      [red, 102, 4250 - 77.6],
      // The identification lines end at the limits.
      [neutral, 7, 4756.25],
      [neutral, 8, 3900],
    ] as const) {
      const [frequency, size] = carrier(signal, line, 35, 60);
      expect(Math.abs(frequency - kilohertz)).toBeLessThan(1.5);
      expect(Math.abs(size / bell(kilohertz) - 1)).toBeLessThan(0.015);
    }
  });

  test('a step overshoots, and settles with the time constant of 255 kHz', () => {
    const step = paint((x) => [126, x < 360 ? 128 : 140, 128]);
    const [, chroma] = encodeChannels(step, 1, { standard: 'secam', sampleRate: rate, separate: true });
    const deviation = (230e3 * 1.505 * 1.772 * 12) / 224;
    const phaseAt = (from: number, hertz: number) => {
      const line = chroma.subarray(place('secam', 102, 0));
      const detuning = hertz / 4286e3 - 4286e3 / hertz;
      const shift = Math.atan(16 * detuning) - Math.atan(1.26 * detuning);
      return toneIn(line, hertz / rate, 27 * from, 27 * (from + 10)).phase / 360 - shift / 2 / Math.PI;
    };
    // The overshoot's area, twice the step times the time constant, stays in the carrier as phase.
    const gained = phaseAt(45, 4250e3 + deviation) + (deviation * (132 + 359.5)) / 13.5e6 - phaseAt(20, 4250e3);
    expect(gained - Math.round(gained)).toBeCloseTo((2 * deviation) / (2 * Math.PI * 255e3), 2);
  });
});

test.each([
  [{ standard: 'ntsc', vits: true }, '--vits does not go with ntsc'],
  [{ narrowQ: true }, '--narrow-q does not go with pal'],
  [{ sampleRate: 10e6 }, 'Give a rate from 13.5 MHz'],
  [{ sampleRate: 'fast' }, '--sample-rate cannot be "fast"'],
  [{ standard: 'component', sampleRate: '4fsc' }, 'depends on which subcarrier'],
  [{ standard: 'secan' }, 'Did you mean secam?'],
  [{ setup: NaN }, 'setup cannot be NaN'],
])('%o is refused', (options, message) => {
  expect(() => createCompositeEncoder(grey('pal').format, options)).toThrow(message);
});
