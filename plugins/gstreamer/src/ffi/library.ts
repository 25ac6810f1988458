import { promisify } from 'node:util';
import { StudioswingError } from '@studioswing/core';
import koffi, { type IKoffiLib } from 'koffi';
import { type FunctionOf, type Pointer, read } from './c-types.js';
import { signatures } from './functions.js';
import { GError } from './structs.js';

type Name = keyof typeof signatures;
type Functions = { readonly [Each in Name]: FunctionOf<(typeof signatures)[Each]> };
type AsyncFunctions = {
  readonly [Each in Name]: (...parameters: Parameters<Functions[Each]>) => Promise<ReturnType<Functions[Each]>>;
};

/** koffi runs C on stacks of its own, and by default they are too small for what a plugin may do as it starts. */
const stackBytes = 8 * 2 ** 20;

function open(name: string): IKoffiLib {
  const file = process.platform === 'darwin' ? `lib${name}-1.0.0.dylib` : `lib${name}-1.0.so.0`;
  try {
    return koffi.load(file);
  } catch (cause) {
    throw new StudioswingError(
      'host-missing',
      `GStreamer is not installed: ${file} could not be loaded.`,
      'On Debian and Ubuntu: apt install gstreamer1.0-plugins-base gstreamer1.0-plugins-good',
      { cause },
    );
  }
}

/** These two bring GStreamer's core and GLib with them, and a lookup in a library also searches what it depends on. */
let libraries: Record<'video' | 'app', IKoffiLib> | undefined;

function load(): NonNullable<typeof libraries> {
  if (libraries) return libraries;
  try {
    koffi.config({ sync_stack_size: stackBytes, async_stack_size: stackBytes });
  } catch {
    // The program has used koffi already, and its settings stand.
  }
  libraries = { video: open('gstvideo'), app: open('gstapp') };
  const error: [Pointer | null] = [null];
  if (c.gst_init_check(null, null, error)) return libraries;
  libraries = undefined;
  throw new StudioswingError('host-failed', `GStreamer did not start: ${takeError(error)}`, 'Try gst-inspect-1.0.');
}

function lookUp(name: Name): ReturnType<IKoffiLib['func']> {
  const [result, ...parameters] = signatures[name].map((type) => type.koffi);
  return load()[name.startsWith('gst_app_') ? 'app' : 'video'].func(name, result, parameters);
}

function lazily(make: (name: Name) => unknown): unknown {
  const made: Partial<Record<Name, unknown>> = {};
  return new Proxy(made, { get: (_, name: Name) => (made[name] ??= make(name)) });
}

/** GStreamer's functions. The first call loads and starts it. */
export const c = lazily(lookUp) as Functions;

/**
 * The same functions, run on another thread. Whatever can wait must go this way: a streaming thread may hold the lock
 * that it needs while itself waiting for the JavaScript thread.
 */
export const waiting = lazily((name) => promisify(lookUp(name).async)) as AsyncFunctions;

/** Reads a string that C has handed over, and frees it. */
export function takeText(owned: Pointer | null): string | undefined {
  if (!owned) return undefined;
  const value = koffi.decode(owned, 'char', -1) as string;
  c.g_free(owned);
  return value;
}

/** The message of a `GError` out parameter, which is freed. */
export function takeError([error]: [Pointer | null]): string {
  if (!error) return 'no reason was given';
  const { message } = read(error, GError);
  c.g_error_free(error);
  return message;
}

/** A function whose value is made at the first call, so that importing this package does not load GStreamer. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
