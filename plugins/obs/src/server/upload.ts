import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Refusal } from './http.js';

/** Recordings and pictures. A playlist is left out, since it would have FFmpeg read other files. */
const extensions = [
  '.mkv',
  '.mp4',
  '.mov',
  '.m4v',
  '.flv',
  '.ts',
  '.webm',
  '.avi',
  '.mpg',
  '.y4m',
  '.png',
  '.jpg',
  '.jpeg',
];

/** Saves the request's body under a name of our own, and removes it when `use` has finished with it. */
export async function withUpload<Result>(
  request: IncomingMessage,
  { name, maxBytes }: { readonly name: string; readonly maxBytes: number },
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const extension = extname(name).toLowerCase();
  if (!extensions.includes(extension)) {
    throw new Refusal(415, `${name} is not a recording or a screenshot.\nUse one of ${extensions.join(' ')}.`);
  }
  // Node reads no more than this header says, and a browser always sends it with a file.
  const length = Number(request.headers['content-length']);
  if (Number.isNaN(length)) throw new Refusal(411, 'An upload must state its length.');
  if (length > maxBytes) {
    const remedy = 'Five seconds of the card are enough. For a long recording, run "studioswing diagnose FILE".';
    throw new Refusal(
      413,
      `${name} is larger than the ${Math.round(maxBytes / 1e6)} MB that this page takes.\n${remedy}`,
    );
  }
  const folder = await mkdtemp(join(tmpdir(), 'studioswing-upload-'));
  try {
    const path = join(folder, `recording${extension}`);
    await pipeline(request, createWriteStream(path));
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
