// What FFmpeg's log says travels beside the pictures. Each release words it a little differently.

/** What a frame that we have decoded to bare samples no longer carries. */
const kinds = {
  'HDR mastering metadata': /mastering display|content light level/i,
  'dynamic HDR metadata': /HDR10\+|HDR dynamic metadata|HDR vivid|DOVI|Dolby Vision/i,
  'closed captions': /closed captions/i,
  'stereoscopic layout': /stereo ?3d|stereoscopic/i,
  'spherical projection': /spherical/i,
  'ICC profile': /ICC profile/i,
};

export interface SideData {
  /** The display matrix as an angle, if there is one. */
  readonly angle?: number;
  /** The other kinds, by the names that users are told. */
  readonly kinds: readonly string[];
}

/** From the `remarks` on a stream in the listing, and from what `log` says of its first frame. */
export function parseSideData(remarks: string, log: string): SideData {
  const ofStream = /^( +)Side data:\n((?:\1 .*\n?)*)/m.exec(remarks)?.[2] ?? '';
  const text = [ofStream, ...(log.match(/^ {2}side data - .*/gm) ?? [])].join('\n');
  const angle = /display ?matrix: rotation of (\S+) degrees/i.exec(text)?.[1];
  return {
    angle: angle === undefined ? undefined : Number(angle),
    kinds: Object.entries(kinds).flatMap(([name, pattern]) => (pattern.test(text) ? [name] : [])),
  };
}
