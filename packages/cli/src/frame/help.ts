import type { Command, Example, Group } from './command.js';
import { type Option, optionName } from './options.js';
import { columns, wrap } from './terminal.js';

function optionSyntax(key: string, { short, placeholder }: Option<unknown>): string {
  return [short && `-${short},`, optionName(key), placeholder].filter(Boolean).join(' ');
}

export function usageLine({ operands = [], options = {}, passThrough }: Command, path: string): string {
  const entries = Object.entries(options);
  return [
    path,
    ...operands,
    ...entries.flatMap(([key, option]) => (option.required ? [optionSyntax(key, option)] : [])),
    ...(entries.some(([, option]) => !option.required) ? ['[OPTIONS]'] : []),
    ...(passThrough === undefined ? [] : [`[-- ${passThrough}]`]),
  ].join(' ');
}

function exampleSection(examples: readonly Example[]): string[] {
  const lines = examples.map(([args, purpose]) => `  # ${purpose}\n  studioswing ${args}`);
  return lines.length === 0 ? [] : [`Examples:\n${lines.join('\n')}`];
}

function introduction({ summary, description }: Command | Group): string[] {
  const paragraphs = description?.trim().split('\n') ?? [];
  const text = paragraphs.map((line) => (line.startsWith(' ') ? line : wrap(line).join('\n'))).join('\n');
  return [`${summary}.`, ...(text === '' ? [] : [text])];
}

export function commandHelp(command: Command, path: string): string {
  const rows = Object.entries(command.options ?? {}).map(([key, option]) => [optionSyntax(key, option), option.help]);
  return [
    `Usage: ${usageLine(command, path)}`,
    ...introduction(command),
    `Options:\n${columns([...rows, ['-h, --help', 'Show this help']], '  ')}`,
    ...exampleSection(command.examples),
  ].join('\n\n');
}

/** A group shows the examples that it is given, or else the first of each of its commands. */
export function groupHelp(group: Group, path: string, examples?: readonly Example[]): string {
  const members = Object.entries(group.commands);
  const rows = members.map(([name, { summary }]) => [name, summary]);
  return [
    `Usage: ${path} COMMAND [ARGUMENTS]`,
    ...introduction(group),
    `Commands:\n${columns(rows, '  ')}`,
    ...exampleSection(examples ?? members.flatMap(([, each]) => ('examples' in each ? each.examples.slice(0, 1) : []))),
    `"${path} COMMAND --help" describes a command.`,
  ].join('\n\n');
}
