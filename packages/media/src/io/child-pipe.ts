import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atExit } from './at-exit.js';
import { type Reader, socketReader } from './readers.js';

/** A longer name for a socket is silently cut short on macOS. */
const maxPathBytes = 103;

/**
 * A pipe for a child's standard output, which is read without a copy. One that `spawn` makes gives every 64 KiB new
 * memory. The two ends meet in a private folder, which is gone once they have. Undefined where that cannot be done.
 */
export async function childPipe(): Promise<{ childEnd: Socket; reader: Reader } | undefined> {
  const prefix = join(tmpdir(), 'studioswing-');
  if (process.platform === 'win32' || Buffer.byteLength(`${prefix}XXXXXX/pipe`) > maxPathBytes) return undefined;
  const server = createServer({ pauseOnConnect: true });
  let folder: string | undefined;
  const tidy = (): void => void (folder && rmSync(folder, { recursive: true, force: true }));
  const callOff = atExit(tidy);
  try {
    const path = join((folder = mkdtempSync(prefix)), 'pipe');
    await once(server.listen({ path, exclusive: true }), 'listening');
    const reader = socketReader((onread) => connect({ path, onread }));
    const [childEnd] = (await once(server, 'connection')) as [Socket];
    return { childEnd, reader };
  } catch {
    return undefined;
  } finally {
    server.close();
    tidy();
    callOff();
  }
}
