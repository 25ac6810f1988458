import { EventSubscription, type OBSRequestTypes, type OBSResponseTypes, OBSWebSocket } from 'obs-websocket-js/json';

export const patienceMs = 30_000;
const normalClosure = 1000;

/** The library's socket, but for one thing: it would wait for ever on an OBS that hangs, or quits in mid-request. */
export class Line extends OBSWebSocket {
  readonly #waiting = new Set<(reason: Error) => void>();

  async open(url: string, password: string | undefined): Promise<void> {
    await this.#inTime(this.connect(url, password, { eventSubscriptions: EventSubscription.None }));
    this.once('ConnectionError', (error) => this.#waiting.forEach((giveUp) => giveUp(error)));
    this.once('ConnectionClosed', () => this.#waiting.forEach((giveUp) => giveUp(new Error('Closed'))));
  }

  request<Name extends keyof OBSRequestTypes>(
    name: Name,
    data?: OBSRequestTypes[Name],
  ): Promise<OBSResponseTypes[Name]> {
    return this.#inTime(this.call(name, data));
  }

  /** Closes politely if the other end answers, and all the same if it does not. */
  drop(): void {
    const socket = this.socket as { close(code: number): void; terminate(): void } | undefined;
    socket?.close(normalClosure);
    setTimeout(() => socket?.terminate(), 1000).unref();
  }

  async #inTime<Result>(answer: Promise<Result>): Promise<Result> {
    let giveUp!: (reason: Error) => void;
    const failure = new Promise<never>((_, reject) => (giveUp = reject));
    const timer = setTimeout(() => giveUp(new Error('No answer')), patienceMs);
    this.#waiting.add(giveUp);
    try {
      return await Promise.race([answer, failure]);
    } finally {
      clearTimeout(timer);
      this.#waiting.delete(giveUp);
    }
  }
}
