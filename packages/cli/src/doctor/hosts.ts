import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { devNull, homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { StudioswingError } from '@studioswing/core';
import { availableKernels } from '@studioswing/engine';
import { ffmpegRemedy, findFfmpeg, findProgram } from '@studioswing/media/internal';

export interface HostReport {
  /** Stable, for programs. */
  readonly id: string;
  readonly name: string;
  readonly found: boolean;
  readonly version?: string;
  readonly path?: string;
  /** What needs it. */
  readonly neededFor: string;
  /** How to get it, if it was not found. */
  readonly remedy?: string;
}

type Sighting = Pick<HostReport, 'version' | 'path'>;

interface Host extends Required<Pick<HostReport, 'id' | 'name' | 'neededFor' | 'remedy'>> {
  readonly look: () => Sighting | undefined | Promise<Sighting | undefined>;
}

const patienceMilliseconds = 20_000;

/** A program's output, unless it is absent or fails. */
async function outputOf(path: string | undefined, ...args: string[]): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const running = promisify(execFile)(path, args, { timeout: patienceMilliseconds, windowsHide: true });
  return (await running.catch(() => undefined))?.stdout;
}

async function versionOf(path: string | undefined, ...args: string[]): Promise<Sighting | undefined> {
  const output = await outputOf(path, ...args);
  return output === undefined ? undefined : { path, version: /(?<=^|\s)(n?\d+(\.\d+)+|N-\d+)/.exec(output)?.[0] };
}

/** Outside a Linux package, OBS is not on PATH. */
function installedObs(): Sighting | undefined {
  const places = [
    '/Applications/OBS.app',
    join(process.env.ProgramFiles ?? 'C:\\Program Files', 'obs-studio'),
    '/var/lib/flatpak/app/com.obsproject.Studio',
    join(homedir(), '.local/share/flatpak/app/com.obsproject.Studio'),
    '/snap/obs-studio',
  ];
  const path = places.find((place) => existsSync(place));
  return path === undefined ? undefined : { path };
}

const hosts: readonly Host[] = [
  {
    id: 'ffmpeg',
    name: 'FFmpeg',
    neededFor: 'files other than Y4M, PNG and raw',
    remedy: ffmpegRemedy,
    look: () => versionOf(findFfmpeg(), '-version'),
  },
  {
    id: 'zscale',
    name: "FFmpeg's zscale",
    neededFor: 'the fastest graphs of "filter"',
    remedy: 'Use an FFmpeg that was built with --enable-libzimg.',
    look: async () => ((await outputOf(findFfmpeg(), '-filters'))?.includes(' zscale ') ? {} : undefined),
  },
  {
    id: 'gstreamer',
    name: 'GStreamer',
    neededFor: '"gst", and the swing elements',
    remedy:
      'Install it (apt install gstreamer1.0-tools gstreamer1.0-plugins-good gstreamer1.0-libav, brew install gstreamer).',
    look: () => versionOf(findProgram('gst-inspect-1.0'), '--version'),
  },
  {
    id: 'gstreamer-headers',
    name: "GStreamer's headers",
    neededFor: 'building the GStreamer plugin',
    remedy: 'Install them (apt install pkg-config libgstreamer-plugins-base1.0-dev, brew install pkgconf gstreamer).',
    async look() {
      const sighting = await versionOf(process.env.PKG_CONFIG || 'pkg-config', '--modversion', 'gstreamer-video-1.0');
      return sighting && { version: sighting.version };
    },
  },
  {
    id: 'gstreamer-plugin',
    name: 'GStreamer plugin',
    neededFor: 'the swing elements in gst-launch-1.0 and other programs',
    remedy: 'Run "studioswing gst install".',
    async look() {
      const details = await outputOf('gst-inspect-1.0', '--plugin', 'studioswing');
      const field = (name: string): string | undefined => new RegExp(`^ +${name} +(.+)`, 'm').exec(details ?? '')?.[1];
      return details === undefined ? undefined : { version: field('Version'), path: field('Filename') };
    },
  },
  {
    id: 'obs',
    name: 'OBS',
    neededFor: '"obs doctor" and "obs install"',
    remedy: 'Install it from obsproject.com (or apt install obs-studio).',
    look: async () => (await versionOf(findProgram('obs'), '--version')) ?? installedObs(),
  },
  {
    id: 'compiler',
    name: 'C compiler',
    neededFor: 'building the GStreamer plugin and the native kernels',
    remedy: 'Install one (apt install gcc libc6-dev, xcode-select --install), or name it in CC.',
    async look() {
      const path = process.env.CC || findProgram('cc');
      // Debian packages the compiler apart from the C library's headers.
      const hasHeaders = (await outputOf(path, '-E', '-include', 'stdlib.h', '-x', 'c', devNull)) !== undefined;
      return hasHeaders ? versionOf(path, '--version') : undefined;
    },
  },
  {
    id: 'native-kernels',
    name: 'Native kernels',
    neededFor: 'more speed than WebAssembly has, with the same result',
    remedy: 'Run "studioswing doctor --build".',
    look() {
      const fastest = availableKernels().at(-1);
      return fastest === 'wasm' ? undefined : { version: fastest };
    },
  },
];

async function report({ id, name, neededFor, remedy, look }: Host): Promise<HostReport> {
  try {
    const sighting = await look();
    return { id, name, found: sighting !== undefined, neededFor, ...(sighting ?? { remedy }) };
  } catch (error) {
    if (!(error instanceof StudioswingError)) throw error;
    return { id, name, found: false, neededFor, remedy: `${error.problem} ${error.remedy}` };
  }
}

export function findHosts(): Promise<HostReport[]> {
  return Promise.all(hosts.map(report));
}
