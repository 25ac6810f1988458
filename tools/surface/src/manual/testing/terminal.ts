import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { type RealObs, startFaultyObs } from '../../testing/obs.js';
import { binary, root } from '../../workspace.js';
import type { Step } from '../steps.js';
import { withoutTypes } from '../type-check.js';
import { standInStore } from './stand-ins.js';

export interface Outcome {
  readonly written: string;
  readonly failed: boolean;
  /** Both streams. */
  readonly printed: string;
}

const needsObs = /\bobs (doctor|serve|install|uninstall)\b|@studioswing\/obs/;

/** These exit with 1 when they find a fault, which is what they are for. */
const mayFindFaults = /\b(check|diagnose|report|gst|template|inspect|measure|obs doctor)\b/;

/** A failure inside `$(...)` or early in a pipe would be lost, so the command itself records it. */
const command = `#!/bin/sh
"$NODE" "$BINARY" "$@"
status=$?
[ $status -le 1 ] || : >"$STEP.failed"
exit $status
`;

const preamble = `
interrupt_once_it_prints() {
  "$NODE" "$BINARY" "$@" >"$STEP.line" &
  until [ -s "$STEP.line" ] || ! kill -0 $!; do sleep 0.1; done
  kill -INT $!
  wait $!
}`;

function environment(folder: string, obs?: RealObs): NodeJS.ProcessEnv {
  return {
    PATH: [join(folder, 'bin'), dirname(process.execPath), process.env.PATH, '/usr/sbin', '/sbin'].join(':'),
    LANG: 'C.UTF-8',
    HOME: join(folder, 'home'),
    ...(obs && { XDG_CONFIG_HOME: dirname(obs.address.configDir) }),
    // The compiled plugin and GStreamer's registry take long to make, and the other tests have made them.
    XDG_CACHE_HOME: process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    STUDIOSWING_CACHE: process.env.STUDIOSWING_CACHE,
    NODE: process.execPath,
    BINARY: binary,
    ROOT: root,
  };
}

async function runIsolated(folder: string, obs?: RealObs): Promise<void> {
  const socketPath = join(folder, 'obs');
  const relay =
    obs && createServer((client) => pipeline(client, connect(obs.address.port, '127.0.0.1'), client, () => undefined));
  if (relay) await once(relay.listen(socketPath), 'listening');
  const namespaces = ['--map-root-user', '--net', '--pid', '--fork', '--kill-child'];
  const inside = [join(import.meta.dirname, 'namespace.js'), join(folder, 'script')];
  const wayOut = obs ? [socketPath, String(obs.address.port)] : [];
  const child = spawn('unshare', [...namespaces, process.execPath, ...inside, ...wayOut], {
    cwd: join(folder, 'work'),
    env: environment(folder, obs),
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  await once(child, 'exit');
  relay?.close();
}

function outcomeOf({ written, language }: Step, prefix: string): Outcome {
  if (!existsSync(`${prefix}.status`)) return { written, failed: true, printed: 'The shell did not get past this.' };
  const [status, printed] = ['status', 'printed'].map((kind) => readFileSync(`${prefix}.${kind}`, 'utf8').trim());
  const foundFaults =
    status === '1' && language === 'sh' && mayFindFaults.test(written) && !/^Node\.js v/m.test(printed);
  return { written, printed, failed: existsSync(`${prefix}.failed`) || !(status === '0' || foundFaults) };
}

/**
 * Gives a function that types steps into one shell, as a reader would: in an empty folder, with an empty home and no
 * network. All its files go under `scratch`.
 */
export function terminalIn(scratch: string): (steps: readonly Step[]) => Promise<Outcome[]> {
  const standInsOf = standInStore(scratch);
  symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'));

  async function scriptLines({ language, code }: Step, prefix: string): Promise<string[]> {
    if (language !== 'sh') writeFileSync(`${prefix}.mjs`, withoutTypes(code));
    return [
      `export STEP='${prefix}'`,
      ...(await standInsOf(code)).map((folder) => `cp -rn '${folder}/.' . 2>/dev/null`),
      `{ ${language === 'sh' ? code : '"$NODE" "$STEP.mjs"'}\n} >"$STEP.printed" 2>&1`,
      'echo $? >"$STEP.status"',
    ];
  }

  return async (all) => {
    const steps = all.filter(({ runs }) => runs);
    if (steps.length === 0) return [];
    const folder = mkdtempSync(join(scratch, 'page-'));
    for (const name of ['bin', 'home', 'work']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'bin/studioswing'), command, { mode: 0o755 });
    const prefixes = steps.map((_, index) => join(folder, `step-${index}`));
    const lines = [preamble];
    for (const [index, step] of steps.entries()) lines.push(...(await scriptLines(step, prefixes[index])));
    writeFileSync(join(folder, 'script'), lines.join('\n'));

    const obs = steps.some(({ written }) => needsObs.test(written)) ? await startFaultyObs() : undefined;
    try {
      await runIsolated(folder, obs);
    } finally {
      await obs?.stop();
    }
    return steps.map((step, index) => outcomeOf(step, prefixes[index]));
  };
}
