// A test signal that fills the page. The build names the signal in the document, so that each file stands alone.

import { findSignal, type Fraction, type Frame, frameBytes, type Signal, type SignalOptions } from '@studioswing/core';
import { drawingGenerator } from '@studioswing/core/internal';
import { drawableSignals } from '../../signals/offered.js';
import { rgbDrawing } from '../../signals/rgb-drawing.js';
import { element, showingErrors } from '../browser/dom.js';
import { readParameters } from '../browser/parameters.js';
import { Screen, screenSize } from '../browser/screen.js';
import { pause, whileVisible } from '../browser/visibility.js';
import { playTones } from './sound.js';

/** `29.97` and its kin stand for 1000/1001 of a whole number. */
function rateOf(framesPerSecond: number): Fraction {
  const whole = Math.round(framesPerSecond);
  const isSlowed = Math.abs(framesPerSecond - whole / 1.001) < 0.005 && framesPerSecond !== whole;
  return isSlowed ? { num: whole * 1000, den: 1001 } : { num: Math.round(framesPerSecond * 1000), den: 1000 };
}

/** A BT.801 signal has its system's size, whatever the page's. Any other has the page's, with square pixels. */
function pictureOptions({ systems }: Signal): SignalOptions {
  const size = screenSize();
  if (!systems) return { size };
  return size.height >= 576
    ? { system: '625' }
    : { system: '525', size: { width: 720, height: size.height >= 486 ? 486 : 480 } };
}

function play(signal: Signal, options: SignalOptions, screen: Screen, muted: boolean, stopped: AbortSignal): void {
  const drawing = rgbDrawing(signal, { ...pictureOptions(signal), ...options });
  const generator = drawingGenerator(drawing);
  const cue = generator.hasSound && !muted ? playTones(drawing, stopped) : undefined;
  let shown: Frame | undefined;
  function show(index: number): void {
    const frame = generator.frame(index);
    if (frame !== shown) screen.show(frame.format, frameBytes((shown = frame)));
  }

  show(0);
  if (![...drawing.marks, ...drawing.tones].some(({ when }) => when.length > 0)) return;
  let started: number | undefined;
  function tick(now: number): void {
    if (stopped.aborted) return;
    started ??= now;
    // A quarter of a frame keeps the browser's own ticks clear of the boundary, at its rate and at half of it.
    const index = Math.floor(((now - started) * drawing.rate.num) / (1000 * drawing.rate.den) + 0.25);
    show(index);
    cue?.(index, started);
    requestAnimationFrame(tick);
  }
  requestAnimationFrame(tick);
}

async function keepTime(face: HTMLElement, hidden: AbortSignal): Promise<void> {
  while (!hidden.aborted) {
    face.textContent = new Date().toTimeString().slice(0, 8);
    await pause(1000 - (Date.now() % 1000), hidden);
  }
}

showingErrors(() => {
  const parameters = readParameters(['ident', 'clock', 'tone', 'mute', 'rate']);
  const signal = findSignal(document.documentElement.dataset.signal ?? '', drawableSignals);
  const options = { tone: parameters.flag('tone'), rate: rateOf(parameters.number('rate', 1, 240) ?? 30) };
  const muted = parameters.flag('mute');
  const ident = parameters.text('ident');
  const clock = parameters.flag('clock') && element('time');

  const screen = new Screen();
  document.body.append(screen.canvas);
  if (ident || clock) {
    document.body.append(element('div', { class: 'ident' }, !!ident && element('span', {}, ident), clock));
  }

  whileVisible((hidden) => {
    let playing: AbortController | undefined;
    function restart(): void {
      playing?.abort();
      const { signal: stopped } = (playing = new AbortController());
      showingErrors(() => play(signal, options, screen, muted, stopped));
    }
    restart();
    addEventListener('resize', restart, { signal: hidden });
    hidden.addEventListener('abort', () => playing?.abort());
    if (clock) void keepTime(clock, hidden);
  });
});
