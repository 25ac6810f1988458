import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shell } from './stranger.js';

export const root = join(import.meta.dirname, '../../../..');

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

export interface Published extends Manifest {
  /** From the workspace's root, such as `plugins/obs`. */
  readonly folder: string;
}

export function publishedPackages(workspace = root): Published[] {
  return ['packages', 'plugins']
    .flatMap((group) => readdirSync(join(workspace, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(workspace, folder, 'package.json')))
    .map((folder) => ({ ...JSON.parse(readFileSync(join(workspace, folder, 'package.json'), 'utf8')), folder }));
}

export function tarballName({ name, version }: Manifest): string {
  return `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
}

/** Packs what has been built. It must not build again, since other projects' tests are running on that build. */
export async function packInto(folder: string): Promise<void> {
  await shell(root, 'npm run tarballs --ignore-scripts -- --pack-destination "$FOLDER"', { FOLDER: folder });
}

/** Makes a repository whose one commit holds the files under test, with any changes that are not yet committed. */
export async function copyRepository(folder: string): Promise<string> {
  const files = await shell(root, 'git ls-files -z --cached --others --exclude-standard');
  for (const file of files.split('\0').filter((file) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(folder, file), { verbatimSymlinks: true });
  }
  const git = 'git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
  await shell(folder, `git init --quiet --initial-branch=main && git add --all && ${git} commit --quiet -m copy`);
  return folder;
}
