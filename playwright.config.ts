import { defineConfig } from '@playwright/test';
import { electronBinary, hasDisplay } from './main/cli/electron-binary.ts';
import { findBrowser } from './tools/browser.mjs';

const launchOptions = {
  executablePath: await findBrowser(),
  // The browser has no business beyond this machine.
  args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
};

/** Specs with `@posix` need a shell, signals or file names that Windows lacks. */
const foreign = process.platform === 'win32' ? [/@posix/] : [];
/** The same specs run in Electron wherever it can start, but for those about what only the browser host has. */
const electron = hasDisplay() && electronBinary() ? [{ name: 'electron', grepInvert: [/@browser/, ...foreign] }] : [];

/** These npm scripts use the tests' fixtures for other work. */
const FILES_BY_SCRIPT = { screenshot: '*.shot.ts', 'test:cluster': '*.cluster.ts' };
const script = process.env.npm_lifecycle_event ?? '';

/** In the lower window the 3D view starts hidden, which saves each test that has no use for it half a second. */
const viewport = { width: 1280, height: script === 'screenshot' ? 800 : 720 };

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: FILES_BY_SCRIPT[script] ?? '*.spec.ts',
  forbidOnly: true,
  // Pictures need the machine to themselves. Jobs mostly wait, one of them for its time limit.
  workers: script === 'test:cluster' ? 4 : script in FILES_BY_SCRIPT ? 1 : 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { launchOptions, viewport, screenshot: 'only-on-failure', actionTimeout: 30_000 },
  projects: [{ name: 'chromium', grepInvert: foreign }, ...electron],
});
