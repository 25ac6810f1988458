// Diagnoses a dropped file with nothing but the browser.

import { createDiagnoser, type Report } from '@studioswing/measure';
import { reportOf } from '../../diagnosis/report.js';
import { element, showingErrors } from '../browser/dom.js';
import { sampleVideo } from './browser-video.js';
import { dropZone } from './drop-zone.js';
import { decodePicture } from './pictures.js';

const framesSampled = 12;

async function diagnoseHere(file: File): Promise<Report> {
  const still = await decodePicture(file).catch(() => undefined);
  const diagnoser = createDiagnoser();
  for await (const frame of still ? [still] : sampleVideo(file, framesSampled)) {
    diagnoser.skip();
    diagnoser.add(frame);
  }
  const diagnosis = diagnoser.result();
  if (diagnosis) return reportOf(file.name, diagnosis);
  throw new Error(`No test card or colour bars were found in ${file.name}.\nShow card.html in OBS, and record that.`);
}

showingErrors(() => {
  const limits =
    'The file stays on this computer. It is read as this browser plays it, so missing tags, timing and sound are not judged: ' +
    '"studioswing diagnose" does those.';
  document.body.append(
    element('h1', {}, 'Studioswing for OBS'),
    dropZone(diagnoseHere),
    element('p', { class: 'hint' }, limits),
  );
});
