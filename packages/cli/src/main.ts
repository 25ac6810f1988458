import { dispatch } from './frame/dispatch.js';
import { runProgram } from './frame/program.js';

await runProgram((session) => dispatch(process.argv.slice(2), session));
