// What `npm start` runs: the card, a typical fault, its diagnosis, the fix and the report, with no system package.

import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const command = join(dirname(createRequire(import.meta.url).resolve('studioswing/package.json')), 'bin/studioswing.js');
const folder = 'studioswing-example';

/** Shows a command and runs it. `diagnose` exits with 1 when it finds faults, so each step says what it expects. */
function run(line: string, expectedStatus = 0): void {
  console.log(`   $ studioswing ${line}`);
  const { status } = spawnSync(process.execPath, [command, ...line.split(' ')], { cwd: folder, stdio: 'inherit' });
  if (status === expectedStatus) return;
  console.error(`That should have ended with the status ${expectedStatus}, and not ${status}.`);
  process.exit(2);
}

mkdirSync(folder, { recursive: true });

console.log('1. Make the test card.\n');
run('generate card card.y4m --size 960x540 --to bt709 --pix-fmt yuv420p --frames 10 -y');

console.log(
  '\n2. Send it through a chain with two everyday faults. It encodes with the BT.601 matrix, as many tools do',
);
console.log('   unless they are told otherwise, and then tags the result as full-range BT.709.\n');
run('convert card.y4m encoded.y4m --to bt601 -y');
run('convert encoded.y4m recording.y4m --from bt709 --from-range full -y');

console.log('\n3. Diagnose the recording. The card says how it was made, so nothing else is needed.\n');
run('diagnose recording.y4m --html report.html -y', 1);

console.log(
  '\n4. The samples are sound: they are limited-range BT.601 under the wrong tags. Say so, and convert them.\n',
);
run('convert recording.y4m fixed.y4m --from bt601 --from-range limited --to bt709 -y');

console.log('\n5. Diagnose it again.\n');
run('diagnose fixed.y4m');

console.log(`\nOpen ${join(folder, 'report.html')} for the pictures and the scopes.`);
console.log('For your own chain: npm start -- generate card card.mkv, record it, then npm start -- diagnose RECORDING');
