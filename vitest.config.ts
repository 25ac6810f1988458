import { defineConfig } from 'vitest/config';

// Each project runs `vitest run` in its own folder, and finds this file above it.
export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    // Real hosts on a busy machine are slow. No test measures time, so this only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: {
      // Nx forces colour on its tasks, and the programs that the tests start would inherit that.
      FORCE_COLOR: '0',
      // Reading these doubles the start-up of every Node that the tests start, and only npm uses the network.
      NODE_EXTRA_CA_CERTS: '',
      NPM_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '',
    },
    // Other projects are imported as built, which is how users get them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
