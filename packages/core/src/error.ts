/**
 * What kind of thing went wrong, for programs to act on:
 * - `invalid-option`: a name or value that we do not know.
 * - `invalid-input`: a file, stream or frame that is missing, damaged or not what it claims to be.
 * - `unsupported`: a sound request that cannot be served.
 * - `output-failed`: the result could not be written.
 * - `host-missing`, `host-failed`: FFmpeg, GStreamer, OBS or a compiler is absent, or reported an error.
 */
export type ErrorCode =
  'invalid-option' | 'invalid-input' | 'unsupported' | 'output-failed' | 'host-missing' | 'host-failed';

const brand = Symbol.for('studioswing.error');

/** An expected failure. The message is the problem, then the remedy on a line of its own. */
export class StudioswingError extends Error {
  override readonly name = 'StudioswingError';
  readonly code: ErrorCode;
  /** A sentence that names the file or option, and the cause. */
  readonly problem: string;
  /** A sentence that says what to do about it. */
  readonly remedy: string;

  constructor(code: ErrorCode, problem: string, remedy: string, options?: ErrorOptions) {
    super(`${problem}\n${remedy}`, options);
    this.code = code;
    this.problem = problem;
    this.remedy = remedy;
    Object.defineProperty(this, brand, { value: true });
  }

  /** A program may hold two versions of this package, and `instanceof` accepts the errors of either. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === StudioswingError ? brand in Object(value) : super[Symbol.hasInstance](value);
  }
}
