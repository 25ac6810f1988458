import { deepStrictEqual } from 'node:assert';
import { createPageCollector, formatT42, formatTti, parseTti, teletextPageText } from '@studioswing/analogue';
import { looksLikeT42 } from '@studioswing/analogue/internal';
import { samplePages } from '../samples.js';

export function seeds(): Uint8Array[] {
  return parseTti(samplePages).map((page) => formatT42([{ ...page, rows: page.rows.slice(0, 5) }]));
}

export function run(input: Buffer): void {
  looksLikeT42(input);
  const collector = createPageCollector();
  collector.push(input);
  for (const page of collector.pages()) {
    deepStrictEqual(parseTti(formatTti([page])), [page]);
    teletextPageText(page, { colour: true });
  }
}
