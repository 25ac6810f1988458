import { readFileSync } from 'node:fs';

const args = process.argv.slice(2);

if (args.length === 0 || ['help', '--help', '-h'].includes(args.join(' '))) {
  // Composing this page loads every command, so the build has done it.
  console.log(readFileSync(new URL('help.txt', import.meta.url), 'utf8'));
} else {
  const [{ dispatch }, { runProgram }] = await Promise.all([
    import('./frame/dispatch.js'),
    import('./frame/program.js'),
  ]);
  await runProgram((session) => dispatch(args, session));
}
