import { type Dirent, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';

/** What is taken from a folder. A file that is named on the command line is checked whatever its extension. */
const extensions = new Set(
  `3gp asf avi dif dv dvr-ms f4v flv gxf h264 h265 hevc ivf jpeg jpg m2p m2t m2ts m2v m4v mjpeg mk3d mkv mod mov mp4 mpeg
  mpg mts mxf nut ogv png qt raw rgb ts vob webm wmv wtv y4m yuv`.split(/\s+/),
);

/** Undefined for anything that cannot be listed: to open it as a file will then give the reason. */
function entriesOf(path: string): Dirent[] | undefined {
  try {
    return path !== '-' && statSync(path).isDirectory() ? readdirSync(path, { withFileTypes: true }) : undefined;
  } catch {
    return undefined;
  }
}

const byName = new Intl.Collator('en', { numeric: true });

/** A file as it is, or the footage in a folder and below it. Hidden files and links to folders are passed over. */
export function footageFiles(path: string): string[] {
  const entries = entriesOf(path)?.filter(({ name }) => !name.startsWith('.'));
  if (!entries) return [path];
  return entries
    .sort((a, b) => byName.compare(a.name, b.name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return footageFiles(join(path, entry.name));
      return extensions.has(extname(entry.name).slice(1).toLowerCase()) ? [join(path, entry.name)] : [];
    });
}
