import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { OBSWebSocket } from 'obs-websocket-js/json';

export interface ObsSetup {
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  /** Records as a new OBS does, in H.264. Otherwise recordings are lossless. */
  readonly simpleOutput?: boolean;
  /** Sources for the scene collection, as OBS stores them, besides its one empty scene. */
  readonly sources?: readonly object[];
  /** Runs when the settings are written, before OBS starts. */
  readonly prepare?: (configDir: string) => Promise<unknown>;
}

export interface RealObs {
  /** The tests' own connection. */
  readonly socket: OBSWebSocket;
  /** What the code under test needs to find this OBS. The password is in the settings. */
  readonly address: { readonly port: number; readonly configDir: string };
  readonly password: string;
  /** A folder for the test's files. Recordings go to `recordings` in it. */
  readonly home: string;
  log(): string;
  stop(): Promise<void>;
}

function ini(sections: Record<string, Record<string, unknown>>): string {
  const lines = Object.entries(sections).flatMap(([name, values]) => [
    `[${name}]`,
    ...Object.entries(values).map(([key, value]) => `${key}=${value}`),
  ]);
  return `${lines.join('\n')}\n`;
}

function settingsFiles(
  { width, height, fps, simpleOutput, sources = [] }: ObsSetup,
  home: string,
  port: number,
  password: string,
) {
  return {
    'global.ini': ini({
      General: { FirstRun: true, EnableAutoUpdates: false, LastVersion: 486539266, ConfirmOnExit: false },
      Basic: { Profile: 'Test', ProfileDir: 'Test', SceneCollection: 'Test', SceneCollectionFile: 'Test' },
      BasicWindow: { PreviewEnabled: false, SysTrayEnabled: false },
      OBSWebSocket: {
        FirstLoad: false,
        ServerEnabled: true,
        ServerPort: port,
        AuthRequired: true,
        ServerPassword: password,
      },
    }),
    // A file where a folder should be keeps the services plugin from looking for updates.
    plugin_config: '',
    'basic/profiles/Test/basic.ini': ini({
      General: { Name: 'Test' },
      Video: { BaseCX: width, BaseCY: height, OutputCX: width, OutputCY: height, FPSType: 1, FPSInt: fps },
      Output: { Mode: simpleOutput ? 'Simple' : 'Advanced' },
      SimpleOutput: { FilePath: join(home, 'recordings') },
      AdvOut: {
        RecType: 'FFmpeg',
        FFOutputToFile: true,
        FFFilePath: join(home, 'recordings'),
        FFFormat: 'matroska',
        FFExtension: 'mkv',
        FFVEncoder: 'ffv1',
        FFVEncoderId: 33,
        FFIgnoreCompat: true,
      },
    }),
    'basic/scenes/Test.json': JSON.stringify({
      name: 'Test',
      current_scene: 'Scene',
      current_program_scene: 'Scene',
      scene_order: [{ name: 'Scene' }],
      sources: [{ name: 'Scene', id: 'scene', settings: { items: [] } }, ...sources],
    }),
  };
}

/** Starts OBS where it can reach nothing and nothing can reach it, but for one relayed port on loopback. */
export async function startObs(setup: ObsSetup): Promise<RealObs> {
  const home = mkdtempSync(join(tmpdir(), 'studioswing-obs-'));
  const configDir = join(home, 'obs-studio');
  const socketPath = join(home, 'websocket');
  const password = randomBytes(12).toString('hex');
  const relay = createServer((client) => pipeline(client, connect(socketPath), client, () => undefined));
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const { port } = relay.address() as AddressInfo;

  mkdirSync(join(home, 'recordings'));
  for (const [name, text] of Object.entries(settingsFiles(setup, home, port, password))) {
    mkdirSync(dirname(join(configDir, name)), { recursive: true });
    writeFileSync(join(configDir, name), text);
  }
  await setup.prepare?.(configDir);

  const namespaces = ['--map-root-user', '--net', '--pid', '--fork', '--kill-child'];
  const inside = [process.execPath, fileURLToPath(new URL('namespace.js', import.meta.url)), socketPath, String(port)];
  const obsArguments = ['--multi', '--disable-updater', '--disable-missing-files-check'];
  const child = spawn('unshare', [...namespaces, ...inside, ...obsArguments], {
    env: {
      PATH: `${process.env.PATH}:/usr/sbin:/sbin`,
      LANG: 'C.UTF-8',
      HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_RUNTIME_DIR: home,
      LIBGL_ALWAYS_SOFTWARE: '1',
      LP_NUM_THREADS: '0',
      QT_QPA_PLATFORM: 'xcb',
    },
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const exited = once(child, 'exit');

  const socket = new OBSWebSocket();
  async function stop() {
    await socket.disconnect();
    child.stdin.end();
    await exited;
    if (relay.listening) relay.close();
    rmSync(home, { recursive: true, force: true });
  }

  for (;;) {
    if (child.exitCode !== null) {
      await stop();
      throw new Error(`OBS did not start:\n${log}`);
    }
    try {
      // The websocket answers before the scenes are loaded.
      if (log.includes('Loaded scenes:')) {
        await socket.connect(`ws://127.0.0.1:${port}`, password);
        await socket.call('GetCurrentProgramScene');
        return { socket, address: { port, configDir }, password, home, log: () => log, stop };
      }
    } catch {
      // Not ready yet.
    }
    await sleep(200);
  }
}
