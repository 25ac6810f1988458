// What the operands of `sdi`, `composite` and `teletext` say by their names alone.
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { findSignal, type Signal, signals } from '@studioswing/core';
import type { Vocabulary } from '@studioswing/core/internal';
import { usageError } from '../frame/index.js';

/** `s16` for `capture.S16`. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/**
 * The form that an output's extension stands for. A pipe, or a name with none, takes the first. Any other extension is
 * refused, since a file called `.mp4` that held samples would mislead. `remedy` lists the right ones.
 */
export function formNamedBy<Form extends string>(path: string, forms: Vocabulary<Form>, remedy: string): Form {
  const form = extensionOf(path) === '' ? forms.names[0] : forms.find(extensionOf(path));
  if (form) return form;
  throw usageError(`This command does not write ${extname(path)} files, such as ${path}.`, remedy);
}

/** An input that is no file, and has no extension or folder, names a signal. */
export async function signalNamedBy(input: string): Promise<Signal | undefined> {
  if (input === '-' || /[./\\]/.test(input) || existsSync(input)) return undefined;
  const { card } = await import('@studioswing/measure');
  return findSignal(input, [card, ...signals]);
}
