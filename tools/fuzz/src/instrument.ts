// Module hooks that put a counter on every branch of some code as Node loads it. Lines keep their numbers.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { crc32 } from 'node:zlib';
import { type Function, type Node, parse } from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import { type Branch, counterCount, recorderName } from './coverage.js';

function instrument(source: string): string {
  const text = new MagicString(source);
  // Modules load in no fixed order, so a counter is chosen by a hash. Now and then two branches share one.
  const salt = crc32(source);
  let sites = 0;
  const nextSite = (): number => crc32(String(sites++), salt) % counterCount;
  const branches: Branch[] = [];
  function count({ loc }: Node): string {
    const counter = nextSite();
    branches.push([counter, loc?.start.line ?? 0]);
    return `${recorderName}.counters[${counter}]++`;
  }
  const wrap = ({ start, end }: Node, before: string, after: string): void =>
    void text.prependRight(start, before).appendLeft(end, after);
  const countExpression = (node: Node): void => wrap(node, `(${count(node)},`, ')');
  const countStatement = (node: Node): void => wrap(node, `{${count(node)};`, '}');
  const countBody = ({ body }: { body: Node }): void => countStatement(body);

  walk(parse(source, { ecmaVersion: 'latest', sourceType: 'module', preserveParens: true, locations: true }), {
    Function: ({ body, expression }: Function) =>
      expression ? countExpression(body) : text.appendLeft(body.start + 1, `${count(body)};`),
    IfStatement({ test, consequent, alternate, end }) {
      countStatement(consequent);
      if (alternate) countStatement(alternate);
      else text.appendLeft(end, `else{${count(test)}}`);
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
  return `${recorderName}.modules.set(import.meta.url, ${JSON.stringify(branches)});${text.toString()}`;
}

let covered: RegExp;

/** Takes a pattern for the URLs of the modules to instrument. */
export const initialize: InitializeHook<string> = (pattern) => void (covered = new RegExp(pattern));

/** Takes the modules that a bundle was made from in its place, so that a target can cover just its parser. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const resolved = await nextResolve(specifier, context);
  return { ...resolved, url: resolved.url.replace(/(?<=(core|media)\/dist\/)node\//, '') };
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  if (loaded.format !== 'module' || !covered.test(url)) return loaded;
  return { ...loaded, source: instrument(Buffer.from(loaded.source as Uint8Array).toString()) };
};
