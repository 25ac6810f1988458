import { bits, f32, f64, i16, i32, multiplyHighInC, u8 } from './operations.js';
import type { LaneBytes, Value } from './values.js';

/** Each lane of the result is the lane that `pick` names, counting through `a` and then `b`. */
export function shuffle(
  laneBytes: LaneBytes,
  a: Value,
  b: Value,
  pick: (lane: number, lanes: number) => number,
): Value {
  return { kind: 'shuffle', laneBytes, pick, inputs: [a, b] };
}

/** Each lane of the result is the lane that `pick` names, counting through three vectors. */
function shuffleThree(
  laneBytes: LaneBytes,
  [a, b, c]: readonly Value[],
  pick: (lane: number, lanes: number) => number,
): Value {
  const fromTwo = shuffle(laneBytes, a, b, (lane, lanes) => pick(lane, lanes) % (2 * lanes));
  return shuffle(laneBytes, fromTwo, c, (lane, lanes) =>
    pick(lane, lanes) < 2 * lanes ? lane : pick(lane, lanes) - lanes,
  );
}

/** Three vectors, or a power of two, taking a lane from each in turn: `abcabc...`. */
export function interleave(laneBytes: LaneBytes, vectors: readonly Value[]): Value[] {
  const [a, b] = vectors;
  const count = vectors.length;
  if (count === 1) return [a];
  if (count >= 4) {
    const [even, odd] = [0, 1].map((parity) =>
      interleave(
        laneBytes,
        vectors.filter((_, at) => at % 2 === parity),
      ),
    );
    return even.flatMap((_, half) => interleave(laneBytes, [even[half], odd[half]]));
  }
  return vectors.map((_, part) => {
    const pick = (lane: number, lanes: number): number => {
      const position = part * lanes + lane;
      return (position % count) * lanes + Math.floor(position / count);
    };
    return count === 2 ? shuffle(laneBytes, a, b, pick) : shuffleThree(laneBytes, vectors, pick);
  });
}

/** The inverse of `interleave`, for up to four vectors. */
export function deinterleave(laneBytes: LaneBytes, vectors: readonly Value[]): Value[] {
  const [a, b, c, d] = vectors;
  const count = vectors.length;
  if (count === 1) return [a];
  if (count === 4) {
    const halves = [deinterleave(laneBytes, [a, b]), deinterleave(laneBytes, [c, d])];
    const [even, odd] = [0, 1].map((parity) => deinterleave(laneBytes, [halves[0][parity], halves[1][parity]]));
    return [even[0], odd[0], even[1], odd[1]];
  }
  return vectors.map((_, part) => {
    const pick = (lane: number): number => lane * count + part;
    return count === 2 ? shuffle(laneBytes, a, b, pick) : shuffleThree(laneBytes, vectors, pick);
  });
}

/**
 * Interleaves two vectors within each 128 bits, which is one cheap instruction on every CPU. The lanes come out in
 * an order that depends on the vector's width, and `narrowLocally` of the two results restores it.
 */
export function interleaveLocally(laneBytes: LaneBytes, a: Value, b: Value): Value[] {
  const group = 16 / laneBytes;
  return [0, group / 2].map((start) =>
    shuffle(
      laneBytes,
      a,
      b,
      (lane, lanes) => (lane % 2) * lanes + lane - (lane % group) + start + ((lane % group) >> 1),
    ),
  );
}

/** Puts the result of a `narrowLocally` in order: all of its first input, then all of its second. */
export function inOrder(narrowed: Value): Value {
  return shuffle(8, narrowed, narrowed, (lane, lanes) => ((2 * lane) % lanes) + Math.floor((2 * lane) / lanes));
}

/** The i16 lanes of two vectors as one vector of bytes, saturated to 0..255. */
export function toBytes(a: Value, b: Value): Value {
  return inOrder(u8.narrowLocally(a, b));
}

/** The i32 lanes of four vectors as one vector of bytes, saturated to 0..255. */
export function wordsToBytes([a, b, c, d]: readonly Value[]): Value {
  const bytes = u8.narrowLocally(i16.narrowLocally(a, b), i16.narrowLocally(c, d));
  return shuffle(4, bytes, bytes, (lane, lanes) => ((4 * lane) % lanes) + Math.floor((4 * lane) / lanes));
}

/** The low 16 bits of each i32 lane of `low`, under the high 16 bits of that lane of `high`. */
export function blend(low: Value, high: Value): Value {
  return shuffle(2, low, high, (lane, lanes) => lane + (lane % 2) * lanes);
}

/** The high 16 bits of the products of signed 16-bit lanes. It is quickest where `b` stays the same along the row. */
export function multiplyHigh(a: Value, b: Value): Value {
  const [low, high] = [0xffff, ~0xffff].map((half) => i32.dot(a, bits.and(b, i32.of(half))));
  return { kind: 'either', c: multiplyHighInC(a, b), wasm: blend(i32.shiftRightUnsigned(low, 16), high) };
}

/** A vector of singles as two of doubles. */
export function toDoubles(singles: Value): Value[] {
  return [singles, shuffle(8, singles, singles, (lane, lanes) => lane | (lanes / 2))].map((low) => f64.fromF32(low));
}

/** Two vectors of doubles as one of singles. */
export function toSingles([a, b]: readonly Value[]): Value {
  return shuffle(8, f32.fromF64(a), f32.fromF64(b), (lane, lanes) => (lane < lanes / 2 ? lane : lane + lanes / 2));
}
