import { StudioswingError } from '@studioswing/core';
import { isIPv6 } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type OBSRequestTypes, type OBSResponseTypes, OBSWebSocketError } from 'obs-websocket-js/json';
import { findConfigDirs, type FolderOptions } from '../install/folders.js';
import { Line, patienceMs } from './line.js';
import { storedSettings, type WebsocketSettings } from './stored-settings.js';

/** How to reach OBS's WebSocket server. For an OBS on this computer, the defaults come from its own settings. */
export interface ConnectOptions extends FolderOptions {
  /** The default is this computer. */
  readonly host?: string;
  readonly port?: number;
  /** The default is the environment's `OBS_WEBSOCKET_PASSWORD`, and then the one in OBS's settings. */
  readonly password?: string;
  /** Called once if OBS wants a password, none was given, and the one in its settings is absent or refused. */
  readonly askPassword?: () => Promise<string>;
}

/** A connection whose every failure is a `StudioswingError`, and whose every request ends. */
export interface Obs {
  /** Whether OBS runs on this computer, and so sees the same files. */
  readonly local: boolean;
  readonly configDir: string | undefined;
  call<Name extends keyof OBSRequestTypes>(name: Name, data?: OBSRequestTypes[Name]): Promise<OBSResponseTypes[Name]>;
  close(): void;
}

const usualPort = 4455;

/** obs-websocket's own numbers, from its protocol's WebSocketCloseCode and RequestStatus. */
export const status = {
  authenticationFailed: 4009,
  notReady: 207,
  outputRunning: 500,
  outputNotRunning: 501,
  notFound: 600,
  invalidState: 604,
  unknownKind: 605,
  processingFailed: 702,
  /** The library's own. On an open line it means a message of over 100 MiB, which ends the connection. */
  unreadable: -1,
};

const serverWindow = 'Tools > WebSocket Server Settings';

export function statusOf(error: unknown): number | undefined {
  if (error instanceof StudioswingError) return statusOf(error.cause);
  return error instanceof OBSWebSocketError ? error.code : undefined;
}

/** For `catch`: turns the refusals with one status into undefined. */
export function unless(expected: number): (error: unknown) => undefined {
  return (error) => {
    if (statusOf(error) !== expected) throw error;
    return undefined;
  };
}

function unreachable(address: string, stored: WebsocketSettings): StudioswingError {
  const switchOn = `choose ${serverWindow}, tick "Enable WebSocket server", and click OK`;
  if (stored.enabled === false) {
    return new StudioswingError('host-missing', "OBS's WebSocket server is off.", `Start OBS, ${switchOn}.`);
  }
  return new StudioswingError(
    'host-missing',
    `OBS does not answer at ${address}.`,
    `Start OBS 28 or later. If it is running, ${switchOn}. If "Server Port" there is another, give it with --port.`,
  );
}

function wrongPassword(given: boolean): StudioswingError {
  return new StudioswingError(
    'host-failed',
    given ? 'OBS did not accept the password.' : 'OBS wants a password, and none was found in its settings.',
    `In OBS, choose ${serverWindow} > Show Connect Info, and copy "Server Password". ` +
      'Paste it when asked, or put it in the environment as OBS_WEBSOCKET_PASSWORD.',
  );
}

function refused(request: string, cause: unknown): StudioswingError {
  if (statusOf(cause) === undefined) {
    const remedy = 'See that OBS is open and responding, and try again.';
    return new StudioswingError('host-missing', `OBS stopped answering, at the request ${request}.`, remedy);
  }
  const problem = `OBS refused the request ${request}: ${(cause as Error).message || `status ${statusOf(cause)}`}`;
  return new StudioswingError('host-failed', problem, 'Help > Log Files in OBS may say more.', { cause });
}

/** From version 30, OBS turns every request away while it starts, and while it changes its scene collection. */
async function whenReady<Answer>(request: () => Promise<Answer>): Promise<Answer> {
  for (const end = Date.now() + patienceMs; ; await sleep(250)) {
    try {
      return await request();
    } catch (error) {
      if (statusOf(error) !== status.notReady || Date.now() > end) throw error;
    }
  }
}

export async function connect(options: ConnectOptions): Promise<Obs> {
  const { host = '127.0.0.1' } = options;
  const local = ['127.0.0.1', 'localhost', '::1'].includes(host);
  const configDir = findConfigDirs(options).at(0);
  const stored = local && configDir !== undefined ? storedSettings(configDir) : {};
  const address = `${isIPv6(host) ? `[${host}]` : host}:${options.port ?? stored.port ?? usualPort}`;
  if (!URL.canParse(`ws://${address}`) || /[/@?#]/.test(host)) {
    const problem = '--host and --port do not make an address.';
    throw new StudioswingError(
      'invalid-option',
      problem,
      'Give a name or an IP address alone, and a port up to 65535.',
    );
  }

  async function open(password: string | undefined): Promise<Line | undefined> {
    const line = new Line();
    try {
      await line.open(`ws://${address}`, password);
      return line;
    } catch (error) {
      line.drop();
      if (statusOf(error) === status.authenticationFailed) return undefined;
      throw unreachable(address, stored);
    }
  }

  const given = options.password ?? (process.env.OBS_WEBSOCKET_PASSWORD || undefined);
  const ask = given === undefined ? options.askPassword : undefined;
  const line = (await open(given ?? stored.password)) ?? (ask && (await open(await ask())));
  if (!line) throw wrongPassword((given ?? stored.password ?? ask) !== undefined);
  return {
    local,
    configDir,
    call: (name, data) =>
      whenReady(() => line.request(name, data)).catch((cause) => Promise.reject(refused(name, cause))),
    close: () => line.drop(),
  };
}
