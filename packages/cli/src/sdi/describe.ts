import type { SdiFault, SdiStream } from '@studioswing/sdi';

export function describeStream({ system, depth, packing }: SdiStream): string {
  return `${system.name}, ${depth} bits, stored as ${packing}`;
}

export function describeRateGuess({ system, alike }: SdiStream): string | undefined {
  const others = alike.map(({ name }) => name).join(', ');
  return alike.length === 0
    ? undefined
    : `${system.name} is a guess, since the words are the same in ${others}; --system chooses`;
}

export function describeFault({ place, message }: SdiFault): string {
  return place ? `frame ${place.frame}, line ${place.line}, word ${place.word}: ${message}` : message;
}
