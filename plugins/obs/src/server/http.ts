import type { IncomingMessage, ServerResponse } from 'node:http';

/** A request that is turned away with a status of its own. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export interface Reply {
  readonly type: string;
  readonly body: string | Uint8Array;
}

export function json(value: unknown): Reply {
  return { type: 'application/json', body: JSON.stringify(value) };
}

export function send(response: ServerResponse, status: number, { type, body }: Reply): void {
  response.writeHead(status, {
    'Content-Type': type,
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    'Content-Security-Policy': "frame-ancestors 'self'",
    'Cross-Origin-Resource-Policy': 'same-origin',
  });
  response.end(body);
}

/**
 * Any web page can make a browser send a request to loopback, and by renaming its own host it can read the answer.
 * What OBS shows is private, so a request must be addressed to us, and come from our own pages or from none.
 */
export function checkSender({ headers, method, socket }: IncomingMessage, isPage: boolean): void {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host?.toLowerCase() ?? '')) {
    throw new Refusal(403, `This server answers only as http://${hosts[0]}/.`);
  }
  const site = headers['sec-fetch-site'] ?? 'none';
  const followsLink = isPage && method === 'GET' && headers['sec-fetch-dest'] === 'document';
  const isOurs = (headers.origin ?? `http://${headers.host}`) === `http://${headers.host}`;
  if (!isOurs || !(followsLink || site === 'none' || site === 'same-origin')) {
    throw new Refusal(403, 'This server answers only its own pages.');
  }
}
