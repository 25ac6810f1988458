import { findSignal } from '@studioswing/core';
import { allSignals, rgbLimitation, signalLabel } from '../../signals/offered.js';
import { sourceList, typeList } from '../scope/choices.js';
import { type Child, element, labelled, select, withCode } from '../browser/dom.js';
import { Preview } from './preview.js';

const previewSize = { width: 640, height: 360 };

function tick(label: string): [HTMLInputElement, HTMLLabelElement] {
  const box = element('input', { type: 'checkbox' });
  return [box, element('label', { class: 'tick' }, box, label)];
}

/** A section that calls `update` now, and whenever one of its controls changes. */
function section(title: string, update: () => void, ...children: readonly Child[]): HTMLElement {
  const made = element('section', { 'aria-label': title }, element('h2', {}, title), ...children);
  made.addEventListener('change', update);
  update();
  return made;
}

export function signalPicker(): HTMLElement {
  const list = select(
    allSignals.map((signal) => [
      signal.name,
      `${signalLabel(signal)}${signal.native === 'only' ? ': not in RGB' : ''}`,
    ]),
  );
  const ident = element('input', { type: 'text', placeholder: 'None' });
  const [[clock, clockLabel], [tone, toneLabel]] = [tick('Clock'), tick('1 kHz tone')];
  const [purpose, limitation, howTo] = [
    element('p'),
    element('p', { class: 'caution', role: 'status' }),
    element('p', { class: 'hint' }),
  ];
  const preview = new Preview('Preview of the test signal');

  function update(): void {
    const signal = findSignal(list.value, allSignals);
    const isDrawable = signal.native !== 'only';
    purpose.replaceChildren(...withCode(signal.purpose));
    limitation.textContent = rgbLimitation(signal) ?? '';
    preview.root.hidden = !isDrawable;
    if (!isDrawable) {
      howTo.textContent = `Make it as a file, with "studioswing generate ${signal.name} signal.y4m".`;
      return;
    }
    const size = signal.systems ? 'to 720 and 576 (or 480, for 525 lines)' : 'to those of your canvas';
    howTo.textContent = `In OBS, add a Browser source with this URL, and set its Width and Height ${size}. For sound, tick "Control audio via OBS".`;
    const parameters = { ident: ident.value, clock: clock.checked, tone: tone.checked };
    preview.show(`${signal.name}.html`, parameters, signal.systems ? { width: 720, height: 576 } : previewSize, [
      'mute',
    ]);
  }
  const controls = element(
    'div',
    { class: 'row' },
    labelled('Signal', list),
    labelled('Ident text', ident),
    clockLabel,
    toneLabel,
  );
  return section('Test signals', update, controls, purpose, limitation, preview.root, howTo);
}

export function scopePicker(): HTMLElement {
  const [type, source] = [typeList('waveform'), sourceList('')];
  const [dock, dockLabel] = tick('With menus, for a dock');
  const preview = new Preview('Preview of the scope');
  const update = (): void =>
    preview.show('scope.html', { type: type.value, source: source.value, controls: dock.checked }, previewSize);
  const howTo = 'In OBS, give this URL to Docks > Custom Browser Docks, or to a Browser source.';
  const controls = element('div', { class: 'row' }, labelled('Scope', type), labelled('Source', source), dockLabel);
  return section('Live scopes', update, controls, preview.root, element('p', { class: 'hint' }, howTo));
}
