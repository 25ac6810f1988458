// node-av's native addon, without its JavaScript package: that one downloads a program from GitHub when it installs.

import { createRequire } from 'node:module';
import type { Fraction } from '@studioswing/core';

/** An `AVFrame`. The colour tags are H.273 code points. */
export interface AvFrame {
  format: number;
  width: number;
  height: number;
  pts: bigint;
  flags: number;
  sampleAspectRatio: Fraction;
  colorSpace: number;
  colorRange: number;
  colorPrimaries: number;
  colorTrc: number;
  chromaLocation: number;
  alloc(): void;
  free(): void;
  getBuffer(align: number): number;
  fromBuffer(bytes: Buffer): number;
  toBuffer(): Buffer;
}

export interface FilterContext {
  buffersrcAddFrameSync(frame: AvFrame | null, flags: number): number;
  buffersinkGetFrameSync(frame: AvFrame): number;
}

interface FilterGraph {
  nbThreads: number;
  alloc(): void;
  free(): void;
  parse2(graph: string): number;
  configSync(): number;
  getFilter(name: string): FilterContext | null;
}

interface Binding {
  readonly Frame: new () => AvFrame;
  readonly FilterGraph: new () => FilterGraph;
  readonly Log: { setLevel(level: number): void };
  avGetPixFmtName(format: number): string;
  avGetPixFmtFromName(name: string): number;
}

export const av = createRequire(import.meta.url)(`@seydx/node-av-${process.platform}-${process.arch}`) as Binding;

const logErrorsOnly = 16;
av.Log.setLevel(logErrorsOnly);
