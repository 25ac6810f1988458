import type { ScopeType } from '@studioswing/measure/internal';
import { element, select } from '../browser/dom.js';
import { askSources } from '../browser/server.js';

const typeLabels: Record<ScopeType, string> = {
  waveform: 'Waveform',
  parade: 'RGB parade',
  vector: 'Vectorscope',
  histogram: 'Histogram',
};

export function typeList(chosen: ScopeType): HTMLSelectElement {
  return Object.assign(select(Object.entries(typeLabels)), { value: chosen });
}

/** Its empty value is whatever scene is on air. It asks OBS for the rest now, and again whenever it is about to be used. */
export function sourceList(chosen: string): HTMLSelectElement {
  const list = select([['', 'The scene on air']]);
  function offer(names: readonly string[]): void {
    const offered = [...list.options].map(({ value }) => value);
    list.append(...names.filter((name) => !offered.includes(name)).map((value) => element('option', { value }, value)));
  }
  // The scope itself says why, if OBS cannot be reached.
  const refresh = (): void => void askSources().then(offer, () => undefined);
  offer([chosen]);
  list.value = chosen;
  list.addEventListener('focus', refresh);
  refresh();
  return list;
}
