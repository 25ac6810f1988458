import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { videoFormat } from '@studioswing/core';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { convertFilter, FilterStream } from '../index.js';
import { ffmpeg, hosts } from '../testing/hosts.js';
import { flat, middleOf } from '../testing/pictures.js';
import { awkwardTexts } from '../testing/texts.js';

const input = FilterStream.input();

describe('printing', () => {
  it.each<[FilterStream, string]>([
    [input, 'null'],
    [input.filter('scale', { w: 640, h: -2, flags: undefined }).filter('hflip'), 'scale=w=640:h=-2,hflip'],
    [
      input.filter('hstack', { shortest: true }, input.filter('hflip')),
      'split[a][b];[a]hflip[c];[b][c]hstack=shortest=1',
    ],
    [input.filter('overlay', {}, FilterStream.source('color')), 'color[a];null[b];[b][a]overlay'],
    [input.fork(2, 'extractplanes', { planes: 'u+v' })[1], 'extractplanes=planes=u+v[a][b];[a]nullsink;[b]null'],
    [input.filter('select', { e: 'gt(n,2)' }), "select=e='gt(n,2)'"],
  ])('%s', (stream, text) => expect(String(stream)).toBe(text));

  it('prints a graph of very many paths backwards between its ends, which FFmpeg 9 needs to run it in good time', () => {
    const joined = Array.from({ length: 7 }).reduce<FilterStream>(
      (stream) => stream.filter('hstack', {}, stream),
      input,
    );
    expect(String(joined)).toMatch(
      /^split\[a]\[b];\[k]\[l]hstack,split\[m]\[n];.*;\[a]\[b]hstack,[^;]*;\[m]\[n]hstack$/,
    );
  });

  it('splits sound as sound, and keeps clear of the labels that were given', () => {
    const sound = FilterStream.input('0:a');
    expect(FilterStream.graph({ a: sound.filter('volume'), b: sound })).toBe(
      '[0:a]asplit[c][d];[c]volume[a];[d]anull[b]',
    );
  });

  it('refuses a name that would be read as syntax', () => {
    expect(() => input.filter('scale=1:1,movie')).toThrow('cannot be the name of an FFmpeg filter');
    expect(() => input.filter('scale', { 'w:h': 1 })).toThrow('cannot be the name of an FFmpeg option');
  });
});

describe.each(hosts)('in FFmpeg $ffmpegVersion', (host) => {
  const format = videoFormat({ width: 16, height: 8, pixelFormat: 'yuv420p', colour: 'bt601' });

  it('keeps any value as text', () => {
    const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const random = fc.sample(fc.string({ unit: fc.constantFrom(...` \t'"\\:,;[]=%a`), minLength: 1 }), {
      seed: 1,
      numRuns: 100,
    });
    const texts = [...awkwardTexts, ...random];
    const file = join(folder, "it's [a],b;c:d.txt");
    const tagged = texts.reduce((stream, value, key) => stream.filter('metadata', { mode: 'add', key, value }), input);
    host.run(String(tagged.filter('metadata', { mode: 'print', file: `file:${file}` })), [
      flat(format, [16, 128, 128]),
    ]);
    expect(existsSync(file)).toBe(true);
    expect(readFileSync(file, 'utf8').replace(/^.*\n/, '')).toBe(texts.map((text, key) => `${key}=${text}\n`).join(''));
  });

  it('takes graphs joined by commas, though their labels are the same', () => {
    const there = convertFilter(format, { to: 'bt709' });
    const back = convertFilter(there.format, { to: 'bt601', without: ['zscale'] });
    const [output] = host.run(`hflip,${there.graph},${back.graph},${there.graph},vflip`, [flat(format, [81, 90, 240])]);
    expect(middleOf(output)).toEqual([62, 102, 240]);
  });

  it('takes a conversion as one part of a graph', () => {
    const converted = input.through(convertFilter(format, { range: 'full' }));
    const [output] = host.run(String(converted.filter('vstack', {}, converted)), [flat(format, [235, 128, 128])]);
    expect([output.format.height, ...middleOf(output)]).toEqual([16, 255, 128, 128]);
  });
});

it('keeps any label as text', () => {
  const source = FilterStream.source('nullsrc', { s: '2x2', d: 0.04 }).filter('format', { pix_fmts: 'gray' });
  const graph = FilterStream.graph(Object.fromEntries(awkwardTexts.map((label) => [label, source])));
  const maps = awkwardTexts.flatMap((label) => ['-map', FilterStream.label(label)]);
  const { stdout } = ffmpeg(['-filter_complex', graph, ...maps, '-f', 'framecrc', '-']);
  expect(String(stdout).match(/^#dimensions/gm)).toHaveLength(awkwardTexts.length);
});
