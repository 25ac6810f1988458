// Runs a script in a network namespace where loopback is all there is, so that no command reaches a server of this
// machine. Given a Unix socket and a port, it joins them: that is the one way out, to the test's own OBS.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import process from 'node:process';
import { pipeline } from 'node:stream';

const [script, socketPath, port] = process.argv.slice(2);

execFileSync('ip', ['link', 'set', 'lo', 'up']);
if (Object.keys(networkInterfaces()).join() !== 'lo') throw new Error('The commands may only run on loopback');

if (socketPath !== undefined) {
  const relay = createServer((client) => pipeline(client, connect(socketPath), client, () => undefined));
  await once(relay.listen(Number(port), '127.0.0.1'), 'listening');
}
spawn('bash', [script], { stdio: ['ignore', 'inherit', 'inherit'] }).on('exit', (status) => process.exit(status ?? 1));

// Standard input closes when the test ends, however it ends. The kernel then ends all else in the PID namespace.
process.stdin.on('end', () => process.exit(1)).resume();
