import { setTimeout } from 'node:timers/promises';
import { type ElementMessage, parsePipeline, type Pipeline } from '@studioswing/gstreamer';
import { printReport, type Status } from '../findings/print.js';
import type { Session } from '../frame/command.js';

interface LaunchOptions {
  readonly messages: boolean;
  readonly verbose: boolean;
  readonly quiet: boolean;
  readonly json: boolean;
}

function at(time: unknown): string {
  return typeof time === 'number' ? ` at ${time.toFixed(2)} s` : '';
}

/** What Studioswing's own elements say besides findings, as a sentence. */
function describe({ name, fields }: ElementMessage): string | undefined {
  const { code, subject, description, faults, time } = fields as Record<string, string | number | undefined>;
  if (name === 'swing-cleared') return `${code} has ended${at(time)}`;
  if (name !== 'swing-diagnosis') return undefined;
  if (subject === 'none') return `no card or bars found${at(time)}; swingtestsrc signal=card makes the card`;
  return `${faults === 0 ? 'no fault in' : 'reading'} ${description}`;
}

/** gst-launch-1.0 takes a value in quotes that the shell has left on. */
function unquoted(word: string): string {
  return word.replace(
    /^([\w:-]+)="(.*)"$/s,
    (_, name: string, value: string) => `${name}=${value.replace(/\\(.)/g, '$1')}`,
  );
}

/** An encoder may hold many frames. The command is given time to stop for as long as it shows progress. */
async function showDraining(pipeline: Pipeline, { progress }: Session): Promise<void> {
  for (let last: number | undefined; ; await setTimeout(200, undefined, { ref: false })) {
    const position = await pipeline.position();
    if (position !== undefined && position !== last) progress({ done: Math.round(1000 * position), unit: 'ms' });
    last = position;
  }
}

/** Runs a pipeline to its end or to Ctrl-C, printing what its elements find. */
export async function runLaunchLine(
  words: readonly string[],
  options: LaunchOptions,
  session: Session,
): Promise<Status> {
  const pipeline = await parsePipeline(words.length === 1 ? words[0] : words.map(unquoted));
  const note = options.quiet ? () => undefined : session.note;
  let status: Status = 0;

  async function printMessages(): Promise<void> {
    for await (const message of pipeline.messages()) {
      const { source } = message;
      if (message.type === 'finding') {
        const report = { version: 1, file: source, time: message.time, findings: [message.finding] } as const;
        const details = message.time === undefined ? [] : [at(message.time).trim()];
        if (printReport(report, session, { json: options.json, details }) > 0) status = 1;
      } else if (message.type === 'element') {
        const text = describe(message) ?? (options.messages && `${message.name} ${JSON.stringify(message.fields)}`);
        if (text) note(`${source}: ${text}`);
      } else if (message.type === 'caps') {
        if (options.verbose) note(`${source}.${message.pad}: ${message.caps}`);
      } else if (message.type === 'warning') {
        session.warn(`${source}: ${message.text}`);
      }
    }
  }

  session.signal.addEventListener('abort', () => {
    note('finishing the stream; press Ctrl-C again to stop at once');
    // A failure is the run's too, and is reported from there.
    void Promise.allSettled([pipeline.finish(), showDraining(pipeline, session)]);
  });
  await Promise.all([pipeline.run(), printMessages()]);
  return status;
}
