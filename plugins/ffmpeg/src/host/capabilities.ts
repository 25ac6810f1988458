import { StudioswingError } from '@studioswing/core';

/** The FFmpeg that a graph is for. With neither option, the graph runs on 5.1 and later, and may use `zscale`. */
export interface FfmpegOptions {
  /** A release, such as `5.1` or `7`, or a version as `ffmpeg -version` prints it. */
  readonly ffmpegVersion?: string;
  /** Filters that it lacks, such as `zscale`. */
  readonly without?: readonly string[];
}

export interface Host {
  /** Whether it is this release or a later one. */
  since(major: number, minor?: number): boolean;
  has(filter: string): boolean;
}

/** The oldest release that graphs are tested on. */
const oldestRelease = '5.1';

/** A build from git has no release number. Any graph for the oldest release runs on it. */
function parseRelease(version: string): [major: number, minor: number] {
  if (/^(N-|git|\d{4}-)/.test(version)) return parseRelease(oldestRelease);
  const [, major, minor = '0'] = /^[nv]?(\d{1,2})(?:\.(\d+)|$|-)/.exec(version) ?? [];
  if (major !== undefined) return [Number(major), Number(minor)];
  throw new StudioswingError(
    'invalid-option',
    `--ffmpeg-version cannot be "${version}".`,
    'Give the release that `ffmpeg -version` prints there, such as 5.1 or 7.1.1.',
  );
}

export function describeHost({ ffmpegVersion = oldestRelease, without = [] }: FfmpegOptions): Host {
  const release = parseRelease(ffmpegVersion);
  return {
    since: (major, minor = 0) => (release[0] - major || release[1] - minor) >= 0,
    has: (filter) => !without.includes(filter),
  };
}

export function hostNotes(host: Host): string[] {
  return host.since(...parseRelease(oldestRelease)) ? [] : [`graphs are not tested on FFmpeg before ${oldestRelease}`];
}
