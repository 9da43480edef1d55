// Finds a Chromium for the end-to-end tests.
import fs from 'node:fs';
import path from 'node:path';

/** The headless shell comes first: it opens no browser around each page, which saves a third of the tests' time. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** `LAMPION_BROWSER`, else Playwright's own, else one that the system has. */
export async function findBrowser() {
  if (process.env.LAMPION_BROWSER) return process.env.LAMPION_BROWSER;
  const { chromium } = await import('@playwright/test');
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [chromium.executablePath(), ...onPath, ...PLACES].find((file) => fs.existsSync(file));
}
