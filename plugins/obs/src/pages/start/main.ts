// The server's front page: the other pages with their URLs, and a place to drop a recording.

import type { Report } from '@studioswing/measure';
import { dropZone } from '../diagnose/drop-zone.js';
import { element, showingErrors } from '../browser/dom.js';
import { ask } from '../browser/server.js';
import { scopePicker, signalPicker } from './pickers.js';

async function upload(file: File): Promise<Report> {
  const response = await ask('/api/diagnose', { name: file.name }, { method: 'POST', body: file });
  return (await response.json()) as Report;
}

showingErrors(() => {
  document.body.append(
    element('h1', {}, 'Studioswing for OBS'),
    element(
      'p',
      { class: 'hint' },
      'Colours look wrong? Show the card, record a few seconds, and drop the recording here.',
    ),
    element('main', {}, signalPicker(), element('div', {}, dropZone(upload), scopePicker())),
  );
});
