import { type Kernel, Row } from './kernel.js';
import type { Address, Language, Statement, Value } from './values.js';

/** A kernel as straight-line code over numbered variables, which is what both printers print. */
export type Instruction =
  | { readonly kind: 'set'; readonly to: number; readonly value: Simple; readonly inputs: readonly number[] }
  | { readonly kind: 'store'; readonly at: Address; readonly from: number }
  | { readonly kind: 'when'; readonly mask: number; readonly body: readonly Instruction[] }
  | {
      readonly kind: 'fold';
      readonly to: number;
      readonly rounds: number;
      readonly initial: number;
      readonly body: readonly Instruction[];
      readonly next: number;
    };

export type Simple = Exclude<Value, { kind: 'fold' | 'carried' | 'either' }>;

export interface Schedule {
  /** What does not change from block to block. */
  readonly setup: readonly Instruction[];
  readonly loop: readonly Instruction[];
  /** For each variable, whether it is a count rather than a vector. */
  readonly isCount: readonly boolean[];
}

/** How often a value changes. It is computed no more often than that. */
const perCall = 0;
const perBlock = 1;
const perRound = 2;

interface Variable {
  readonly id: number;
  readonly pace: number;
}

function ownPace(value: Simple): number {
  if (value.kind === 'argument') return value.perRound === 0 ? perCall : perRound;
  return value.kind === 'load' ? perBlock : perCall;
}

/** Orders straight-line code so that each value comes as soon as its inputs have, and the stores come last. */
function byDepth(instructions: readonly Instruction[]): Instruction[] {
  const depths: number[] = [];
  for (const each of instructions) {
    if (each.kind === 'set') depths[each.to] = 1 + Math.max(0, ...each.inputs.map((input) => depths[input] ?? 0));
  }
  const depthOf = (each: Instruction): number => (each.kind === 'set' ? depths[each.to] : instructions.length);
  return [...instructions].sort((a, b) => depthOf(a) - depthOf(b));
}

export function schedule(kernel: Kernel, language: Language): Schedule {
  const lists: Instruction[][] = [[], [], []];
  const isCount: boolean[] = [];
  const known = new Map<Value, Variable>();

  function declare(value: Value, pace: number): Variable {
    const count = value.kind === 'count' || (value.kind === 'argument' && value.type === 'count');
    const variable = { id: isCount.push(count) - 1, pace };
    known.set(value, variable);
    return variable;
  }

  /** Collects the instructions of a nested scope. What is computed inside it is not there afterwards. */
  function nested(pace: number, fill: () => void): Instruction[] {
    const [outer, firstInside] = [lists[pace], isCount.length];
    const body = (lists[pace] = []);
    fill();
    lists[pace] = outer;
    for (const [value, variable] of known) if (variable.id >= firstInside && variable.pace >= pace) known.delete(value);
    return body;
  }

  function compute(value: Value): Variable {
    const variable = known.get(value);
    if (variable) return variable;
    if (value.kind === 'either') return compute(value[language]);
    if (value.kind === 'carried') throw new Error(`${kernel.name} uses a fold's value outside the fold`);
    if (value.kind === 'fold') {
      const [rounds, initial] = [value.rounds, value.initial].map((each) => compute(each).id);
      const to = declare(value.carried, perRound).id;
      let next = to;
      const body = nested(perRound, () => (next = compute(value.next).id));
      lists[perBlock].push({ kind: 'fold', to, rounds, initial, body, next });
      known.set(value, { id: to, pace: perBlock });
      return compute(value);
    }
    if (value.kind === 'argument' && value.type === 'count' && kernel.knownArguments) {
      known.set(value, compute({ kind: 'count', count: kernel.knownArguments.getInt32(value.offset, true) }));
      return compute(value);
    }
    const inputs = 'inputs' in value ? value.inputs.map(compute) : [];
    const result = declare(value, Math.max(ownPace(value), ...inputs.map(({ pace }) => pace)));
    lists[result.pace].push({ kind: 'set', to: result.id, value, inputs: inputs.map(({ id }) => id) });
    return result;
  }

  function perform(statement: Statement): void {
    if (statement.kind === 'store') {
      const from = compute(statement.value).id;
      lists[perBlock].push({ kind: 'store', at: statement.at, from });
    } else {
      const mask = compute(statement.mask).id;
      const body = nested(perBlock, () => statement.then.forEach(perform));
      lists[perBlock].push({ kind: 'when', mask, body });
    }
  }

  const rows = [...kernel.inputs, ...kernel.outputs].map((_, index) => new Row(index));
  kernel.body(rows.slice(0, kernel.inputs.length), rows.slice(kernel.inputs.length)).forEach(perform);
  return { setup: lists[perCall], loop: kernel.sideBySide ? byDepth(lists[perBlock]) : lists[perBlock], isCount };
}

/** The kernel with the counts in these arguments built in. V8 sets up a shift by a variable anew each time it is used. */
export function specialised(kernel: Kernel, { buffer, byteOffset, byteLength }: ArrayBufferView): Kernel {
  const known = { ...kernel, knownArguments: new DataView(buffer, byteOffset, byteLength) };
  const counts = schedule(known, 'wasm').setup.flatMap((each) =>
    each.kind === 'set' && each.value.kind === 'count' ? [each.value.count] : [],
  );
  return { ...known, name: [kernel.name, ...counts].join('_') };
}
