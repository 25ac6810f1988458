import { type ErrorCode, StudioswingError } from '@studioswing/core';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { ConnectOptions } from '../connection/connect.js';
import { diagnoseFile } from '../diagnosis/diagnose-file.js';
import { sitePath } from '../install/built.js';
import { checkSender, json, Refusal, type Reply, send } from './http.js';
import { ObsLink } from './obs-link.js';
import { withUpload } from './upload.js';

/** Where the pages are served, and how their scopes reach OBS. */
export interface ServeOptions extends ConnectOptions {
  /** The port that the pages are served on. The default is 6017, and 0 takes any that is free. */
  readonly listen?: number;
  /** The largest recording that the start page takes, in megabytes. The default is 2000. */
  readonly maxUpload?: number;
}

/** A running server of the pages. */
export interface PageServer {
  /** Of the start page. */
  readonly url: string;
  /** Why OBS could not be reached at the start. Only the scopes need it, and they go on trying. */
  readonly obsError?: StudioswingError;
  close(): Promise<void>;
}

type Route = (query: URLSearchParams, request: IncomingMessage, gone: AbortSignal) => Reply | Promise<Reply>;

/** Scene collections store URLs with this in them. */
const usualPort = 6017;

const statuses: Record<ErrorCode, number> = {
  'invalid-option': 404,
  'invalid-input': 422,
  unsupported: 422,
  'output-failed': 507,
  'host-missing': 503,
  'host-failed': 502,
};

/** Every path is known before the first request, so no request is ever turned into a file name. */
function routes(link: ObsLink, maxBytes: number): Map<string, Route> {
  const pages = readdirSync(sitePath).map((name): [string, Route] => {
    const page = { type: 'text/html; charset=utf-8', body: readFileSync(join(sitePath, name)) };
    return [`GET /${name === 'index.html' ? '' : name}`, () => page];
  });
  const diagnose: Route = async (query, request, gone) => {
    const name = query.get('name') ?? 'The file';
    return json(await withUpload(request, { name, maxBytes }, (path) => diagnoseFile(path, name, gone)));
  };
  return new Map([
    ...pages,
    ['GET /api/sources', async () => json(await link.sources())],
    [
      'GET /api/picture',
      async (query) => ({
        type: 'image/x-portable-pixmap',
        body: await link.picture(query.get('source') ?? '', query.get('full') === 'true'),
      }),
    ],
    ['POST /api/diagnose', diagnose],
  ]);
}

function failure(error: unknown): [status: number, Reply] {
  const status =
    error instanceof Refusal ? error.status : error instanceof StudioswingError ? statuses[error.code] : 500;
  return [status, { type: 'text/plain; charset=utf-8', body: (error as Error).message }];
}

/** Serves the browser sources, the scopes and the start page, on loopback only. */
export async function serve({
  listen = usualPort,
  maxUpload = 2000,
  ...options
}: ServeOptions = {}): Promise<PageServer> {
  const link = new ObsLink(options);
  const table = routes(link, maxUpload * 1e6);
  async function answer(request: IncomingMessage, gone: AbortSignal): Promise<Reply> {
    const [, path, query] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? [];
    checkSender(request, !path.startsWith('/api/'));
    const route = table.get(`${request.method} ${path}`);
    if (!route) {
      throw new Refusal(404, `There is no such page. They are all listed at http://${request.headers.host}/.`);
    }
    return route(new URLSearchParams(query), request, gone);
  }

  const answering = new Set<Promise<void>>();
  const server = createServer((request, response) => {
    const gone = new AbortController();
    response.on('close', () => gone.abort());
    const sent = answer(request, gone.signal)
      .then(
        (reply) => send(response, 200, reply),
        (error: unknown) => send(response, ...failure(error)),
      )
      .finally(() => answering.delete(sent));
    answering.add(sent);
  });
  try {
    await once(server.listen(listen, '127.0.0.1'), 'listening');
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const problem = `Cannot serve on port ${listen}: ${isTaken ? 'it is in use' : (cause as Error).message}.`;
    throw new StudioswingError('output-failed', problem, 'Stop the other server, or choose a port with --listen.', {
      cause,
    });
  }

  async function close(): Promise<void> {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    link.close();
    // An upload that was cut off still has its file to remove.
    await Promise.all([closed, ...answering]);
  }
  const obsError = await link.open().catch(async (error: unknown) => {
    if (error instanceof StudioswingError && error.code !== 'invalid-option') return error;
    await close();
    throw error;
  });
  const { address, port } = server.address() as AddressInfo;
  return { url: `http://${address}:${port}/`, close, ...(obsError && { obsError }) };
}
