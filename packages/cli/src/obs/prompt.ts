import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

/** One line from the terminal. Ctrl-D answers with nothing, and Ctrl-C stops the command as it does elsewhere. */
export function ask(question: string, { secret = false } = {}): Promise<string> {
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const reader = createInterface({ input: process.stdin, output, terminal: true });
  if (secret) process.stderr.write(question);
  return new Promise((resolve, reject) => {
    reader.on('close', () => resolve(''));
    reader.on('SIGINT', () => {
      // In raw mode the terminal sends no signal.
      process.emit('SIGINT', 'SIGINT');
      reject(new DOMException('Interrupted', 'AbortError'));
      reader.close();
    });
    reader.question(question, (answer) => {
      if (secret) process.stderr.write('\n');
      resolve(answer);
      reader.close();
    });
  });
}
