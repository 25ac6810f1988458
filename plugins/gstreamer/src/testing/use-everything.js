// Uses the built binding every way, lets it all be collected, and shuts GStreamer down, so that a leak tracer reports.

import { setTimeout } from 'node:timers/promises';
import koffi from 'koffi';
import { parsePipeline } from '../../dist/index.js';

async function use() {
  const sender = await parsePipeline(
    'swingtestsrc num-buffers=3 signal=card ! video/x-raw,width=320,height=180 ! appsink name=out sync=false',
  );
  const receiver = await parsePipeline(
    'appsrc name=in ! swingadjust swap-channels=true ! swingdiagnose ! swingcheck ! swingscope name=scope ! fakesink',
  );
  await receiver.element('scope').set('type', 'vector');
  await receiver.element('in').get('caps');
  await Promise.all([sender.run(), receiver.run(), receiver.feed('in', sender.frames('out'))]);

  const failing = await parsePipeline('filesrc location=/no/such/file ! fakesink');
  await Promise.allSettled([failing.run(), parsePipeline('swingscope ! nothing'), parsePipeline('fakesink')]);
}

await use();
for (let pass = 0; pass < 4; pass++) {
  await setTimeout(20);
  globalThis.gc();
}
koffi.load('libgstreamer-1.0.so.0').func('void gst_deinit()')();
