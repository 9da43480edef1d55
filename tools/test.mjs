// `npm test`: installs what is missing, a browser too, builds, and runs the unit and the end-to-end tests.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fail, installAndBuild, installSqlite, node } from './bootstrap.mjs';
import { findBrowser } from './browser.mjs';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

function installFromDebian() {
  if (process.getuid?.() !== 0 || !fs.existsSync('/etc/debian_version')) return;
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium-headless-shell'], options);
}

/** Root, as in a container, takes the system's package, which brings the libraries that Playwright's download lacks. */
async function ensureBrowser() {
  for (const install of [installFromDebian, () => node(PLAYWRIGHT, ['install', '--no-shell', 'chromium'])]) {
    if (await findBrowser()) return;
    install();
  }
  if (await findBrowser()) return;
  fail('The end-to-end tests need Chromium or Chrome. Install one, or set LAMPION_BROWSER to its executable.');
}

installAndBuild();
installSqlite();
await ensureBrowser();
const passed = { unit: node('node_modules/vitest/vitest.mjs', ['run']), 'end-to-end': node(PLAYWRIGHT, ['test']) };
const failed = Object.keys(passed).filter((kind) => !passed[kind]);
if (failed.length > 0) fail(`The ${failed.join(' and the ')} tests failed.`);
