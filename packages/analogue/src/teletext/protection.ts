// The two error codes of teletext system B (ETSI EN 300 706, clauses 8.1 and 8.2).

function countOnes(byte: number): number {
  return byte === 0 ? 0 : (byte & 1) + countOnes(byte >> 1);
}

const isOdd = Array.from({ length: 256 }, (_, byte) => countOnes(byte) % 2 === 1);

/** Seven bits, with an eighth that makes the number of ones odd. */
export function withParity(code: number): number {
  return isOdd[code] ? code : code | 0x80;
}

/** The seven bits of a character, or nothing if its parity is wrong. */
export function withoutParity(byte: number): number | undefined {
  return isOdd[byte] ? byte & 0x7f : undefined;
}

/** Hamming 8/4: four data bits, each after a protection bit. */
export function withHamming(nibble: number): number {
  const [d1, d2, d3, d4] = [0, 1, 2, 3].map((bit) => (nibble >> bit) & 1);
  const [p1, p2, p3] = [1 ^ d1 ^ d3 ^ d4, 1 ^ d1 ^ d2 ^ d4, 1 ^ d1 ^ d2 ^ d3];
  const p4 = 1 ^ p1 ^ p2 ^ p3 ^ d1 ^ d2 ^ d3 ^ d4;
  return [p1, d1, p2, d2, p3, d3, p4, d4].reduce((byte, bit, place) => byte | (bit << place), 0);
}

const codeWords = Array.from({ length: 16 }, (_, nibble) => withHamming(nibble));
const nearestNibbles = Array.from({ length: 256 }, (_, byte) =>
  codeWords.findIndex((word) => countOnes(word ^ byte) <= 1),
);

/** The number in some Hamming 8/4 bytes, low nibble first. One wrong bit a byte is corrected; two give nothing. */
export function withoutHamming(bytes: Uint8Array): number | undefined {
  let value = 0;
  for (let index = bytes.length - 1; index >= 0; index--) {
    const nibble = nearestNibbles[bytes[index]];
    if (nibble < 0) return undefined;
    value = value * 16 + nibble;
  }
  return value;
}
