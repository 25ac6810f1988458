import { StudioswingError } from '@studioswing/core';
import { type Obs, status, unless } from '../connection/connect.js';

const outputs = [
  ['GetStreamStatus', 'streaming', 'Stop Streaming'],
  ['GetRecordStatus', 'recording', 'Stop Recording'],
  ['GetReplayBufferStatus', 'filling its replay buffer', 'Stop Replay Buffer'],
  ['GetVirtualCamStatus', 'sending to its virtual camera', 'Stop Virtual Camera'],
] as const;

export function outputRunning(doing: string, toStop: string): StudioswingError {
  const problem = `OBS is ${doing}, and the doctor changes nothing while it is.`;
  return new StudioswingError('unsupported', problem, `${toStop} when you can, and run this again.`);
}

/** Refuses to go on while anybody may be watching, or anything is being kept. */
export async function requireIdle(obs: Obs): Promise<void> {
  for (const [request, doing, button] of outputs) {
    // OBS answers for a replay buffer or a camera that it lacks with an error.
    const state = await obs.call(request).catch(unless(status.invalidState));
    if (state?.outputActive || (state && 'outputReconnecting' in state && state.outputReconnecting)) {
      throw outputRunning(doing, `Click ${button} in OBS`);
    }
  }
}
