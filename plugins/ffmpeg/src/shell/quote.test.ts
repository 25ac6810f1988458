import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convertFilter, ffmpegArgs, generateFilter, quoteCommand } from '../index.js';
import { awkwardTexts } from '../testing/texts.js';

const random = fc.sample(fc.string({ unit: fc.constantFrom(...` '"\\$\`!%^&;,=~@-‘a`) }), { seed: 1, numRuns: 300 });
const texts = [...awkwardTexts, ...random];

it.each(['sh', 'bash'])('quotes for %s', (shell) => {
  const all = [...texts, 'two\nlines'];
  const printed = execFileSync(shell, ['-c', quoteCommand(['printf', '%s\\0', ...all], shell)], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(all);
});

/** cmd's pass over a line: outside quotes, a caret escapes and the rest are syntax. A percent sign is never safe inside. */
function throughCmd(line: string): string {
  return line.replace(/"[^"]*"|\^(.)|[&|<>%"]/g, (found, escaped?: string) => {
    expect(found).toMatch(/^\^|^"[^%]*"$/);
    return escaped ?? found;
  });
}

/** Microsoft's "Parsing C command-line arguments". */
function splitArguments(line: string): string[] {
  const args = [''];
  let quoted = false;
  for (const [token, slashes] of line.matchAll(/(\\*)"|./g)) {
    if (token === ' ' && !quoted) args.push('');
    else if (slashes === undefined) args[args.length - 1] += token;
    else {
      args[args.length - 1] += '\\'.repeat(slashes.length >> 1) + '"'.repeat(slashes.length % 2);
      if (slashes.length % 2 === 0) quoted = !quoted;
    }
  }
  return args;
}

it('quotes for cmd, by its published rules', () => {
  expect(splitArguments(throughCmd(quoteCommand(['ffmpeg', ...texts], 'cmd')))).toEqual(['ffmpeg', ...texts]);
  expect(() => quoteCommand(['ffmpeg', 'two\nlines'], 'cmd')).toThrow('line break');
});

it('quotes for PowerShell', () => {
  const args = ['C:\\Program Files\\ffmpeg.exe', '-i', "it's ‘$x’.mp4", '-c:v', 'libx264', '1kb', 'a,b', '@x', ''];
  expect(quoteCommand(args, 'powershell')).toBe(
    "& 'C:\\Program Files\\ffmpeg.exe' -i 'it''s ‘‘$x’’.mp4' '-c:v' libx264 '1kb' 'a,b' '@x' ''",
  );
});

const filter = convertFilter(generateFilter('bars', { pixFmt: 'rgb24' }).format);

it.each([
  ['-y.mp4', './-y.mp4'],
  ['12:30.mp4', './12:30.mp4'],
  ['takes/12:30.mp4', 'takes/12:30.mp4'],
  ['C:\\clip.mp4', 'C:\\clip.mp4'],
  ['srt://localhost:9000', 'srt://localhost:9000'],
  ['-', '-'],
])('gives FFmpeg %s as %s', (name, path) => {
  expect(ffmpegArgs(filter, { input: name, output: name })).toEqual(['-i', path, '-vf', filter.graph, path]);
});

it.each([
  ['5.1.9-0+deb12u1', '-filter_script:v'],
  ['n7.0', '-/filter:v'],
  ['9', '-/filter:v'],
])('names a script to FFmpeg %s with %s', (ffmpegVersion, option) => {
  expect(ffmpegArgs(filter, { input: 'a', output: 'b', script: 'c', ffmpegVersion })).toEqual([
    '-i',
    'a',
    option,
    'c',
    'b',
  ]);
});
