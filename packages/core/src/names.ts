import { StudioswingError } from './error.js';

/** Letter case and punctuation carry no meaning: `Rec.709`, `rec-709` and `REC709` are one spelling. */
function fold(spelling: string): string {
  return spelling.toLowerCase().replace(/[\s._-]/g, '');
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replace = above[column] + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[b.length];
}

/** The candidate that `typed` is most likely a slip for, or the start of, if any is close. */
export function nearestName(typed: string, candidates: readonly string[]): string | undefined {
  const distances = candidates.map((candidate) => editDistance(fold(typed), fold(candidate)));
  const least = Math.min(...distances);
  if (least <= Math.max(2, typed.length / 3)) return candidates[distances.indexOf(least)];
  return fold(typed).length < 3 ? undefined : candidates.find((candidate) => fold(candidate).startsWith(fold(typed)));
}

/** A closed set of names, each with the other spellings that people and hosts use for it. */
export interface Vocabulary<Name extends string> {
  readonly names: readonly Name[];
  find(spelling: string): Name | undefined;
  /** As `find`, but an unknown spelling is an error that names `option` and suggests the nearest name. */
  parse(spelling: string, option: string): Name;
}

/** `advise` gives the remedy for a spelling that is a real name elsewhere, whose nearest name here would mislead. */
export function vocabulary<Name extends string>(
  noun: string,
  spellings: Readonly<Record<Name, readonly string[]>>,
  advise?: (foldedSpelling: string) => string | undefined,
): Vocabulary<Name> {
  const names = Object.keys(spellings) as Name[];
  let index: Map<string, Name> | undefined;

  /** The index is made late: every program loads every vocabulary, and most are given only the names themselves. */
  function find(spelling: string): Name | undefined {
    if (names.includes(spelling as Name)) return spelling as Name;
    index ??= new Map([
      ...names.flatMap((name) => spellings[name].map((alias) => [fold(alias), name] as const)),
      ...names.map((name) => [fold(name), name] as const),
    ]);
    return index.get(fold(String(spelling)));
  }

  function parse(spelling: string, option: string): Name {
    const name = find(spelling);
    if (name !== undefined) return name;
    const nearest = nearestName(String(spelling), [...names, ...names.flatMap((each) => spellings[each])]);
    const suggestion = nearest === undefined ? '' : `Did you mean ${nearest}? `;
    throw new StudioswingError(
      'invalid-option',
      `${option}: "${spelling}" is not a known ${noun}.`,
      advise?.(fold(String(spelling))) ?? `${suggestion}Choose from ${names.join(', ')}.`,
    );
  }
  return { names, find, parse };
}
