import { type Fraction, StudioswingError } from '@studioswing/core';
import type { Integer, Pointer } from '../ffi/c-types.js';
import { SeekFlags, State, StateChange, timeFormat } from '../ffi/constants.js';
import { c, waiting } from '../ffi/library.js';
import type { FieldValue, PropertyValue } from '../ffi/values.js';
import { type TimedFrame, toNanoseconds, toSeconds } from '../ffi/video-frames.js';
import { isApp, pullFrames, pushFrames } from './app-streams.js';
import { type BusWatch, watchBus } from './bus.js';
import type { Message } from './messages.js';
import { Playback } from './playback.js';
import { getProperty, setProperty } from './properties.js';

/** One element of a pipeline. Property names may be written `n-threads` or `nThreads`. */
export interface Element<Properties = Record<string, FieldValue | undefined>> {
  get<Name extends keyof Properties & string>(name: Name): Promise<Properties[Name]>;
  /** Rejects a property that the element lacks, and a value of the wrong type or out of range. */
  set<Name extends keyof Properties & string>(name: Name, value: Properties[Name] & PropertyValue): Promise<void>;
}

/** A GStreamer pipeline. An error on its bus rejects whatever is waiting on it, and stops it. Times are in seconds. */
export interface Pipeline {
  /** Plays to the end, then stops. */
  run(): Promise<void>;
  /** Starts or resumes, without waiting for the first frame. After `stop`, it starts again from the beginning. */
  play(): Promise<void>;
  pause(): Promise<void>;
  /** Jumps to the frame that shows at `time`. A pipeline that has not started is paused first. */
  seek(time: number): Promise<void>;
  /** Ends the stream here, so that muxers finish their files, and then stops. */
  finish(): Promise<void>;
  /** Stops at once, and lets go of files, devices and threads. Properties can still be read. */
  stop(): Promise<void>;
  position(): Promise<number | undefined>;
  duration(): Promise<number | undefined>;
  /** The element with this `name=`. The type argument says what its properties are. */
  element<Properties = Record<string, FieldValue | undefined>>(name: string): Element<Properties>;
  /** The messages of the bus, until the end of the stream or a stop. */
  messages(): AsyncIterable<Message>;
  /** The frames that reach an appsink, as copies to keep. The pipeline waits for a slow reader. */
  frames(appsink: string): AsyncIterable<TimedFrame>;
  /**
   * Sends frames into an appsrc as fast as it takes them, then ends its stream. Caps follow each frame's format.
   * `rate` goes into the caps, and times the frames that have no time of their own.
   */
  feed(
    appsrc: string,
    frames: Iterable<TimedFrame> | AsyncIterable<TimedFrame>,
    options?: { readonly rate?: Fraction },
  ): Promise<void>;
}

/** A pipeline can be collected only when stopped, since its bus watch holds it until then. */
const collected = new FinalizationRegistry<Pointer[]>((objects) => objects.forEach((each) => c.gst_object_unref(each)));

