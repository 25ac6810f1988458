// A level alarm: it says when video goes outside EBU R 103, and when it comes back.
// Run: node examples/dist/gstreamer/level-alarm.js [SOURCE...]
// The default source is bars, which are made too bright for their second second.

import { parsePipeline } from '@studioswing/gstreamer';

const demonstration = `concat name=clips
  swingtestsrc system=625 num-buffers=25 ! clips.
  swingtestsrc system=625 num-buffers=25 ! videobalance contrast=1.08 ! clips.
  swingtestsrc system=625 num-buffers=25 ! clips.
  clips. ! identity single-segment=true`;
const source = process.argv.length > 2 ? process.argv.slice(2) : [demonstration];

const pipeline = await parsePipeline([...source, '! swingcheck name=check hold=10 ! fakesink']);
await pipeline.play();
for await (const message of pipeline.messages()) {
  if (message.type === 'finding') {
    console.log(`${message.time?.toFixed(2)} s  ALARM ${message.finding.code}: ${message.finding.message}`);
  } else if (message.type === 'element' && message.name === 'swing-cleared') {
    const { time, code } = message.fields as { time?: number; code: string };
    console.log(`${time?.toFixed(2)} s  clear ${code}`);
  }
}
await pipeline.stop();

const check = pipeline.element<{ frames: number; illegalLevels: number }>('check');
console.log(`${await check.get('illegalLevels')} of ${await check.get('frames')} frames had illegal levels`);
