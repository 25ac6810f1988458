import { deepStrictEqual } from 'node:assert';
import { createPageCollector, formatT42, formatTti, parseTti } from '@studioswing/analogue';
import { decodeText } from '@studioswing/media/internal';
import { inflated, withRepeat } from '../damage.js';
import { samplePages } from '../samples.js';

export function seeds(): Uint8Array[] {
  const files = parseTti(samplePages).map((page) => formatTti([{ ...page, rows: page.rows.slice(0, 4) }]));
  return [...files.flatMap((file) => withRepeat(file, ' ')), Buffer.from(`\ufeff${files[0]}`, 'utf16le')];
}

export function run(input: Buffer): void {
  const [page] = parseTti(decodeText(inflated(input)));
  const collector = createPageCollector();
  collector.push(formatT42([page]));
  deepStrictEqual([parseTti(formatTti([page])), collector.pages()], [[page], [page]]);
}
