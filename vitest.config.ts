import { defineConfig } from 'vitest/config';

/** Tests that need LAMMPS itself, the npm registry or root have scripts of their own, which choose them by `--mode`. */
const FILES = {
  conformance: 'tests/conformance/**/*.test.ts',
  compatibility: 'tests/conformance/survey.ts',
  fixtures: 'tests/stability/record.ts',
  system: 'tests/system/*.test.ts',
};

export default defineConfig(({ mode }) => ({
  test: {
    include: [FILES[mode] ?? 'tests/**/*.test.{ts,tsx}'],
    exclude: mode in FILES ? [] : ['tests/conformance/**', 'tests/e2e/**', 'tests/system/**'],
    globalSetup: 'tests/support/build-kernels.ts',
    // Loading the engine anew for every file would take longer than the tests.
    isolate: false,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
