import { findFfmpeg } from './locate.js';
import { runFfmpeg } from './process.js';

export interface FfmpegVersion {
  /** As FFmpeg prints it: `5.1.9-0+deb12u1`. */
  readonly name: string;
  /** libavformat's version times 1000, plus its minor version. A build from git has this but no release number. */
  readonly library: number;
}

const known = new Map<string | undefined, FfmpegVersion>();

/** Learns the version from the banner of a run that was needed anyway. */
export function rememberVersion(banner: string): FfmpegVersion {
  const [major, minor] = /libavformat +(\d+)\. *(\d+)/.exec(banner)?.slice(1).map(Number) ?? [0, 0];
  const version = { name: /ffmpeg version (\S+)/.exec(banner)?.[1] ?? 'unknown', library: major * 1000 + minor };
  known.set(findFfmpeg(), version);
  return version;
}

export async function ffmpegVersion(task = 'tell its version'): Promise<FfmpegVersion> {
  return known.get(findFfmpeg()) ?? rememberVersion(String(await runFfmpeg(['-version'], { task })));
}

/** The libavformat of each release whose command line differs from the one before, in a way that matters here. */
export const releases = { '5.1': 59_027, '6.0': 60_003, '7.1': 61_007 } as const;

/** The arguments that keep every frame and its timestamp. */
export function passthroughArgs({ library }: FfmpegVersion, stream = 'v:0'): string[] {
  return library >= releases['5.1'] ? [`-fps_mode:${stream}`, 'passthrough'] : ['-vsync', 'passthrough'];
}
