import type { Change, Doctor, Examination, Reading } from '@studioswing/obs';
import { command, flag, jsonOption, type Terminal, text, usageError } from '../frame/index.js';
import { aboutPassword, connectOptions, withPrompt } from './options.js';
import { ask, canAsk } from './prompt.js';

function readingLines({ source, kind, settings, remarks }: Reading): string[] {
  const values = Object.entries(settings).map(([label, value]) => `${label} ${value}`);
  return [
    `${source === undefined ? kind : `"${source}" (${kind})`}: ${values.join(', ')}`,
    ...remarks.map((remark) => `  ${remark}`),
  ];
}

async function report(
  examination: Examination,
  terminal: Terminal,
  json: boolean,
  fixed?: readonly Change[],
): Promise<0 | 1 | 2> {
  const { printReport } = await import('../findings/print.js');
  const whole = { version: 1, file: 'OBS', ...examination, ...(fixed && { fixed }) } as const;
  return printReport(whole, terminal, { json, details: examination.readings.flatMap(readingLines) });
}

async function undo(doctor: Doctor, { print, printJson, warn }: Terminal, json: boolean): Promise<void> {
  const { printable } = await import('../findings/print.js');
  const undone = await doctor.undo();
  if (json) return printJson({ version: 1, undone });
  if (undone.length === 0) print('The doctor has changed nothing in this OBS profile.');
  for (const { change, skipped } of undone) {
    if (skipped === undefined) print(`Undone: ${printable(change.description)}`);
    else warn(`Not undone, because ${skipped}:\n${change.description}`);
  }
}

export const doctor = command({
  summary: 'Find what is wrong with the colour settings of a running OBS, and put it right',
  description:
    'It reads the settings of the output, and of each capture and media source. Alone, it changes nothing. ' +
    `It changes nothing and switches no scene while OBS is streaming or recording.\n\n${aboutPassword}`,
  options: {
    test: flag('Record the card in a scene of its own, diagnose the recording, and put everything back'),
    source: text('NAME', 'Diagnose the card, or colour bars, as they arrive through this source'),
    fix: flag('Offer to make each change, and keep the old values'),
    yes: flag('With --fix, make the changes without asking'),
    undo: flag('Restore what --fix changed'),
    ...jsonOption,
    ...connectOptions,
  },
  examples: [
    ['obs doctor', 'Say what is wrong'],
    ['obs doctor --fix', 'Put it right, asking first'],
    ['obs doctor --source "Capture Card" --fix', 'Measure a source that shows the card, and correct it'],
    ['obs doctor --test', 'Try a real recording'],
    ['obs doctor --undo', 'Go back'],
  ],
  async run(context) {
    const { options, signal, print, note } = context;
    const { test, source, fix, yes, json } = options;
    if (options.undo && (fix || test || source !== undefined)) {
      throw usageError('--undo cannot go with --fix, --test or --source.', 'Run it alone.');
    }
    if (yes && !fix) throw usageError('--yes answers the questions of --fix.', 'Add --fix.');
    if (fix && !yes && (json || !canAsk())) {
      throw usageError('--fix asks before each change, and there is nobody to ask.', 'Add --yes to make them all.');
    }

    const [{ connectDoctor }, { printable }] = await Promise.all([
      import('@studioswing/obs'),
      import('../findings/print.js'),
    ]);
    const doctor = await connectDoctor(withPrompt(options));
    try {
      if (options.undo) return await undo(doctor, context, json);
      if (test) note('Recording the card for a few seconds.');
      const examination = await doctor.examine({ test, source, signal });
      const { findings } = examination;
      if (!fix) {
        const status = await report(examination, context, json);
        if (findings.some(({ change }) => change)) note('Run this again with --fix to have it put right.');
        return status;
      }

      if (!json) await report(examination, context, json);
      const confirm = async ({ description }: Change): Promise<boolean> =>
        yes || /^y(es)?$/i.test((await ask(`\n${printable(description)}\nMake this change? [y/N] `)).trim());
      const fixed = await doctor.fix(findings, confirm);
      if (json) await report(examination, context, json, fixed);
      else if (fixed.length > 0) {
        print(['', ...fixed.map(({ description }) => `Changed: ${printable(description)}`)].join('\n'));
      }
      if (fixed.length > 0) note('"studioswing obs doctor --undo" restores the old values.');
      return findings.some(({ severity, change }) => severity !== 'info' && !(change && fixed.includes(change)))
        ? 1
        : 0;
    } finally {
      doctor.close();
    }
  },
});
