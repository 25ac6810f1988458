import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../workspace.js';

/** A user's strict project, with the globals of both Node and a browser. */
const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

/** The compiler's complaints about some programs, which are given by name and import the packages as built. */
export function typeErrors(programs: ReadonlyMap<string, string>): string[] {
  const files = new Map([...programs].map(([name, code]) => [join(root, `${name}.mts`), code]));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.getCurrentDirectory = () => root;
  const program = ts.createProgram([...files.keys()], options, host);
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}

export function withoutTypes(code: string): string {
  return ts.transpile(code, { target: options.target, module: ts.ModuleKind.ESNext });
}
