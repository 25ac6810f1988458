import { expect, it } from 'vitest';
import { race } from './timing.js';

it('takes turns, and gives each contender the median and the ends of its rounds', async () => {
  const order: string[] = [];
  const scripted = (name: string, times: number[]) => () => {
    order.push(name);
    return times.shift() ?? NaN;
  };
  const timings = await race({ a: scripted('a', [5, 1, 3]), b: scripted('b', [10, 90, 20]) }, 3);
  expect(order.join('')).toBe('ababab');
  expect(timings).toEqual({ a: { ms: 3, fastest: 1, slowest: 5 }, b: { ms: 20, fastest: 10, slowest: 90 } });
});
