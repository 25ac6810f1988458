import { type ElementMessage, parsePipeline } from '@studioswing/gstreamer';
import { printReport, type Status } from '../findings/print.js';
import type { Session } from '../frame/command.js';

interface LaunchOptions {
  readonly messages: boolean;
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
      } else if (message.type === 'warning') {
        session.warn(`${source}: ${message.text}`);
      }
    }
  }

  session.signal.addEventListener('abort', () => {
    note('finishing the stream; press Ctrl-C again to stop at once');
    // Its failure is the run's too, and is reported from there.
    pipeline.finish().catch(() => undefined);
  });
  await Promise.all([pipeline.run(), printMessages()]);
  return status;
}
