import { StudioswingError } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';

const switches = vocabulary('switch', { on: ['', '1', 'true', 'yes'], off: ['0', 'false', 'no'] });

export interface Parameters<Name extends string> {
  text(name: Name): string | undefined;
  /** `?clock` alone is on. */
  flag(name: Name): boolean;
  number(name: Name, min: number, max: number): number | undefined;
}

/** The query of the page's URL. A name that is not one of these is an error, so that a slip does not pass unseen. */
export function readParameters<const Name extends string>(names: readonly Name[]): Parameters<Name> {
  const known = vocabulary('parameter', Object.fromEntries(names.map((name) => [name, []])));
  const given = new Map(
    [...new URLSearchParams(location.search)].map(([name, value]) => [known.parse(name, 'URL'), value]),
  );
  return {
    text: (name) => given.get(name),
    flag: (name) => switches.parse(given.get(name) ?? 'off', name) === 'on',
    number(name, min, max) {
      const typed = given.get(name);
      if (typed === undefined) return undefined;
      const value = Number(typed.replace(',', '.'));
      if (value >= min && value <= max) return value;
      throw new StudioswingError(
        'invalid-option',
        `${name} cannot be "${typed}".`,
        `Give a number from ${min} to ${max}.`,
      );
    },
  };
}
