import { clamp } from './arithmetic.js';

/** A level as a function of time. */
export type Shape = (time: number) => number;

/** The part of a raised cosine's length that lies between 10% and 90%. */
const riseShare = (2 * Math.asin(0.8)) / Math.PI;

/** A raised-cosine step from 0 to 1, half way up at `at`, that takes `rise` from 10% to 90%. */
export function step(at: number, rise: number): Shape {
  return (time) => 0.5 + 0.5 * Math.sin(Math.PI * clamp(((time - at) * riseShare) / rise, -0.5, 0.5));
}

/** 1 between two such steps, and 0 outside them. */
export function gate(from: number, to: number, rise: number): Shape {
  const [up, down] = [step(from, rise), step(to, rise)];
  return (time) => up(time) - down(time);
}

/** A sine-squared pulse that is `width` wide at half its height. */
export function sineSquared(at: number, width: number): Shape {
  return (time) => 0.5 + 0.5 * Math.cos(Math.PI * clamp((time - at) / width, -1, 1));
}

/** The sum of shapes, each at its own level. */
export function layered(...layers: readonly (readonly [level: number, shape: Shape])[]): Shape {
  return (time) => layers.reduce((total, [level, shape]) => total + level * shape(time), 0);
}
