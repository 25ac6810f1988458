// Module hooks that put a counter on every branch of some code as Node loads it. Lines keep their numbers.
import type { InitializeHook, LoadHook } from 'node:module';
import { crc32 } from 'node:zlib';
import { type Function, type Node, parse } from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import { counterCount, recorderName } from './coverage.js';

function instrument(source: string): string {
  const text = new MagicString(source);
  // Modules load in no fixed order, so a counter is chosen by a hash. Now and then two branches share one.
  const salt = crc32(source);
  let sites = 0;
  const nextSite = (): number => crc32(String(sites++), salt) % counterCount;
  const count = (): string => `${recorderName}.counters[${nextSite()}]++`;
  const wrap = ({ start, end }: Node, before: string, after: string): void =>
    void text.prependRight(start, before).appendLeft(end, after);
  const countExpression = (node: Node): void => wrap(node, `(${count()},`, ')');
  const countStatement = (node: Node): void => wrap(node, `{${count()};`, '}');
  const countBody = ({ body }: { body: Node }): void => countStatement(body);

  walk(parse(source, { ecmaVersion: 'latest', sourceType: 'module', preserveParens: true }), {
    Function: ({ body, expression }: Function) =>
      expression ? countExpression(body) : text.appendLeft(body.start + 1, `${count()};`),
    IfStatement({ consequent, alternate, end }) {
      countStatement(consequent);
      if (alternate) countStatement(alternate);
      else text.appendLeft(end, `else{${count()}}`);
    },
    SwitchStatement: ({ cases }) => cases.flatMap(({ consequent }) => consequent.slice(0, 1)).forEach(countStatement),
    ConditionalExpression: ({ consequent, alternate }) => [consequent, alternate].forEach(countExpression),
    LogicalExpression: ({ right }) => countExpression(right),
    ForStatement: countBody,
    ForOfStatement: countBody,
    WhileStatement: countBody,
    BinaryExpression(node) {
      const { operator, left, right } = node;
      if (operator !== '===' && operator !== '!==') return;
      text.update(left.end, right.start, source.slice(left.end, right.start).replace(operator, ','));
      wrap(node, `(${operator === '!==' ? '!' : ''}${recorderName}.same(${nextSite()},`, '))');
    },
  });
  return text.toString();
}

let covered: RegExp;

/** Takes a pattern for the URLs of the modules to instrument. */
export const initialize: InitializeHook<string> = (pattern) => void (covered = new RegExp(pattern));

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  if (loaded.format !== 'module' || !covered.test(url)) return loaded;
  return { ...loaded, source: instrument(Buffer.from(loaded.source as Uint8Array).toString()) };
};
