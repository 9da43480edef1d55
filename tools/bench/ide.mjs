// The IDE in Chromium, for the benchmark. It is watched through plain selectors, which cost the window next to nothing.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { findBrowser } from '../browser.mjs';
import { CLI } from './programs.mjs';

const VIEWPORT = { width: 1920, height: 1080 };
const PATIENCE_MILLISECONDS = 600_000;

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) if (line.includes('http:')) return /http:\S+/.exec(line)[0];
  throw new Error('lampion serve ended without printing its address.');
}

/** A saved layout with every panel in a place of its own, three to a column. The first gets a whole one. */
function spreadOut({ panels }) {
  const ids = ['charts', ...Object.keys(panels).filter((id) => id !== 'charts')];
  const columns = [ids.splice(0, 1)];
  while (ids.length > 0) columns.push(ids.splice(0, 3));
  const data = columns.map((column) => ({
    type: 'branch',
    size: VIEWPORT.width / columns.length,
    data: column.map((id) => ({
      type: 'leaf',
      size: VIEWPORT.height / column.length,
      data: { id, views: [id], activeView: id },
    })),
  }));
  return { panels, grid: { ...VIEWPORT, orientation: 'HORIZONTAL', root: { type: 'branch', data } } };
}

class Window {
  constructor(page, env) {
    this.page = page;
    this.env = env;
  }

  /** Until a function that is evaluated in the page gives true. */
  until(condition, argument, polling = 250) {
    return this.page.waitForFunction(condition, argument, { polling, timeout: PATIENCE_MILLISECONDS });
  }

  async reload() {
    await this.page.reload();
    await this.page.waitForSelector('.cm-line');
  }

  async openAllPanels() {
    const file = path.join(this.env.LAMPION_HOME, 'settings.json');
    const read = () => JSON.parse(fs.readFileSync(file, 'utf8'));
    await this.page.getByRole('tab', { name: 'Inspector' }).click();
    while (!read().preferences.layout?.includes('"activeView":"inspector"')) await this.page.waitForTimeout(100);
    const settings = read();
    settings.preferences.layout = JSON.stringify(spreadOut(JSON.parse(settings.preferences.layout)));
    fs.writeFileSync(file, JSON.stringify(settings));
    await this.reload();
    if ((await this.page.getByRole('tab', { selected: false }).count()) > 0) throw new Error('A panel is hidden.');
  }

  /** Presses Run, calls `meanwhile`, and waits until the run has ended and is drawn. */
  async run(meanwhile) {
    const before = await this.page.locator('.history-item').count();
    await this.page.keyboard.press('ControlOrMeta+Enter');
    await this.until((count) => globalThis.document.querySelectorAll('.history-item').length > count, before);
    await meanwhile?.();
    await this.until(() => /Finished|Failed/.test(globalThis.document.querySelector('.run-status').textContent));
    await this.until(() => globalThis.document.querySelector('.charts').ariaBusy === 'false');
  }
}

async function inWindow(folder, env, work) {
  const server = spawn(process.execPath, [CLI, 'serve', 'in.bench'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(server, 'exit');
  let browser;
  try {
    browser = await chromium.launch({
      executablePath: await findBrowser(),
      args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.goto(await addressOf(server));
    await page.waitForSelector('.cm-line');
    return await work(new Window(page, env));
  } finally {
    await browser?.close();
    server.kill();
    await exit;
  }
}

/** Calls `work(open)` with an empty History. `open(use)` starts the IDE on `in.bench`, and ends it after `use(window)`. */
export async function inHome(folder, work) {
  const env = { ...process.env, LAMPION_HOME: fs.mkdtempSync(path.join(folder, 'home-')) };
  try {
    return await work((use) => inWindow(folder, env, use));
  } finally {
    fs.rmSync(env.LAMPION_HOME, { recursive: true });
  }
}
