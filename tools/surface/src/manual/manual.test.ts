import { describe, test } from 'vitest';
import { examplesOf, type HelpPage, optionsOf, pinnedHelp, subcommandsOf } from '../help.js';
import { scratchFolder } from '../testing/scratch.js';
import { blocksOf, markdownPages, readPage, spansOf } from './markdown.js';
import { type Step, stepsOf } from './steps.js';
import { hasStandIn } from './testing/stand-ins.js';
import { terminalIn } from './testing/terminal.js';
import { typeErrors } from './type-check.js';

const type = terminalIn(scratchFolder());
const shell = (code: string) => stepsOf({ language: 'sh', code });
const stepsOfPage = (page: string) => blocksOf(readPage(page)).flatMap(stepsOf);

const pages = markdownPages().filter((page) => blocksOf(readPage(page)).length > 0);
const help = pinnedHelp();

/** In the order of the group's own list, in which one example's output is the next one's input. */
function commandsUnder(page: HelpPage): HelpPage[] {
  const below = subcommandsOf(page).flatMap((name) =>
    help.filter(({ path }) => `${path}` === `${[...page.path, name]}`),
  );
  return below.length > 0 ? below : [page];
}

/** What some pages say that their commands print. */
const promised: Record<string, RegExp[]> = {
  'docs/gstreamer.md': [
    /Exact video converter/,
    /matrix-mismatch[^]*capssetter caps=video\/x-raw,colorimetry=2:4:5:1,chroma-site=mpeg2/,
  ],
  'docs/gstreamer-node.md': [/^10$/m, /^0 .*\n0\.04 .*$/m, /^\{ luma: [\d.]+ \}\n\{ luma: [\d.]+ \}$/m],
};

/** An example that a page has too is run there, unless a later example needs its file. */
function notInPages(examples: Step[]) {
  const manual = pages.flatMap((page) => blocksOf(readPage(page)).map(({ code }) => code)).join('');
  const lines = new Set(manual.split('\n').map((line) => line.replace(/^npx | +#.*/g, '')));
  const filesOf = ({ written }: Step): string[] => written.match(/\S+\.\w+/g) ?? [];
  return examples.filter((step, index) => {
    const later = examples.slice(index + 1).flatMap(filesOf);
    return !lines.has(step.written) || filesOf(step).some((file) => later.includes(file) && !hasStandIn(file));
  });
}

describe.concurrent('runs as written:', () => {
  test.for(pages)('%s', async (page, { expect }) => {
    const outcomes = await type(stepsOfPage(page));
    expect(outcomes.filter(({ failed }) => failed)).toEqual([]);
    for (const text of promised[page] ?? []) expect(outcomes.map(({ printed }) => printed).join('\n')).toMatch(text);
  });

  // A group repeats its commands' examples. The program has examples of its own.
  const owners = help.filter(({ path }) => path.length <= 1);
  test.for(owners.map((page) => [['studioswing', ...page.path].join(' '), page] as const))(
    '%s --help',
    async ([, owner], { expect }) => {
      const own = owner.path.length === 0 ? [owner] : commandsUnder(owner);
      expect(own.filter((page) => examplesOf(page) === '')).toEqual([]);
      const outcomes = await type(notInPages(own.map(examplesOf).flatMap(shell)));
      expect(outcomes.filter(({ failed }) => failed)).toEqual([]);
    },
  );
});

test.for(markdownPages())('the commands and options that the text of %s mentions exist', (page, { expect }) => {
  const mentions = spansOf(readPage(page)).filter((span) => /^(npx )?studioswing [a-z]/.test(span));
  const wrong = mentions.filter((span) => {
    const words = span.replace(/^npx /, '').split(' -- ')[0].split(' ').slice(1);
    const named = help.filter(({ path }) => path.every((word, index) => word === words[index]));
    const command = named.reduce((longest, each) => (each.path.length > longest.path.length ? each : longest));
    if (subcommandsOf(command).length > 0) return /^[a-z]+$/.test(words[command.path.length] ?? '');
    return words.some((word) => /^--./.test(word) && !optionsOf(command).includes(word.split('=')[0]));
  });
  expect(wrong).toEqual([]);
});

test("the manual's TypeScript type-checks", ({ expect }) => {
  const programs = pages.flatMap((page) =>
    stepsOfPage(page).flatMap(({ language, code }, index) =>
      language === 'ts' ? [[`${page}.step-${index + 1}`, code] as const] : [],
    ),
  );
  const wrong = ['wrong', "import { videoFormat } from '@studioswing/core';\nvideoFormat({ width: 2 });"] as const;
  const errors = typeErrors(new Map([...programs, wrong]));
  expect(errors).toEqual([expect.stringMatching(/^wrong\.mts.*missing.*height/s)]);
});

describe('this test notices', () => {
  test('a command that fails, wherever it stands', async ({ expect }) => {
    const script = `
      studioswing info 625 \\
        --no-such-option
      echo "$(studioswing info absent.y4m)"
      for name in a b; do
        echo $name
      done
      false`;
    const outcomes = await type([...shell(script), ...stepsOf({ language: 'js', code: 'frame.format;' })]);
    expect(outcomes.map(({ failed }) => failed)).toEqual([true, true, false, true, true]);
    expect(outcomes[2].printed).toBe('a\nb');
  });

  test.for([
    ['', 'ls'],
    ['bash', 'ls'],
    ['text', 'studioswing info'],
  ])('a block tagged "%s" that holds "%s"', ([language, code], { expect }) => {
    const [block] = blocksOf(`1. In a list:\n\n   \`\`\`${language}\n   ${code}\n   \`\`\`\n`);
    expect(() => stepsOf(block)).toThrow('neither run nor listed');
  });
});
