import { writeFileSync } from 'node:fs';

export const flatSize = { width: 32, height: 16 };

/** A 4:4:4 Y4M at 10 frames a second, with a flat frame for each Y', Cb, Cr. Only its range is tagged. */
export function flatY4m(colours: readonly (readonly number[])[]): Buffer {
  const { width, height } = flatSize;
  return Buffer.concat([
    Buffer.from(`YUV4MPEG2 W${width} H${height} F10:1 Ip A1:1 C444 XCOLORRANGE=LIMITED\n`),
    ...colours.flatMap((codes) => [Buffer.from('FRAME\n'), ...codes.map((code) => Buffer.alloc(width * height, code))]),
  ]);
}

export function writeFlatY4m(path: string, colours: readonly (readonly number[])[]): void {
  writeFileSync(path, flatY4m(colours));
}

export const grey = [120, 128, 128];

/** In BT.709 its B' is 331, and the most Cb that it can keep is 147. */
export const tooBlue = [200, 200, 128];