export class NativePipeline implements Pipeline {
  readonly #pipeline: Pointer;
  readonly #signal?: AbortSignal;
  readonly #elements = new Map<string, Pointer>();
  readonly #owned: Pointer[];
  #playback = new Playback();
  #watch?: BusWatch;
  #stopped = false;
  /** State changes take their turn: two at once would race on their threads. */
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(pipeline: Pointer, signal?: AbortSignal) {
    this.#pipeline = pipeline;
    this.#signal = signal;
    this.#owned = [pipeline];
    collected.register(this, this.#owned);
  }

  async run(): Promise<void> {
    const playback = this.#current();
    try {
      await this.play();
      await playback.ended();
    } finally {
      await this.stop();
    }
  }

  play(): Promise<void> {
    return this.#start(State.playing);
  }

  pause(): Promise<void> {
    return this.#start(State.paused);
  }

  async seek(time: number): Promise<void> {
    if (!this.#watch) await this.pause();
    await this.#prerolled();
    if (this.#playback.over) this.#playback = new Playback();
    const flags = SeekFlags.flush | SeekFlags.accurate;
    if (!(
      time >= 0 && (await waiting.gst_element_seek_simple(this.#pipeline, timeFormat, flags, toNanoseconds(time)))
    )) {
      const remedy = 'Live sources and pipes cannot seek, and a time is a number of seconds from 0.';
      throw new StudioswingError('unsupported', `The pipeline cannot seek to ${time} s.`, remedy);
    }
    await this.#prerolled();
  }

  async finish(): Promise<void> {
    const playback = this.#playback;
    if (this.#watch && !playback.over) {
      await this.play();
      await waiting.gst_element_send_event(this.#pipeline, c.gst_event_new_eos());
      await playback.ended();
    }
    await this.stop();
  }

  stop(): Promise<void> {
    const playback = this.#playback;
    this.#stopped = true;
    return this.#inTurn(async () => {
      // Going to NULL empties the bus, so what elements say as they stop is read in READY.
      if (this.#watch) await waiting.gst_element_set_state(this.#pipeline, State.ready);
      this.#watch?.drain();
      this.#watch?.close();
      this.#watch = undefined;
      this.#signal?.removeEventListener('abort', this.#abort);
      await waiting.gst_element_set_state(this.#pipeline, State.null);
      playback.end();
    });
  }

  position(): Promise<number | undefined> {
    return this.#query('position');
  }

  duration(): Promise<number | undefined> {
    return this.#query('duration');
  }

  element<Properties>(name: string): Element<Properties> {
    this.#find(name);
    // Each call goes through `this`, which keeps the pipeline from being collected under the element.
    return {
      get: (key) => getProperty(this.#find(name), name, key) as Promise<never>,
      set: (key, value) => setProperty(this.#find(name), name, key, value),
    };
  }

  messages(): AsyncIterable<Message> {
    return this.#playback.messages();
  }

  frames(appsink: string): AsyncIterable<TimedFrame> {
    return pullFrames(this.#findApp(appsink, 'sink'), () => this.#playback);
  }

  async feed(...[appsrc, frames, options]: Parameters<Pipeline['feed']>): Promise<void> {
    const source = this.#findApp(appsrc, 'src');
    try {
      await pushFrames(source, frames, options?.rate, () => this.#playback);
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  readonly #abort = (): void => this.#fail(this.#signal?.reason);

  #fail(error: unknown): void {
    this.#playback.end({ error });
    void this.stop();
  }

  /** The run that a start belongs to: a new one after a stop. */
  #current(): Playback {
    if (this.#stopped) this.#playback = new Playback();
    this.#stopped = false;
    return this.#playback;
  }

  #inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.#lastChange.then(change);
    this.#lastChange = done.catch(() => undefined);
    return done;
  }

  async #start(state: number): Promise<void> {
    const playback = this.#current();
    await this.#inTurn(async () => {
      if (this.#signal?.aborted) return this.#abort();
      this.#signal?.addEventListener('abort', this.#abort);
      this.#watch ??= watchBus(this.#pipeline, (message) => this.#receive(message));
      if ((await waiting.gst_element_set_state(this.#pipeline, state)) !== StateChange.failure) return;
      this.#watch.drain();
      this.#fail(new StudioswingError('host-failed', 'The pipeline did not start.', 'Set GST_DEBUG=3 to see why.'));
    });
    playback.throwIfFailed();
  }

  #receive(message: Message): void {
    if (message.type === 'status' && message.name === 'latency') {
      void waiting.gst_bin_recalculate_latency(this.#pipeline);
    }
    this.#playback.deliver(message);
    if (message.type === 'error' && !this.#stopped) void this.stop();
  }

  /** Until the sinks have their first frame, a pipeline knows neither its length nor how to seek. */
  async #prerolled(): Promise<void> {
    const playback = this.#playback;
    while (!playback.over) {
      const changed = playback.changed();
      if ((await waiting.gst_element_get_state(this.#pipeline, null, null, 0)) !== StateChange.async) break;
      await changed;
    }
    playback.throwIfFailed();
  }

  async #query(what: 'position' | 'duration'): Promise<number | undefined> {
    await this.#prerolled();
    const answer: [Integer] = [-1];
    await waiting[`gst_element_query_${what}`](this.#pipeline, timeFormat, answer);
    return toSeconds(answer[0]);
  }

  #find(name: string): Pointer {
    const element = this.#elements.get(name) ?? c.gst_bin_get_by_name(this.#pipeline, name);
    if (!element) {
      const remedy = `Give one of its elements name=${name}.`;
      throw new StudioswingError('invalid-option', `The pipeline has no element called "${name}".`, remedy);
    }
    if (!this.#elements.has(name)) this.#owned.push(element);
    this.#elements.set(name, element);
    return element;
  }

  #findApp(name: string, kind: 'sink' | 'src'): Pointer {
    const element = this.#find(name);
    if (isApp(element, kind)) return element;
    throw new StudioswingError('invalid-option', `"${name}" is not an app${kind}.`, `Write app${kind} name=${name}.`);
  }
}
