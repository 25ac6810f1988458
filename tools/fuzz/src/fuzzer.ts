import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TargetEntry } from './targets.js';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export interface FuzzOptions {
  /** libFuzzer's own, such as `-max_total_time=60`. */
  readonly flags?: readonly string[];
  /** Inputs to run once each, in place of fuzzing. */
  readonly replay?: readonly string[];
  /** An input that takes more CPU seconds than this is a hang. */
  readonly cpuSeconds?: number;
  /** Return libFuzzer's log, and do not print it. */
  readonly quiet?: boolean;
}

/** All that the target's process may allocate. Node itself takes a few hundred. */
const mebibytes = 1536;

/** Builds the bridge in `folder`, where the function that it gives keeps each target's corpus and failing inputs. */
export function createFuzzer(
  folder: string,
): (target: TargetEntry, options: FuzzOptions) => { passed: boolean; log: string } {
  const [object, bridge] = [join(folder, 'bridge.o'), join(folder, 'bridge')];
  mkdirSync(folder, { recursive: true });
  // In two steps, so that the bridge's own branches are not counted.
  execFileSync('clang', ['-O1', '-Wall', '-Wextra', '-Werror', '-c', inProject('src/bridge.c'), '-o', object]);
  execFileSync('clang', ['-fsanitize=fuzzer', object, '-o', bridge]);

  return ({ name, url, covers }, { flags = [], replay = [], cpuSeconds = 10, quiet }) => {
    const corpus = join(folder, name);
    mkdirSync(corpus, { recursive: true });
    const { status, stderr } = spawnSync(
      bridge,
      [
        ...['-timeout=0', '-len_control=5', '-print_funcs=0', `-artifact_prefix=${corpus}-`, ...flags],
        ...(replay.length > 0 ? replay : [corpus]),
        ...['-ignore_remaining_args=1', String(cpuSeconds), String(mebibytes)],
        ...[process.execPath, inProject('dist/serve.js'), url, covers.source, corpus],
      ],
      { stdio: quiet ? 'pipe' : 'inherit' },
    );
    return { passed: status === 0, log: String(stderr ?? '') };
  };
}
