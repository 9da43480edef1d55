import { defineConfig } from 'vitest/config';

/** `npm run conformance` passes `--mode conformance` for the tests that run LAMMPS itself. */
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'conformance' ? 'tests/conformance/**/*.test.ts' : 'tests/**/*.test.{ts,tsx}'],
    exclude: mode === 'conformance' ? [] : ['tests/conformance/**', 'tests/e2e/**'],
    globalSetup: 'tests/support/build-kernels.ts',
    // Loading the engine anew for every file would take longer than the tests.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
