import { join } from 'node:path';
import { root, run } from './run.js';
import { installAndBuild } from './workspace.js';

installAndBuild();

const args = process.argv.slice(2);
const program = args.length > 0 ? 'packages/cli/bin/studioswing.js' : 'examples/dist/tour.js';
// npm moves to the workspace's root, but the user's paths are relative to where they typed the command.
run(process.execPath, [join(root, program), ...args], { cwd: process.env.INIT_CWD });
