// Bars to RTP on loopback, and back into swingdiagnose. RTP's JPEG has no colour tags, and a receiver takes it as
// BT.601 in full range; so BT.709 bars arrive wrong unless the sender converts them.
// Run: node examples/dist/gstreamer/rtp-loopback.js

import { parsePipeline } from '@studioswing/gstreamer';

async function sendAndDiagnose(sending: string): Promise<string[]> {
  const receiver = await parsePipeline(
    `udpsrc name=in address=127.0.0.1 port=0 buffer-size=1000000
       caps="application/x-rtp,media=video,encoding-name=JPEG,clock-rate=90000"
     ! rtpjpegdepay ! jpegdec ! swingdiagnose interval=3 timing=false ! fakesink sync=false`,
    { signal: AbortSignal.timeout(120_000) },
  );
  await receiver.play();
  const port = await receiver.element<{ port: number }>('in').get('port');
  const sender = await parsePipeline(
    `swingtestsrc is-live=true to=bt709 ! video/x-raw,format=I420,width=640,height=360,framerate=10/1
     ! ${sending} ! jpegenc quality=95 ! rtpjpegpay ! udpsink host=127.0.0.1 bind-address=127.0.0.1 port=${port}`,
  );

  const said: string[] = [];
  try {
    await sender.play();
    for await (const message of receiver.messages()) {
      if (message.type === 'finding') said.push(`${message.finding.code}: ${message.finding.message}`);
      if (message.type === 'element' && message.name === 'swing-diagnosis') {
        return said.length > 0 ? said : [message.fields.subject === 'bars' ? 'clean' : 'no bars arrived'];
      }
    }
    return said;
  } finally {
    await Promise.all([sender.stop(), receiver.stop()]);
  }
}

for (const sending of ['identity', 'swingconvert to=jpeg']) {
  console.log([`Sent through ${sending}`, ...(await sendAndDiagnose(sending))].join('\n  '));
}
