import { spawnSync } from 'node:child_process';

/** For the libraries that cannot say their own version. */
export function packageVersion(name: string): string {
  return (
    String(spawnSync('dpkg-query', ['--show', '--showformat=${Version}', name]).stdout ?? '') || '(version unknown)'
  );
}
