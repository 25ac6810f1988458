/* eslint-disable @nx/enforce-module-boundaries -- The harness is no part of the plugin's package. */
import { join } from 'node:path';
import { screenshot } from '../../../../plugins/obs/src/testing/pictures.js';
import { type RealObs, startObs } from '../../../../plugins/obs/src/testing/real-obs.js';
import { studioswing } from '../workspace.js';

export { type RealObs, screenshot, startObs };

/** An OBS of the test's own, with a fault to fix (full-range output) and a source that shows the card. */
export async function startFaultyObs(): Promise<RealObs> {
  const obs = await startObs({ width: 640, height: 360, fps: 2 });
  try {
    const file = join(obs.home, 'card.y4m');
    await studioswing(['generate', 'card', file, '--size', '640x360', '--frames', '1', '--to', 'bt709']);
    await obs.socket.call('CreateInput', {
      sceneName: 'Scene',
      inputName: 'Capture Card',
      inputKind: 'ffmpeg_source',
      inputSettings: { local_file: file, clear_on_media_end: false, restart_on_activate: false },
    });
    await obs.socket.call('SetProfileParameter', {
      parameterCategory: 'Video',
      parameterName: 'ColorRange',
      parameterValue: 'Full',
    });
    return obs;
  } catch (error) {
    await obs.stop();
    throw error;
  }
}
