// A live scope of an OBS source. The server fetches the pictures, so the password never comes near this page.

import type { Frame } from '@studioswing/core';
import { createScope, type Scope } from '@studioswing/measure';
import { scopeTypes } from '@studioswing/measure/internal';
import { frameOfPpm } from '../../connection/ppm.js';
import { element, labelled, problemBox, showingErrors } from '../browser/dom.js';
import { readParameters } from '../browser/parameters.js';
import { Screen, screenSize } from '../browser/screen.js';
import { ask } from '../browser/server.js';
import { pause, whileVisible } from '../browser/visibility.js';
import { sourceList, typeList } from './choices.js';

const retryMs = 2000;

showingErrors(() => {
  const parameters = readParameters(['type', 'source', 'rate', 'full', 'controls']);
  const chosen = {
    type: scopeTypes.parse(parameters.text('type') ?? 'waveform', 'type'),
    source: parameters.text('source') ?? '',
  };
  const intervalMs = 1000 / (parameters.number('rate', 0.1, 60) ?? 10);

  const full = parameters.flag('full');

  const screen = new Screen();
  const trouble = element('div');
  const controls = element('div', { class: 'controls' });
  if (parameters.flag('controls')) {
    const [type, source] = [typeList(chosen.type), sourceList(chosen.source)];
    controls.append(labelled('Scope', type), labelled('Source', source));
    controls.addEventListener('change', () => Object.assign(chosen, { type: type.value, source: source.value }));
  }
  document.body.append(controls, screen.canvas, trouble);

  let last: { key: string; scope: Scope } | undefined;
  function draw(frame: Frame): void {
    const { width, height } = screenSize();
    const size = { width, height: height - Math.ceil(controls.offsetHeight * devicePixelRatio) };
    const key = JSON.stringify([chosen.type, size, frame.format]);
    if (last?.key !== key) {
      last = { key, scope: createScope(chosen.type, frame.format, { ...size, samples: full ? Infinity : undefined }) };
    }
    screen.show(size, last.scope.draw(frame));
  }

  async function watch(hidden: AbortSignal): Promise<void> {
    while (!hidden.aborted) {
      const due = performance.now() + intervalMs;
      try {
        const picture = await ask('/api/picture', { source: chosen.source, full: String(full) });
        draw(frameOfPpm(new Uint8Array(await picture.arrayBuffer())));
        trouble.replaceChildren();
        await pause(due - performance.now(), hidden);
      } catch (error) {
        const box = problemBox(error);
        if (box.textContent !== trouble.textContent) trouble.replaceChildren(box);
        await pause(retryMs, hidden);
      }
    }
  }
  whileVisible((hidden) => void watch(hidden));
});
