/** A change to a command or a program of the manual, without which a test cannot run it. */
export interface Substitution {
  readonly find: RegExp;
  /** A replacement for `String.replace`. */
  readonly put?: string;
  /** TypeScript that is not run is still type-checked. */
  readonly notRun?: true;
  readonly reason: string;
}

/** Matches the start of a program that uses a variable which it does not declare. */
function lacking(name: string): RegExp {
  return new RegExp(
    String.raw`^(?=import )(?=[^]*[(,] ?${name}[.,)])(?![^]*(const \[?|\()${name}\b(, \w+\]| of| =|\) =>))`,
  );
}

/** Applied in order. All else runs exactly as it is written. */
export const substitutions: readonly Substitution[] = [
  {
    find: /^(npm|npx nx) /,
    notRun: true,
    reason: 'It installs, or runs a script of the workspace, as this test is. tools/release tests the installs',
  },
  { find: /^check-archive\.sh /, notRun: true, reason: 'It needs an archive and hosts. examples tests both forms' },
  {
    find: /^(?=import .*conformanceSuite)/,
    put: `import { runReference as myHost } from '@studioswing/core';\nimport { it } from 'vitest';\n`,
    notRun: true,
    reason: "It is a part of a host's tests. Each plugin has the like",
  },
  { find: /\bnpx studioswing\b/g, put: 'studioswing', reason: 'The scratch folder is no npm project' },
  { find: /\bautovideosink\b/g, put: 'fakesink', reason: 'There is no screen' },
  { find: /\bobs doctor\b(?!.*--yes).*--fix\b/, put: '$& --yes', reason: 'There is nobody to ask' },
  { find: /^studioswing (obs serve\b.*)/, put: 'interrupt_once_it_prints $1', reason: 'It runs until Ctrl-C' },
  {
    find: /^studioswing generate (?!--list|.*--frames|.*--duration)(card |.*\.(mkv|mp4|mov)\b).*/,
    put: '$& --frames 1',
    reason: 'Ten seconds of HD take too long to make',
  },
  { find: /--frames \d{2,}/g, put: '--frames 2', reason: 'So many frames take too long' },
  { find: /--duration [\d.]+/g, put: '--duration 0.1', reason: 'So many frames take too long' },
  {
    find: lacking('frame'),
    put: `import { createGenerator as given } from '@studioswing/core';
      const [frame, time] = [given('bars', { system: '625' }).frame(0), 0];\n`,
    reason: "The frame is the reader's own",
  },
  {
    find: /new ImageData\(([\w.]+), ([\w.]+)\)/g,
    put: '{ data: new Uint8ClampedArray(4 * $1 * $2) }',
    reason: 'Node has no ImageData',
  },
];
