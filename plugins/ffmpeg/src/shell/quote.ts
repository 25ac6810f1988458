import { StudioswingError } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';

export type Shell = 'posix' | 'powershell' | 'cmd';

export const shellNames = vocabulary<Shell>('shell', {
  posix: ['sh', 'bash', 'zsh', 'dash', 'ksh'],
  powershell: ['pwsh'],
  cmd: ['cmd.exe'],
});

function forPosix(argument: string): string {
  if (/^[\w+,./:@-][\w%+,./:=@-]*$/.test(argument)) return argument;
  if (argument.includes("'") && !/["$`\\!]/.test(argument)) return `"${argument}"`;
  return `'${argument.replaceAll("'", "'\\''")}'`;
}

/** PowerShell takes curly quotes as quotes too, and splits a bare `-option` at a colon or a full stop. */
function forPowerShell(argument: string): string {
  if (/^(-?[a-z_]\w*|[a-z_][\w./-]*)$/i.test(argument)) return argument;
  return `'${argument.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

/**
 * cmd reads the line, and then the program splits it. A quote or a percent sign can only be escaped for cmd outside
 * quotes; and the program wants any backslashes before a quote doubled.
 */
function forCmd(argument: string): string {
  if (/^[\w+./:-]+$/.test(argument)) return argument;
  if (/[\r\n]/.test(argument)) {
    const problem = 'cmd has no way to write a line break inside an argument.';
    throw new StudioswingError('unsupported', problem, 'Rename the file, or use --shell powershell.');
  }
  const escapes: Record<string, string> = { '"': '"\\^""', '%': '"^%"', '': '' };
  return `"${argument.replace(/(\\*)(["%]|$)/g, (_, slashes: string, special: string) => slashes + slashes + escapes[special])}"`;
}

const quoters: Record<Shell, (argument: string) => string> = {
  posix: forPosix,
  powershell: forPowerShell,
  cmd: forCmd,
};

/** A program and its arguments as one line, in which each argument stays the text that it is. */
export function quoteCommand([program, ...args]: readonly string[], shell = 'posix'): string {
  const name = shellNames.parse(shell, '--shell');
  const quote = quoters[name];
  const call = name === 'powershell' && quote(program) !== program ? '& ' : '';
  return call + [program, ...args].map(quote).join(' ');
}
