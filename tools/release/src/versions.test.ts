import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder, shell } from './testing/stranger.js';
import { copyRepository, publishedPackages, root } from './testing/workspace.js';

const scratch = scratchFolder();
const copy = join(scratch, 'repository');
const names = publishedPackages().map(({ name }) => name);

function writeChangeset(packages: readonly string[], bump: string): void {
  const header = packages.map((name) => `'${name}': ${bump}\n`).join('');
  writeFileSync(join(copy, '.changeset/trial.md'), `---\n${header}---\n\nA trial.\n`);
}

/** The packages that Changesets would release for one change. */
async function dryRun(name: string, bump: string): Promise<string[]> {
  writeChangeset([name], bump);
  await shell(copy, '../node_modules/.bin/changeset status --output ../plan.json');
  rmSync(join(copy, '.changeset/trial.md'));
  const { releases } = JSON.parse(readFileSync(join(scratch, 'plan.json'), 'utf8'));
  return (releases as Record<string, string>[]).flatMap(({ name, type }) => (type === 'none' ? [] : name)).sort();
}

// A release comes first. It uses up the pending changesets, and leaves 0.0.0, where no range is wider than a version.
beforeAll(async () => {
  await copyRepository(copy);
  // Above the copy, where npm finds Changesets but changes nothing.
  symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'));
  writeChangeset(names, 'patch');
  await shell(copy, 'npm run release:version');
});

test('a release gives each package a version and a changelog, and leaves a workspace that installs', async () => {
  const before = publishedPackages();
  const lock = JSON.parse(readFileSync(join(copy, 'package-lock.json'), 'utf8'));
  for (const [index, { name, version, folder }] of publishedPackages(copy).entries()) {
    expect(version).not.toBe(before[index].version);
    expect(readFileSync(join(copy, folder, 'CHANGELOG.md'), 'utf8')).toContain(`## ${version}\n`);
    expect(lock.packages[folder].version).toBe(version);
    expect(lock.packages[`node_modules/${name}`]).toMatchObject({ link: true, resolved: folder });
  }
  expect(readdirSync(join(copy, '.changeset'))).toEqual(['config.json']);
  await shell(copy, 'npm ci --dry-run --ignore-scripts');
});

test.each([
  ['@studioswing/ffmpeg', 'patch'],
  ['@studioswing/gstreamer', 'minor'],
  ['@studioswing/obs', 'major'],
])('a change to %s (%s) releases it and the command, and nothing else', async (plugin, bump) => {
  expect(await dryRun(plugin, bump)).toEqual([plugin, 'studioswing']);
});

test('the least change to the core releases every package, since all use its internal entry point', async () => {
  expect(await dryRun('@studioswing/core', 'patch')).toEqual([...names].sort());
});
