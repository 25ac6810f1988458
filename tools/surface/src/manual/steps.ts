import { spawnSync } from 'node:child_process';
import type { Block } from './markdown.js';
import { substitutions } from './substitutions.js';

/** One command, or one whole program. */
export interface Step {
  readonly language: 'sh' | 'js' | 'ts';
  readonly written: string;
  /** With the substitutions made. */
  readonly code: string;
  readonly runs: boolean;
}

/** These show data, output or a diagram. */
const shownLanguages = ['text', 'json', 'csv', 'mermaid'];

const startsLikeCommand = /^(\$|npx|npm|studioswing|ffmpeg|gst-[\w.-]+|\S+\.sh) /;

function isWhole(command: string): boolean {
  if (command.endsWith('\\\n')) return false;
  const { status, stderr } = spawnSync('bash', ['-n'], { input: command });
  return status === 0 && stderr.length === 0;
}

/** Bash says where each command ends, so loops, quotes and here-documents may span lines. */
function commandsOf(script: string): string[] {
  const commands: string[] = [];
  let pending = '';
  for (const line of script.split('\n')) {
    if (pending === '' && /^\s*(#|$)/.test(line)) continue;
    pending += `${line}\n`;
    if (!isWhole(pending)) continue;
    commands.push(pending.replace(/ +# [^'"\n]*$/m, '').trim());
    pending = '';
  }
  return pending === '' ? commands : [...commands, pending];
}

function substituted(language: Step['language'], written: string): Step {
  let [code, runs] = [written, true];
  for (const { find, put = '$&', notRun } of substitutions) {
    if (notRun && code.search(find) >= 0) runs = false;
    code = code.replace(find, put);
  }
  return { language, written, code, runs };
}

/** Throws for a block that would be neither run nor listed. */
export function stepsOf({ language, code }: Block): Step[] {
  if (language === 'sh') return commandsOf(code).map((command) => substituted(language, command));
  if (language === 'js' || language === 'ts') return [substituted(language, code)];
  if (shownLanguages.includes(language) && !startsLikeCommand.test(code)) return [];
  const listed = substituted('sh', code);
  if (!listed.runs) return [listed];
  throw new Error(
    `This block is neither run nor listed:\n${code}\n` +
      `Tag it sh, js or ts to run it, or ${shownLanguages.join(', ')} if it is no command; or list it in substitutions.ts.`,
  );
}
