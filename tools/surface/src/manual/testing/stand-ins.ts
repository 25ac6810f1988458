import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { binary, outputOf, root } from '../../workspace.js';

const clip = 'ffmpeg -v error -f lavfi -i testsrc2=s=160x120:d=0.12';
const sd = 'ffmpeg -v error -f lavfi -i testsrc2=s=720x576:d=0.08';
const card = 'studioswing generate card "$1" --size 320x180 --to bt709';

/**
 * The files that the manual expects its reader to have, by name, each with a command that makes a small one as `$1`.
 * The first that matches counts. Any other file that a page reads, it must have written.
 */
const standIns: readonly (readonly [name: RegExp, make: string])[] = [
  [/^recording\.\w+$/, `${card} --frames 3`],
  [/^card\.png$/, card],
  [/^(sd\.mkv|clip\.mov)$/, `${sd} -c:v libx264 -preset ultrafast "$1"`],
  [/^(in|clip|untagged|upload|screen|washed-out|camera|programme|master)\.(mp4|mkv|mov)$/, `${clip} "$1"`],
  [/^graphics\.y4m$/, `${clip} "$1"`],
  [/^bars\.mov$/, 'ffmpeg -v error -f lavfi -i smptebars=s=160x120:d=3:r=4 "$1"'],
  [/^frame-%04d\.png$/, `${clip} "$1"`],
  [/^in\.yuv$/, `${sd} -pix_fmt uyvy422 "$1"`],
  [/^archive$/, `mkdir "$1" && ${clip} "$1/one.mkv" "$1/two.mov"`],
  [/^(monday|tuesday|archive)\.jsonl$/, `${clip} a.y4m && studioswing check a.y4m --json >"$1"; rm a.y4m`],
  [/^readings\.csv$/, String.raw`printf '0,0.05\n10,0.81\n25,5.73\n50,26.15\n75,63.75\n100,120.25\n' >"$1"`],
  [/^pages\.tti$/, 'cp "$ROOT/examples/teletext/pages.tti" "$1"'],
  [/^(capture\.sdi|cable\.bits)$/, 'studioswing sdi encode bars "$1"'],
  [
    /^analyser\.csv$/,
    `studioswing sdi encode bars - --packing bytes | head -c 40000 | od -An -v -tu1 -w1 |
      awk 'BEGIN { print "PCLK,DATA" } { print "0," $1; print "1," $1 }' >"$1"`,
  ],
  [
    /^tape\.u8$/,
    `studioswing generate bars a.png --system 625 && studioswing composite encode a.png a.wav --sample-rate 40M --frames 2 &&
      ffmpeg -v error -i a.wav -f u8 "$1" && rm a.png a.wav`,
  ],
  [
    /^japan\.wav$/,
    'studioswing generate bars a.png --system 525 && studioswing composite encode a.png "$1" --setup 0 --frames 2 && rm a.png',
  ],
];

export function hasStandIn(file: string): boolean {
  return standIns.some(([name]) => name.test(file));
}

/** One page's input is another's output, which must not exist yet. */
const outputOperand = /\b((?:convert|legalize|retag|generate|encode|decode|simulate) [^-\s]\S*) \S+/;

/** Gives, for a command or a program, a folder for each stand-in that it names. Each is made once, under `store`. */
export function standInStore(store: string): (code: string) => Promise<string[]> {
  const made = new Map<string, Promise<string>>();

  async function make(name: string, command: string): Promise<string> {
    const folder = join(store, `stand-in-${made.size}`);
    mkdirSync(folder);
    const script = `NODE=$2 BINARY=$3 ROOT=$4; studioswing() { "$NODE" "$BINARY" "$@"; }; ${command}`;
    await outputOf('bash', ['-c', script, 'bash', name, process.execPath, binary, root], folder);
    return folder;
  }

  return (code) => {
    const words = code.replace(outputOperand, '$1').match(/[\w%.-]+/g) ?? [];
    const folders = words.flatMap((word) => {
      const command = standIns.find(([name]) => name.test(word))?.[1];
      if (command !== undefined && !made.has(word)) made.set(word, make(word, command));
      return made.get(word) ?? [];
    });
    return Promise.all(folders);
  };
}
