import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { checkPackage, createPackageFromTarballData, type Package } from '@arethetypeswrong/core';
import { filterProblems } from '@arethetypeswrong/core/problems';
import { publint } from 'publint';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from './testing/stranger.js';
import { packInto, publishedPackages, root, tarballName } from './testing/workspace.js';

const tarballs = scratchFolder();
const packages = publishedPackages();

beforeAll(() => packInto(tarballs));

describe.each(packages)('$name', (manifest) => {
  const { name, dependencies = {}, peerDependencies = {} } = manifest;
  const inside = `/node_modules/${name}/`;
  let tarball: Uint8Array<ArrayBuffer>;
  let contents: Package;
  let files: string[];

  beforeAll(() => {
    tarball = new Uint8Array(readFileSync(join(tarballs, tarballName(manifest))));
    contents = createPackageFromTarballData(tarball);
    files = contents.listFiles().map((path) => path.slice(inside.length));
  });

  test('has its README and the licence, and no tests, sources or leavings of the build', () => {
    expect(contents.readFile(`${inside}LICENSE`)).toBe(readFileSync(join(root, 'LICENSE'), 'utf8'));
    expect(files).toContain('README.md');
    const unwanted = /\.test\.|(^|\/)(testing|src)\/|(?<!\.d)\.ts$|\.(map|snap|tsbuildinfo|tgz|o|so|node)$|tsconfig/;
    expect(files.filter((file) => unwanted.test(file))).toEqual([]);
  });

  test('imports only what it holds or declares, and declares only what it imports', () => {
    const code = files.filter((file) => /\.(js|d\.ts)$/.test(file));
    const texts = code.map((file) => contents.readFile(inside + file));
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    const isThere = (file: string, specifier: string) => {
      if (isBuiltin(specifier) || declared.some((other) => `${specifier}/`.startsWith(`${other}/`))) return true;
      const target = posix.join(posix.dirname(file), specifier);
      return files.includes(file.endsWith('.d.ts') ? target.replace(/\.js$/, '.d.ts') : target);
    };
    const missing = code.flatMap((file, index) =>
      ts
        .preProcessFile(texts[index], true, true)
        .importedFiles.filter(({ fileName }) => !isThere(file, fileName))
        .map(({ fileName }) => `${file} imports ${fileName}`),
    );
    expect(missing).toEqual([]);

    const isNamed = (other: string) => texts.some((text) => new RegExp(`['"]${other}['"/]`).test(text));
    expect(Object.keys(dependencies).filter((other) => !isNamed(other))).toEqual([]);
  });

  test("takes its siblings' exact versions, since their internal entry points may change in any release", () => {
    const siblings = packages.filter((other) => other.name in dependencies);
    expect(dependencies).toMatchObject(Object.fromEntries(siblings.map((other) => [other.name, other.version])));
  });

  test('passes publint', async () => {
    expect((await publint({ pack: { tarball: tarball.buffer }, level: 'warning' })).messages).toEqual([]);
  });

  // The command has no API, and so no types.
  if (name === 'studioswing') return;

  test('passes attw as a package of ES modules', async () => {
    const analysis = await checkPackage(contents);
    if (!analysis.types) expect.fail('It has no types.');
    const problems = (['node16-esm', 'bundler'] as const).flatMap((resolutionKind) =>
      filterProblems(analysis, { resolutionKind }),
    );
    expect(problems).toEqual([]);
  });
});

test('the lockfile and the npm settings name no registry', () => {
  const lock = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const sources = Object.values<{ resolved?: string }>(lock.packages).flatMap(({ resolved }) => resolved ?? []);
  expect(sources.filter((source) => source.includes(':'))).toEqual([]);
  expect(readFileSync(join(root, '.npmrc'), 'utf8')).not.toContain('//');
});
