import { closeSync, type Dirent, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';

/** What is taken from a folder. A file that is named on the command line is checked whatever its extension. */
const extensions = new Set(
  `264 265 3g2 3gp asf avi dif divx dv dvr-ms f4v flv gxf h264 h265 hevc ivf jpeg jpg m1v m2p m2t m2ts m2v m4v mjpeg mk3d
  mkv mod mov mp4 mpe mpeg mpg mts mxf nut ogm ogv png qt raw rgb rmvb tod ts vob webm wmv wtv y4m yuv`.split(/\s+/),
);

/** How the first packets of Theora, VP8, Dirac and OGM video begin, each after its page's one lacing value. */
const oggVideo = /OggS.{24}(\x80theora|OVP80|BBCD|.video)/s;

/** Most `.ogg` files are music. The first page of every stream comes before any other page (RFC 3533 §4). */
function isOggWithVideo(path: string): boolean {
  const start = Buffer.alloc(4096);
  try {
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    // The check will say why it cannot be read.
    return true;
  }
  return oggVideo.test(start.toString('latin1'));
}

function isFootage(path: string): boolean {
  const extension = extname(path).slice(1).toLowerCase();
  return extension === 'ogg' ? isOggWithVideo(path) : extensions.has(extension);
}

/** Undefined for anything that cannot be listed: to open it as a file will then give the reason. */
function entriesOf(path: string): Dirent[] | undefined {
  try {
    return path !== '-' && statSync(path).isDirectory() ? readdirSync(path, { withFileTypes: true }) : undefined;
  } catch {
    return undefined;
  }
}

/** The order of files in every list: `2.mov` comes before `10.mov`. */
export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A file as it is, or the footage in a folder and below it. Hidden files, pipes and links to folders are passed over. */
export function footageFiles(path: string): string[] {
  const entries = entriesOf(path)?.filter((entry) => !entry.name.startsWith('.') && !entry.isFIFO());
  if (!entries) return [path];
  return entries
    .sort((a, b) => byName(a.name, b.name))
    .flatMap((entry) => {
      const inner = join(path, entry.name);
      if (entry.isDirectory()) return footageFiles(inner);
      return isFootage(inner) ? [inner] : [];
    });
}
