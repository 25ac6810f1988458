import { readFile } from 'node:fs/promises';
import { command, overwriteOption } from '../frame/index.js';
import { folderOptions } from './options.js';

const quoted = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(', ');

export const install = command({
  summary: 'Add the correcting filters, a test-signal source, LUTs and pages to OBS',
  description:
    "The files go in a folder named studioswing, among OBS's settings, and the script is added to Tools > Scripts " +
    'in every scene collection. Close OBS first: when it quits, it saves its own list of scripts.',
  options: folderOptions,
  examples: [['obs install', 'Install for each OBS that is found, Flatpak included']],
  async run({ options, print, note }) {
    for (const { folder, script, collections } of await (await import('@studioswing/obs')).install(options)) {
      print(`Installed in ${folder}`);
      if (collections.length > 0) print(`The script is in the scene collections ${quoted(collections)}.`);
      note(`If OBS is open now, choose Tools > Scripts, click +, and pick\n${script}`);
    }
    note('To use a filter, right-click a source, choose Filters, and click + under Effect Filters.');
  },
});

export const uninstall = command({
  summary: 'Remove what install added',
  description: 'Close OBS first. The LUTs that "obs doctor --fix" made stay, since sources may use them.',
  options: folderOptions,
  examples: [['obs uninstall', 'Remove the script, the LUTs and the pages']],
  async run({ options, print }) {
    const removed = await (await import('@studioswing/obs')).uninstall(options);
    if (removed.length === 0) print('Studioswing is not installed in OBS.');
    for (const { folder, collections } of removed) {
      print(`Removed from ${folder}`);
      if (collections.length > 0) print(`The script is no longer in the scene collections ${quoted(collections)}.`);
    }
  },
});

export const zip = command({
  summary: 'Write the script, LUTs and pages as a zip, for a computer that has no Node',
  operands: ['OUT.zip'],
  options: overwriteOption,
  examples: [['obs zip studioswing-obs.zip', 'Make a copy to hand to a streamer']],
  async run({ operands: [path], options, signal }) {
    const [{ zipPath }, { writeOutput }] = await Promise.all([
      import('@studioswing/obs'),
      import('@studioswing/media'),
    ]);
    await writeOutput(path, await readFile(zipPath), { ...options, signal });
  },
});
