// Brings every video in a folder to limited-range BT.709: node batch.js IN-FOLDER OUT-FOLDER
// Each file gets a graph of its own, from its own tags. One that only lacks tags is not re-encoded.

import { execFile } from 'node:child_process';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { planConversion } from '@studioswing/core';
import { convertFilter, ffmpegArgs, localFfmpeg, retag } from '@studioswing/ffmpeg';
import { openVideo } from '@studioswing/media';

const [inputFolder, outputFolder] = process.argv.slice(2);
const wanted = { to: 'bt709', range: 'limited', pixFmt: 'yuv420p' };
const host = await localFfmpeg();

async function conform(input: string, output: string): Promise<string> {
  const video = await openVideo(input);
  await video.close();
  if (planConversion(video.format, wanted).steps.length === 0) {
    await retag(input, output, wanted);
    return 'retagged';
  }
  const filter = convertFilter(video.format, { ...wanted, ...host });
  const args = ffmpegArgs(filter, { input, inputArgs: ['-noautorotate'], output, outputArgs: ['-c:a', 'copy'] });
  await promisify(execFile)('ffmpeg', ['-nostdin', '-v', 'error', '-n', ...args]);
  return 'converted';
}

await mkdir(outputFolder, { recursive: true });
for (const name of (await readdir(inputFolder)).filter((each) => /\.(mkv|mov|mp4)$/i.test(each))) {
  try {
    console.log(`${name}: ${await conform(join(inputFolder, name), join(outputFolder, name))}`);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
