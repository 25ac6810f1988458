// Runs inside the network namespace: starts a screen and OBS, and joins a Unix socket to OBS's websocket.
// It is the first process of its PID namespace too, so when it ends, the kernel ends the other two.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import process from 'node:process';
import { pipeline } from 'node:stream';

const [socketPath, port, ...obsArguments] = process.argv.slice(2);

execFileSync('ip', ['link', 'set', 'lo', 'up']);
if (Object.keys(networkInterfaces()).join() !== 'lo') {
  throw new Error('OBS may only run where loopback is all there is');
}

// With no socket file, the display is known only inside the namespace.
const screen = ['-displayfd', '1', '-screen', '0', '1100x720x24', '-nolisten', 'tcp', '-nolisten', 'unix'];
const xvfb = spawn('Xvfb', screen, { stdio: ['ignore', 'pipe', 'inherit'] });
xvfb.on('exit', () => process.exit(1));
const [display] = await once(xvfb.stdout, 'data');

const env = { ...process.env, DISPLAY: `:${String(display).trim()}` };
spawn('obs', obsArguments, { env, stdio: ['ignore', 'inherit', 'inherit'] }).on('exit', () => process.exit(1));

createServer((client) => pipeline(client, connect(Number(port), '127.0.0.1'), client, () => undefined)).listen(
  socketPath,
);

// Standard input closes when the test ends, however it ends.
process.stdin.on('end', () => process.exit(0)).resume();
