import { clocksAt, type Drawing, holds, soundRate, tonePeak } from '@studioswing/core/internal';

const level = tonePeak / 2 ** 15;
const lookAheadSeconds = 0.25;

/**
 * Plays a signal's tones until the page is hidden. The function that it returns is told of each frame as it is shown,
 * with the time of frame 0, and sets the coming beeps to sound as their frames appear.
 */
export function playTones({ tones, rate }: Drawing, hidden: AbortSignal): (frame: number, startedMs: number) => void {
  const audio = new AudioContext({ sampleRate: soundRate });
  hidden.addEventListener('abort', () => void audio.close());
  // OBS lets a page sound at once. Any other browser waits for the user.
  for (const gesture of ['pointerdown', 'keydown']) {
    addEventListener(gesture, () => void audio.resume(), { signal: hidden });
  }

  const voices = tones.map(({ hertz, when }) => {
    const oscillator = new OscillatorNode(audio, { frequency: hertz });
    const gate = new GainNode(audio, { gain: when.length === 0 ? level : 0 });
    oscillator.connect(gate).connect(audio.destination);
    oscillator.start();
    return { when, gain: gate.gain, sounding: when.length === 0 };
  });

  const framesPerSecond = rate.num / rate.den;
  let next = 0;
  return (frame, startedMs) => {
    const { contextTime = 0, performanceTime = 0 } = audio.getOutputTimestamp();
    if (audio.state !== 'running' || performanceTime === 0) return;
    for (next = Math.max(next, frame); next < frame + 1 + lookAheadSeconds * framesPerSecond; next++) {
      const due = contextTime + (startedMs - performanceTime) / 1000 + next / framesPerSecond;
      for (const voice of voices) {
        if (holds(voice.when, clocksAt(next, rate)) === voice.sounding) continue;
        voice.sounding = !voice.sounding;
        voice.gain.setValueAtTime(voice.sounding ? level : 0, Math.max(0, due));
      }
    }
  };
}
