// The CRC and the channel code as hardware has them: one bit for each clock. They share nothing with the fast code.

export function* bitsOf(words: Iterable<number>) {
  for (const word of words) for (let bit = 0; bit < 10; bit++) yield (word >> bit) & 1;
}

/** CR0 and CR1 for one channel's words. `stages[k]` is the coefficient of x^k. */
export function crcByShiftRegister(words: Iterable<number>): number[] {
  let stages = new Array<number>(18).fill(0);
  for (const bit of bitsOf(words)) {
    const feedback = bit ^ stages[17];
    stages = [feedback, ...stages.slice(0, 17)];
    stages[4] ^= feedback;
    stages[5] ^= feedback;
  }
  // The highest power is sent first.
  const sent = stages.reverse();
  return [sent.slice(0, 9), sent.slice(9)].map((nine) =>
    [...nine, 1 - nine[8]].reduceRight((word, bit) => 2 * word + bit),
  );
}

export function serialiseByShiftRegister(words: Iterable<number>): number[] {
  const scrambled = new Array<number>(9).fill(0);
  let level = 0;
  return Array.from(bitsOf(words), (bit) => {
    scrambled.unshift(bit ^ scrambled[4] ^ scrambled[8]);
    scrambled.pop();
    return (level ^= scrambled[0]);
  });
}
