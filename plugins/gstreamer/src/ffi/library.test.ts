import koffi from 'koffi';
import { expect, test, vi } from 'vitest';
import { parsePipeline } from '../pipeline/parse.js';

test('a missing GStreamer names what to install, and is looked for again', async () => {
  const load = koffi.load;
  vi.spyOn(koffi, 'load').mockImplementationOnce(() => load('libabsent-1.0.so.0'));
  await expect(parsePipeline('fakesrc ! fakesink')).rejects.toMatchObject({
    code: 'host-missing',
    remedy: expect.stringContaining('apt install gstreamer1.0-plugins-base'),
  });
  await expect(parsePipeline('fakesrc ! fakesink')).resolves.toBeDefined();
});
