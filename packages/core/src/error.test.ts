import { expect, test, vi } from 'vitest';
import { StudioswingError } from './error.js';

test("instanceof accepts another copy's errors, and nothing else", async () => {
  vi.resetModules();
  const { StudioswingError: OtherCopy } = await import('./error.js');
  class Narrower extends StudioswingError {}
  const error = new OtherCopy('unsupported', 'No.', 'Try another.');

  expect(OtherCopy).not.toBe(StudioswingError);
  expect([error instanceof StudioswingError, error instanceof Narrower]).toEqual([true, false]);
  expect([new Error('No.'), { ...error }, null, 'No.'].some((each) => each instanceof StudioswingError)).toBe(false);
});
