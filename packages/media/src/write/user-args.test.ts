import { videoFormat } from '@studioswing/core';
import { expect, test } from 'vitest';
import { checkUserArgs } from './user-args.js';

const format = videoFormat({
  width: 2,
  height: 2,
  pixelFormat: 'yuv420p',
  colour: 'bt709',
  range: 'limited',
  siting: 'left',
});
const check = (line: string) => () => checkUserArgs(line.split(' '), format);

test.each([
  ['-pix_fmt yuv444p', '--pix-fmt'],
  ['-pix_fmt:v:0 yuvj420p', '--pix-fmt'],
  ['-colorspace smpte170m', '--to'],
  ['-color_primaries:v bt2020', '--to'],
  ['-color_trc 16', '--to'],
  ['-color_range pc', '--range'],
  ['-chroma_sample_location center', '--siting'],
  ['-vf eq=gamma=2', 'studioswing filter'],
  ['-/filter:v graph.txt', 'studioswing filter'],
  ['-filter_complex negate', 'studioswing filter'],
  ['-s 1280x720', 'studioswing filter'],
  ['-vcodec copy', 'studioswing retag'],
  ['-codec copy', '-c:a copy'],
  ['-x264-params keyint=1:colormatrix=bt470bg', '--to'],
  ['-x265-params range=full', '--range'],
  ['-svtav1-params color-primaries=9', '--to'],
  ['-bsf:v h264_metadata=video_full_range_flag=1', '--range'],
])('%s is refused, naming %s', (line, remedy) => expect(check(line)).toThrow(remedy));

test('a yuvj name agrees with full range', () => {
  expect(() => checkUserArgs(['-pix_fmt', 'yuvj420p'], { ...format, range: 'full' })).not.toThrow();
});

test.each([
  '-c:v libx264 -crf 18 -preset slow -movflags +faststart',
  '-pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv',
  '-c:a copy -c:s copy -af volume=2 -filter:a:0 anull',
  '-x264-params merange=24:mvrange=64',
  '-metadata title=colorprim=x -map -1:a',
])('%s is let through', (line) => expect(check(line)).not.toThrow());
