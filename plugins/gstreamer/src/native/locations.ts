import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const packageFolder = join(import.meta.dirname, '../..');

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as { version: string }).version;
}

/** All the plugin's C, written and generated. The package's build puts it here. */
export const pluginSourceFolder = join(packageFolder, 'dist/c');

/** GStreamer takes a plugin's name from its file's. */
export const pluginFile = `libgststudioswing.${process.platform === 'darwin' ? 'dylib' : 'so'}`;

/** What the plugin is built against, as pkg-config knows it. */
export const gstreamerModules = ['gstreamer-video-1.0 >= 1.20', 'gstreamer-base-1.0'];

/** Each is one file of C, of the same name. */
export const nativeElements = ['swingconvert', 'swinglegalize', 'swingtestsrc', 'swingcheck', 'swingadjust'] as const;
