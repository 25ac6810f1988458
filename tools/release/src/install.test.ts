import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build, type Rolldown } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { createProject, scratchFolder, shell } from './testing/stranger.js';
import { copyRepository, packInto, publishedPackages, root, tarballName } from './testing/workspace.js';

const scratch = scratchFolder();
const tarballs = join(scratch, 'tarballs');
const packages = publishedPackages();
const libraries = packages.filter(({ name }) => name !== 'studioswing');
/** The git way installs and builds the whole workspace. As everywhere, the limit only catches a hang. */
const patience = 900_000;

/** 100% red as BT.709's equations give it. */
const red = [63, 102, 240];

beforeAll(async () => {
  mkdirSync(tarballs);
  await packInto(tarballs);
});

/** What the command must do wherever it is installed. */
function testCommand(project: string): void {
  const studioswing = (args: string) =>
    shell(project, `node_modules/.bin/studioswing ${args}`, { STUDIOSWING_CACHE: join(scratch, 'cache') });

  test('it generates, converts and diagnoses', async () => {
    await studioswing('generate card card.y4m --size 640x360 --to bt709 --frames 2');
    await studioswing('convert card.y4m right.y4m --to bt601');
    await studioswing('convert right.y4m wrong.y4m --from bt709');
    const faultsOf = async (file: string) => {
      const { findings } = JSON.parse(await studioswing(`diagnose ${file} --json || [ $? = 1 ]`));
      return (findings as Record<string, string>[]).flatMap(({ code, severity }) => (severity === 'info' ? [] : code));
    };
    expect([await faultsOf('right.y4m'), await faultsOf('wrong.y4m')]).toEqual([[], ['matrix-mismatch']]);
  });

  test('it builds the GStreamer plugin, which gst-launch-1.0 then runs', { timeout: patience }, async () => {
    const plugin = (await studioswing('gst --plugin-path')).trim();
    expect(plugin.startsWith(scratch)).toBe(true);
    const line =
      'videotestsrc pattern=red num-buffers=1 ! video/x-raw,format=BGRA,width=4,height=1 ! swingconvert to=bt709 ! ' +
      'video/x-raw,format=Y444 ! filesink location=red.yuv';
    await shell(project, `gst-launch-1.0 ${line}`, {
      GST_PLUGIN_PATH: plugin,
      GST_REGISTRY: join(project, 'registry'),
    });
    expect([...readFileSync(join(project, 'red.yuv'))]).toEqual(red.flatMap((code) => Array(4).fill(code)));
    // So that the other installation compiles its own. The engine's kernels, which are slow to compile, are shared.
    rmSync(plugin, { recursive: true });
  });

  test('it has the files that it serves and installs for OBS', async () => {
    await studioswing('obs zip obs.zip');
    expect(readFileSync(join(project, 'obs.zip')).includes('studioswing.lua')).toBe(true);
  });
}

describe('installed from the tarballs', () => {
  const project = createProject(join(scratch, 'from-tarballs'));

  beforeAll(async () => {
    await shell(project, 'npm install ../tarballs/*.tgz');
    cpSync(join(import.meta.dirname, 'testing/convert-red.js'), join(project, 'convert-red.js'));
  });

  testCommand(project);

  test('a program converts with the core and the engine', async () => {
    writeFileSync(join(project, 'main.js'), `console.log((await import('./convert-red.js')).codes.join())`);
    expect((await shell(project, 'node main.js')).trim()).toBe(red.join());
  });

  test('every library loads, and its types stand on what it installs', async () => {
    const imports = libraries.map(({ name }, index) => `export * as library${index} from '${name}';`).join('\n');
    for (const file of ['all.js', 'all.ts']) writeFileSync(join(project, file), imports);
    await shell(project, 'node all.js');
    const options = '--noEmit --strict --module nodenext --types node --typeRoots "$MODULES/@types"';
    await shell(project, `"$MODULES/.bin/tsc" ${options} all.ts`, { MODULES: join(root, 'node_modules') });
  });

  test('the libraries that do no I/O bundle for a browser, and run with nothing of Node', async () => {
    const others = ['measure', 'sdi', 'analogue'].map((name) => `export * as ${name} from '@studioswing/${name}';`);
    const entry = join(project, 'page.js');
    writeFileSync(entry, [`export * from './convert-red.js';`, ...others].join('\n'));
    const [{ output }] = (await build({
      root: project,
      configFile: false,
      logLevel: 'error',
      build: { lib: { entry, formats: ['iife'], name: 'page' }, write: false, minify: false },
    })) as Rolldown.RolldownOutput[];
    // Vite puts a stub in the place of a module of Node's.
    expect(output[0].moduleIds.filter((id) => id.includes('browser-external'))).toEqual([]);
    expect(runInNewContext(`${output[0].code}; page.codes.join()`, { TextDecoder, TextEncoder })).toBe(red.join());
  });
});

describe('installed from a git URL', () => {
  const project = createProject(join(scratch, 'from-git'));

  beforeAll(async () => {
    const repository = await copyRepository(join(scratch, 'repository'));
    await shell(project, 'npm install "$URL"', { URL: `git+${pathToFileURL(repository)}` });
    rmSync(repository, { recursive: true });
  }, patience);

  testCommand(project);

  test('it brings none of the tools that built it', () => {
    const installed = readdirSync(join(project, 'node_modules/studioswing-workspace/node_modules'));
    expect(installed).toContain('studioswing');
    expect(installed.filter((name) => /^(nx|typescript|vite|rolldown|eslint)$/.test(name))).toEqual([]);
  });
});

const plugins = packages.filter(({ folder }) => folder.startsWith('plugins/'));

test.each(plugins)("$name works alone, without the other plugins' dependencies", async (plugin) => {
  // The overrides stand in for a registry: npm takes a tarball only if something depends on it.
  const overrides = Object.fromEntries(
    packages.map((each) => [each.name, `file:${join(tarballs, tarballName(each))}`]),
  );
  const dependencies = { [plugin.name]: overrides[plugin.name] };
  const project = createProject(join(scratch, plugin.folder.replace('/', '-')), { dependencies, overrides });
  await shell(project, `npm install && node --input-type=module --eval "import '${plugin.name}'"`);

  const others = plugins.filter((other) => other !== plugin);
  const theirs = others.flatMap(({ name, dependencies, peerDependencies }) => [
    name,
    ...Object.keys({ ...dependencies, ...peerDependencies }).filter((dependency) => !(dependency in overrides)),
  ]);
  expect(theirs.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
});
