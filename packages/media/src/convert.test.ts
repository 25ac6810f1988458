import { linkSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { convertVideo } from './convert.js';
import { legalizeVideo } from './legalize.js';
import { openVideo } from './read/open.js';
import { passthrough, withMatrix, workshop } from './testing/files.js';

const { at, ffmpeg, ffprobe } = workshop();

interface Packet {
  readonly pts_time: string;
  readonly data_hash: string;
}

const packets = (name: string, kind: string): Packet[] =>
  ffprobe(`-select_streams ${kind} -show_packets -show_data_hash crc32 ${name}`).packets;
const times = (list: Packet[]) => list.map(({ pts_time }) => Number(pts_time)).sort((a, b) => a - b);
const describeFile = (name: string) => ffprobe(`-show_streams -show_chapters -show_format ${name}`);

async function convert(input: string, output: string, ffmpegArgs: string[] = []): Promise<string[]> {
  const warnings: string[] = [];
  await convertVideo(at(input), at(output), { to: 'bt709', ffmpegArgs, onWarning: (text) => warnings.push(text) });
  return warnings;
}

beforeAll(() => {
  writeFileSync(at('words.srt'), '1\n00:00:00,100 --> 00:00:00,500\nHello\n');
  writeFileSync(at('meta.txt'), ';FFMETADATA1\ntitle=Trip\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=700\ntitle=One\n');
  ffmpeg(`-f lavfi -i testsrc2=s=64x48:d=0.4,settb=1/1000,setpts=N*N*9+N*20,setsar=4/3 -f lavfi -i sine=d=1 -i words.srt -i meta.txt
    -f lavfi -i color=s=16x16:d=0.04 -map 0 -map 1 -map 2 -map 4 -map_metadata 3 ${passthrough} -enc_time_base:v:0 1:1000
    -c:s mov_text -c:v:1 png -disposition:v:1 attached_pic -metadata:s:a language=ell upright.mp4`);
  const { streams } = describeFile('upright.mp4');
  expect(streams[0].avg_frame_rate).not.toBe(streams[0].r_frame_rate);
  withMatrix(at('upright.mp4'), at('phone.mp4'), [0, -1, 1, 0]);
});

test('MP4 keeps timestamps, sound, subtitles, chapters, titles, cover art, rotation and aspect', async () => {
  expect(await convert('phone.mp4', 'out.mp4', ['-c:v', 'libx264'])).toEqual([]);
  const { streams, chapters, format } = describeFile('out.mp4');
  expect(streams[0]).toMatchObject({ width: 64, sample_aspect_ratio: '4:3', side_data_list: [{ rotation: 90 }] });
  expect(streams[1].tags.language).toBe('ell');
  expect(streams.map(({ codec_name }: { codec_name: string }) => codec_name)).toEqual(
    expect.arrayContaining(['h264', 'aac', 'mov_text', 'png']),
  );
  expect([format.tags.title, chapters[0].tags.title]).toEqual(['Trip', 'One']);
  expect(times(packets('out.mp4', 'v:0'))).toEqual(times(packets('phone.mp4', 'v:0')));
  const [before, after] = ['phone.mp4', 'out.mp4'].map((name) =>
    packets(name, 'a').map(({ pts_time, data_hash }) => [pts_time, data_hash]),
  );
  expect(after).toEqual(before);
});

test('Matroska takes the subtitles as its own kind, and what it cannot take is named', async () => {
  expect(await convert('upright.mp4', 'out.mkv')).toEqual([expect.stringContaining('cover art (png)')]);
  expect(times(packets('out.mkv', 'v'))).toEqual(times(packets('upright.mp4', 'v:0')));
  expect(String(ffmpeg('-copyts -i out.mkv -f srt -'))).toContain('00:00:00,100 --> 00:00:00,500\nHello');
});

test('Y4M keeps every frame, and names all that it loses', async () => {
  const warnings = await convert('phone.mp4', 'out.y4m');
  expect(warnings.join('\n')).toMatch(
    /sound \(aac\), subtitles.*, cover art.*, chapters[^]*rotation of 90[^]*frame rate varies/,
  );
  expect(packets('out.y4m', 'v')).toHaveLength(10);
});

// FFmpeg logs these as turned by 180, 0 and 90 degrees, and says nothing of the mirror.
test.each([
  [[-1, 0, 0, 1], 0],
  [[1, 0, 0, -1], 180],
  [[0, -1, -1, 0], -90],
])('the matrix %j is a mirror and then %i degrees, and is kept', async (matrix, rotation) => {
  withMatrix(at('upright.mp4'), at('selfie.mp4'), matrix);
  const output = `selfie${rotation}.mp4`;
  expect(await convert('selfie.mp4', output)).toEqual([]);
  const [before, after] = ['selfie.mp4', output].map((name) => describeFile(name).streams[0].side_data_list[0]);
  expect(after.displaymatrix).toBe(before.displaymatrix);
  expect(await openVideo(at(output))).toMatchObject({ mirrored: true, rotation });
});

test('HDR metadata that is left behind is named, and a timecode is kept', async () => {
  const display = 'G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)';
  ffmpeg(
    `-f lavfi -i color=s=64x64:d=0.04 -c:v libx265 -x265-params master-display=${display} -timecode 01:02:03:04 hdr.mov`,
  );
  expect(await convert('hdr.mov', 'hdr.mp4')).toEqual([expect.stringMatching(/input's HDR mastering metadata\.$/)]);
  expect(describeFile('hdr.mp4').streams[0].tags.timecode).toBe('01:02:03:04');
});

test('a data stream that is left out is named, unless -dn asks for that', async () => {
  ffmpeg('-f lavfi -i color=s=16x16:d=0.2 -f data -i words.srt -map 0 -map 1 -c:d copy data.ts');
  expect(await convert('data.ts', 'data.mp4')).toEqual([expect.stringContaining("without the input's data (")]);
  expect(await convert('data.ts', 'quiet.mp4', ['-dn'])).toEqual([]);
});

test("a broadcast's clock is moved to zero, with the sound still in step", async () => {
  ffmpeg(
    '-f lavfi -i testsrc2=s=64x48:d=0.4 -itsoffset 0.2 -f lavfi -i sine=d=0.3:r=48000 -output_ts_offset 5000 air.ts',
  );
  await convert('air.ts', 'air.mkv');
  const [[video, sound], [newVideo, newSound]] = ['air.ts', 'air.mkv'].map((name) =>
    ['v', 'a'].map((kind) => times(packets(name, kind))[0]),
  );
  expect(newVideo).toBe(0);
  expect(newSound).toBeCloseTo(sound - video, 2);
});

test('the input is never written over, under any name', async () => {
  linkSync(at('phone.mp4'), at('same.mp4'));
  await expect(convertVideo(at('phone.mp4'), at('same.mp4'), { overwrite: true })).rejects.toThrow(
    'is the input itself',
  );
  writeFileSync(at('n1.png'), '');
  await expect(convertVideo(at('n%d.png'), at('n%d.png'), { overwrite: true })).rejects.toThrow('is the input itself');
});

test.each([
  [{ size: { width: 8, height: 8 } }, /--size .* says 2x1\.\nTo resize/],
  [{ fromPixFmt: 'nv12' }, 'Use --pix-fmt'],
  [{ rate: { num: 50, den: 1 } }, /--rate .* says 25\/1/],
])('%j is refused for an input that says otherwise', async (options, message) => {
  writeFileSync(at('tiny.y4m'), 'YUV4MPEG2 W2 H1 F25:1 Cmono\nFRAME\nab');
  for (const job of [convertVideo, legalizeVideo]) {
    await expect(job(at('tiny.y4m'), at('tiny.png'), options)).rejects.toThrow(message);
  }
});
