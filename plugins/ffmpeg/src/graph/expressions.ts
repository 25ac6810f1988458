// Pieces of FFmpeg's expression language, which works in doubles.

/** Ten digits are more than a 16-bit code can show. */
export function decimal(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** `2*a-b+3`, from weights and what they multiply. Each operand must bind as tightly as a product. */
export function weightedSum(terms: readonly (readonly [weight: number, operand: string])[], constant = 0): string {
  const parts = [...terms, [constant, ''] as const]
    .filter(([weight]) => weight !== 0)
    .map(([weight, operand]) => {
      const size = decimal(Math.abs(weight));
      const product = operand === '' ? size : size === '1' ? operand : `${size}*${operand}`;
      return (weight < 0 ? '-' : '+') + product;
    });
  return parts.join('').replace(/^\+/, '') || '0';
}
