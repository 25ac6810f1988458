/** What each module in `targets/` exports. */
export interface Target {
  /** Good inputs, to start from. */
  seeds(): (Uint8Array | string)[];
  /** It may refuse the input with a `StudioswingError`. Any other error is a finding. */
  run(input: Buffer): unknown;
}

export interface TargetEntry {
  readonly name: string;
  readonly url: string;
  /** The URLs of the modules whose coverage guides the fuzzer. */
  readonly covers: RegExp;
}

export const targets: readonly TargetEntry[] = Object.entries({
  y4m: /core\/dist\/y4m/,
  png: /media\/dist\/png/,
  'sdi-stream': /sdi\/dist\/(packing|receive|inspect)/,
  'sdi-text': /sdi\/dist\/(packing\/(csv|hex|text)|receive\/(lock|bus))/,
  t42: /teletext\/(packets|protection|cells|characters|terminal)/,
  tti: /teletext\/(tti|packets|characters)/,
  wav: /analogue\/dist\/(capture|sync)/,
  composite: /analogue\/dist\/(sync|measure|teletext\/slicer|composite\/(burst-lock|decoder|identify))/,
  'tri-level': /analogue\/dist\/component/,
  card: /measure\/dist\/(reading|diagnosis|card\/(identity|counter))/,
  colour: /core\/dist\/notation/,
  readings: /cli\/dist\/display/,
  'report-lines': /cli\/dist\/check|measure\/dist\/(findings|page)/,
}).map(([name, covers]) => ({ name, covers, url: new URL(`../dist/targets/${name}.js`, import.meta.url).href }));
