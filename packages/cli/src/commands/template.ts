import {
  checkFilter,
  type FilterTemplate,
  filterTemplate,
  filterTemplates,
  type TemplateFailure,
} from '@studioswing/core';
import { chromaFilterNames, filterPasses, type Polyline } from '@studioswing/core/internal';
import { short } from '../figures/numbers.js';
import { choice, columns, command, custom, jsonOption, usageError } from '../frame/index.js';

const mostTaps = 4096;

function parseTaps(typed: string, option: string): number[] {
  const words = typed.split(/[\s,;[\](){}]+/).filter((word) => word !== '');
  const wrong = words.find((word) => !Number.isFinite(Number(word)));
  if (wrong === undefined && words.length <= mostTaps) return words.map(Number);
  const problem =
    wrong === undefined ? `${option} has ${words.length} taps.` : `${option}: "${wrong}" is not a number.`;
  throw usageError(problem, `Give up to ${mostTaps} numbers with commas between them, such as 1,2,1.`);
}

function parseHertz(typed: string, option: string): number {
  const [, digits, mega] = /^([\d.e]+) ?(M?)(?:Hz)?$/i.exec(typed) ?? [];
  const hertz = Number(digits) * (mega ? 1e6 : 1);
  if (hertz >= 1e6 && hertz < Infinity) return hertz;
  throw usageError(
    `${option} cannot be "${typed}".`,
    'Give a million samples a second or more, such as 27000000 or 27M.',
  );
}

function limitsText({ name, title, verified, ripple, loss, delay, halfAmplitude }: FilterTemplate): string {
  const line = (points: Polyline): string => points.map(([at, limit]) => `${short(limit)} at ${short(at)}`).join(', ');
  const rows = [
    ['Ripple, ± dB at MHz', line(ripple)],
    ['Least loss, dB at MHz', line(loss)],
    ['Delay, ± ns at MHz', line(delay)],
    ...(halfAmplitude ? [['Skew-symmetric about', `half amplitude at ${halfAmplitude} MHz`]] : []),
  ];
  return `${name}: ${title}${verified ? '' : ' (limits unverified)'}\n${columns(rows, '  ')}`;
}

function failureText({ limit, from, to, worst: { megahertz, value, allowed } }: TemplateFailure): string[] {
  const unit = { ripple: ' dB', loss: ' dB', delay: ' ns', symmetry: '' }[limit];
  const bound = limit === 'loss' ? `at least ${short(allowed, 2)} is needed` : `±${short(allowed)} is allowed`;
  return [
    limit,
    `${short(from)} to ${short(to)} MHz`,
    `${short(value)}${unit} at ${short(megahertz)} MHz, where ${bound}`,
  ];
}

export default command({
  summary: "Show the filter templates of BT.601 and BT.1847, or test a filter's taps against one",
  description: `
TEMPLATE is ${filterTemplates.map(({ name }) => name).join(', ')}, or a figure such as figure-5. A filter that fails exits with 1, and each band in which it fails is listed.`,
  operands: ['[TEMPLATE]'],
  options: {
    taps: custom('LIST', 'The taps of a FIR filter, at any scale', parseTaps),
    sampleRate: custom(
      'HZ',
      "The filter's samples a second, such as 27M (default: the template's, for luma)",
      parseHertz,
    ),
    chromaFilter: choice('K', 'Test how convert halves chroma: bilinear, box or bt601', chromaFilterNames),
    ...jsonOption,
  },
  examples: [
    ['template', 'The limits of every template'],
    ['template figure-5 --chroma-filter bt601', "Test convert's half-band filter"],
    ['template figure-5 --taps 1,2,1', 'See where a short filter fails'],
  ],
  run({ operands: [name], options: { taps: given, chromaFilter, sampleRate, json }, print, printJson }) {
    const [whole, half] = [1, 2].map((factor) => ({ factor, offset: 0 }));
    const taps = given ?? (chromaFilter && filterPasses(whole, half, chromaFilter, 'horizontal')[0].fields[0][0].taps);
    if (!taps) {
      const templates = name === undefined ? filterTemplates : [filterTemplate(name)];
      return json ? printJson({ version: 1, templates }) : print(templates.map(limitsText).join('\n\n'));
    }
    if (name === undefined) {
      throw usageError('There is no TEMPLATE to test the filter against.', 'Name one, such as figure-5.');
    }
    if (given && chromaFilter) throw usageError('--taps and --chroma-filter both give a filter.', 'Leave one out.');

    const template = filterTemplate(name);
    const result = checkFilter({ taps, sampleRate }, template);
    const verdict = `The filter ${result.pass ? 'is inside' : 'fails'} ${template.title.replace(/:.*/, '')}${template.verified ? '' : ' (limits unverified)'}.`;
    const figures = `Its ripple is ${short(result.ripple)} dB, and its stop band at least ${short(result.stopBandLoss, 2)} dB down.`;
    if (json) printJson({ version: 1, template: template.name, verified: template.verified, ...result });
    else print([`${verdict} ${figures}`, columns(result.failures.map(failureText), '  ')].join('\n').trimEnd());
    return result.pass ? 0 : 1;
  },
});
