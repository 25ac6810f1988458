// For a start-up script: says what is wrong with OBS's colour settings, and fails if anything is.
// Run: node examples/dist/before-the-stream.js [OBS's settings folder]

import { connectDoctor } from '@studioswing/obs';

const doctor = await connectDoctor({ configDir: process.argv.at(2) });
try {
  const { findings } = await doctor.examine();
  const faults = findings.filter(({ severity }) => severity !== 'info');
  for (const { message, fixes } of faults) console.log([message, ...(fixes.obs?.steps ?? [])].join('\n  '));
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  doctor.close();
}
