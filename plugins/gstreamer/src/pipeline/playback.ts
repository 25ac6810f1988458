import { StudioswingError } from '@studioswing/core';
import type { Message, ProblemMessage } from './messages.js';

/** How many messages are kept for a reader that has yet to start. */
const backlogLimit = 1024;

function pipelineError({ source, text, debug = '' }: ProblemMessage): StudioswingError {
  // The first line of the debug text is a place in GStreamer's source.
  const detail = debug.split('\n').slice(1).join(' ').trim();
  return new StudioswingError('host-failed', `${source}: ${text}`, detail || 'Set GST_DEBUG=3 to see more.');
}

/** One run of a pipeline, from its start until its end, an error or a stop. Whatever waits on it wakes at each. */
export class Playback {
  #outcome?: { failed: boolean; error?: unknown };
  #backlog: Message[] = [];
  readonly #readers = new Set<Message[]>();
  #sleepers: (() => void)[] = [];

  get over(): boolean {
    return this.#outcome !== undefined;
  }

  /** The first outcome stands: an error's consequences come after it. */
  end(failure?: { error: unknown }): void {
    this.#outcome ??= { failed: failure !== undefined, ...failure };
    this.wake();
  }

  throwIfFailed(): void {
    if (this.#outcome?.failed) throw this.#outcome.error;
  }

  /** Resolves at the next message, or when an appsink or appsrc has news. */
  changed(): Promise<void> {
    return new Promise((resolve) => this.#sleepers.push(resolve));
  }

  wake(): void {
    for (const resolve of this.#sleepers.splice(0)) resolve();
  }

  async ended(): Promise<void> {
    while (!this.over) await this.changed();
    this.throwIfFailed();
  }

  deliver(message: Message): void {
    if (this.#readers.size === 0 && this.#backlog.push(message) > backlogLimit) this.#backlog.shift();
    for (const queue of this.#readers) queue.push(message);
    if (message.type === 'error') this.end({ error: pipelineError(message) });
    if (message.type === 'status' && message.name === 'eos') this.end();
    this.wake();
  }

  async *messages(): AsyncGenerator<Message> {
    const queue = this.#backlog.splice(0);
    this.#readers.add(queue);
    try {
      while (queue.length > 0 || !this.over) {
        if (queue.length === 0) await this.changed();
        yield* queue.splice(0);
      }
      this.throwIfFailed();
    } finally {
      this.#readers.delete(queue);
    }
  }
}
