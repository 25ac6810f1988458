// An input is a series of chunks without their checksums or compression, which no mutation would get right.
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { decodePng, encodePng } from '@studioswing/media';
import { smallBars } from '../samples.js';

const files = ['rgb24', 'rgba64le', 'gray'].map((pixFmt) => Buffer.from(encodePng(smallBars(pixFmt))));
const signature = files[0].subarray(0, 8);

/** Each chunk as a byte for its length, then its type and its data. */
function loosened(file: Buffer): Buffer {
  const parts = [];
  for (let at = signature.length; at < file.length; at += file.readUInt32BE(at) + 12) {
    const [type, stored] = [file.subarray(at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at))];
    const data = String(type) === 'IDAT' ? inflateSync(stored).subarray(0, 255) : stored;
    parts.push(Buffer.of(data.length), type, data);
  }
  return Buffer.concat(parts);
}

export function seeds(): Uint8Array[] {
  const rarer = ['\x06PLTE\x00\x00\x00\xff\xff\xff', '\x02tRNS\x00\x01', '\x04gAMA\x00\x00\xb1\x8f'];
  const more = Buffer.from([...rarer, `\x20cHRM${'\x00\x00\x75\x30'.repeat(8)}`, '\x01sRGB\x00'].join(''), 'latin1');
  return files.map(loosened).flatMap((seed) => [seed, Buffer.concat([more, seed])]);
}

export function run(input: Buffer): void {
  const word = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const parts: Buffer[] = [signature];
  for (let at = 0; at < input.length; at += input[at] + 5) {
    const [type, data] = [input.subarray(at + 1, at + 5), input.subarray(at + 5, at + 5 + input[at])];
    const stored = String(type) === 'IDAT' ? deflateSync(data) : data;
    parts.push(word(stored.length), type, stored, word(crc32(stored, crc32(type))));
  }
  decodePng(Buffer.concat(parts));
}
