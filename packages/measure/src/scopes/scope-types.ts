import { vocabulary } from '@studioswing/core/internal';

/** The kinds of scope that `createScope` draws. */
export type ScopeType = 'waveform' | 'parade' | 'vector' | 'histogram';

export const scopeTypes = vocabulary<ScopeType>('scope', {
  waveform: ['wave', 'luma'],
  parade: ['rgb', 'rgb-parade'],
  vector: ['vectorscope'],
  histogram: ['hist'],
});
