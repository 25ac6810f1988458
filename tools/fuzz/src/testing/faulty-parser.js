// A target with faults for the harness to find.
export const seeds = () => ['kind=plain-words;'];

export function run(input) {
  const [, kind] = /kind=(.{11});/.exec(input) ?? [];
  if (kind && kind === 'magic-value') throw new TypeError('planted');
  if (input.length === 1 && input[0] === 0xf0) for (;;);
  if (input.length === 1 && input[0] === 0xf1) new Uint8Array(2 ** 31);
}
