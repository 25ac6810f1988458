import { printFilter, printLabel } from './filter.js';

/** A filter in a graph, already printed. */
export interface Node {
  readonly filter: string;
  readonly inputs: readonly Link[];
  readonly outputs: number;
}

interface GraphInput {
  readonly label?: string;
}

/** One output of a filter, or an input of the graph. */
export interface Link {
  readonly from: Node | GraphInput;
  readonly pad: number;
  readonly sound: boolean;
}

interface GraphOutput {
  readonly label?: string;
  readonly link: Link;
}

/** Joins one output to one input. A wire at the edge of the graph has the label that it was given, or none. */
interface Wire {
  atEdge: boolean;
  label?: string;
}

interface Wired {
  readonly filter: string;
  readonly inputs: readonly Wire[];
  readonly outputs: readonly Wire[];
}

function isNode(from: Link['from']): from is Node {
  return 'filter' in from;
}

/** Everything that leads to these links, each after its own inputs. */
function inOrder(links: readonly Link[], found = new Set<Link['from']>()): Set<Link['from']> {
  for (const { from } of links) {
    if (found.has(from)) continue;
    if (isNode(from)) inOrder(from.inputs, found);
    found.add(from);
  }
  return found;
}

/** The names of the filters that lead to a link. */
export function filterNames(link: Link): string[] {
  return [...new Set([...inOrder([link])].filter(isNode).map(({ filter }) => filter.split(/[=@]/)[0]))];
}

/** FFmpeg wants each output used exactly once. */
function wireUp(outputs: readonly GraphOutput[]): Wired[] {
  const ends = outputs.map(({ label, link }) => {
    const passThrough = { filter: link.sound ? 'anull' : 'null', inputs: [link], outputs: 1 };
    // The unlabelled output must come from the last filter, for more to follow it after a comma.
    const last = isNode(link.from) && link.from.outputs === 1;
    return { link: last ? link : { ...link, from: passThrough, pad: 0 }, wire: { atEdge: true, label } };
  });
  const order = [...inOrder(ends.map(({ link }) => link))];
  const nodes = order.filter(isNode);
  const uses = new Map(nodes.map((node) => [node, node.inputs.map((link) => ({ link, wire: { atEdge: false } }))]));
  const allUses = [...[...uses.values()].flat(), ...ends];

  return order.flatMap((from) => {
    const own = allUses.filter(({ link }) => link.from === from);
    const prefix = own[0].link.sound ? 'a' : '';
    const sharing: Wired[] = [];
    const wires = Array.from({ length: isNode(from) ? from.outputs : 1 }, (_, pad): Wire => {
      const users = own.filter(({ link }) => link.pad === pad).map(({ wire }) => wire);
      if (users.length === 1) return users[0];
      const wire = { atEdge: false };
      const split = printFilter(`${prefix}split`, { outputs: users.length > 2 ? users.length : undefined });
      sharing.push({ filter: users.length > 0 ? split : `${prefix}nullsink`, inputs: [wire], outputs: users });
      return wire;
    });
    if (!isNode(from)) {
      Object.assign(wires[0], { atEdge: true, label: from.label });
      return sharing;
    }
    return [
      { filter: from.filter, inputs: (uses.get(from) ?? []).map(({ wire }) => wire), outputs: wires },
      ...sharing,
    ];
  });
}

/** FFmpeg gives labelled inputs the first pads, so an unlabelled input needs a filter to itself. */
function withLoneInputs(filters: readonly Wired[]): Wired[] {
  return filters.flatMap((wired) => {
    const bare = wired.inputs.find(({ atEdge, label }) => atEdge && label === undefined);
    if (!bare || wired.inputs.length === 1) return [wired];
    bare.atEdge = false;
    return [{ filter: 'null', inputs: [{ atEdge: true }], outputs: [bare] }, wired];
  });
}

/** a to z, then aa. */
function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(97 + (index % 26));
}

/** How many ways lead from the graph's inputs to its outputs. Each split that is joined again multiplies them. */
function countPaths(filters: readonly Wired[]): number {
  const paths = new Map<Wire, number>();
  for (const { inputs, outputs } of filters) {
    const count = inputs.reduce((sum, wire) => sum + (paths.get(wire) ?? 1), 0);
    for (const wire of outputs) paths.set(wire, Math.max(1, count));
  }
  return Math.max(...paths.values());
}

/** Up to this many paths, a graph is printed in the order of its work, which reads best. */
const fewPaths = 64;

/**
 * FFmpeg 9 passes a request for a frame up every path in turn, which for the legaliser takes a minute a frame. It wakes
 * filters in the order of the text, so with the later ones first, requests meet and go on as one. The ends stay, for
 * other filters to be joined on.
 */
function inRunningOrder(chains: readonly string[], paths: number): readonly string[] {
  return paths <= fewPaths ? chains : [chains[0], ...chains.slice(1, -1).reverse(), ...chains.slice(-1)];
}

export function printLinks(outputs: readonly GraphOutput[]): string {
  const filters = withLoneInputs(wireUp(outputs));
  const taken = new Set(filters.flatMap(({ inputs, outputs }) => [...inputs, ...outputs].map(({ label }) => label)));
  let count = 0;
  const labelled = (wire: Wire): string => {
    while (!wire.atEdge && wire.label === undefined) {
      const label = letters(count++);
      if (!taken.has(label)) wire.label = label;
    }
    return wire.label === undefined ? '' : printLabel(wire.label);
  };
  const chained = (index: number): boolean => {
    const [before, after] = [filters[index - 1]?.outputs ?? [], filters[index]?.inputs ?? []];
    return before.length === 1 && after.length === 1 && before[0] === after[0];
  };
  const chains: string[] = [];
  filters.forEach(({ filter, inputs, outputs }, index) => {
    const start = chained(index) ? `${chains.pop()},` : inputs.map(labelled).join('');
    chains.push(start + filter + (chained(index + 1) ? '' : outputs.map(labelled).join('')));
  });
  return inRunningOrder(chains, countPaths(filters)).join(';');
}
