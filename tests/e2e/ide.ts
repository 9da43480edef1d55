/** Starts the built IDE as a user does, in folders of its own, and names the parts of its window. */
import AxeBuilder from '@axe-core/playwright';
import { _electron, test as base, expect, type ElectronApplication, type Page } from '@playwright/test';
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { electronBinary } from '../../main/cli/electron-binary.ts';
import { ROOT } from '../../main/installation.ts';

export { expect };

const CLI = join(ROOT, 'dist', 'cli.js');

/** An ended process that nobody has collected yet still has its ID, so Linux is asked for its state. */
export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export class Ide {
  readonly base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'lampion-')));
  readonly folder = join(this.base, 'my wörk');
  // Playwright sets FORCE_COLOR, and Node warns on standard error if NO_COLOR is set too.
  readonly env = { ...process.env, FORCE_COLOR: undefined, LAMPION_HOME: join(this.base, 'home') };
  readonly faults: string[] = [];
  page!: Page;
  url = '';
  private process?: ChildProcess;
  private app?: ElectronApplication;

  /** Without a browser's page, the IDE starts in Electron. */
  constructor(private readonly browserPage?: Page) {
    fs.mkdirSync(this.folder);
  }

  write(name: string, content: string | Uint8Array) {
    const path = join(this.folder, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
    return path;
  }

  read(name: string) {
    return fs.readFileSync(join(this.folder, name), 'utf8');
  }

  /** The unsaved texts that the services have stored. */
  drafts(): string[] {
    const folder = join(this.env.LAMPION_HOME, 'drafts');
    return (fs.existsSync(folder) ? fs.readdirSync(folder) : []).flatMap((name) => {
      try {
        return name.endsWith('.json') ? JSON.parse(fs.readFileSync(join(folder, name), 'utf8')).draft.text : [];
      } catch (error) {
        // It has just been saved.
        if (error.code === 'ENOENT') return [];
        throw error;
      }
    });
  }

  /** Runs `lampion` to its end. */
  cli(...args: string[]) {
    return spawnSync(process.execPath, [CLI, ...args], {
      env: this.env,
      cwd: this.folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  }

  spawn(...args: string[]) {
    return spawn(process.execPath, [CLI, ...args], {
      env: this.env,
      cwd: this.folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  }

  async start(...target: string[]) {
    this.page = this.browserPage ?? (await this.launchElectron(target));
    this.page.on('pageerror', (error) => this.faults.push(String(error.stack)));
    if (this.browserPage) await this.page.goto(await this.serve(target));
    await expect(this.page.getByRole('tab', { name: 'Charts' })).toBeVisible();
  }

  /** Writes a script and starts the IDE on it. */
  async open(script: string, name = 'in.test') {
    await this.start(this.write(name, script));
    await expect(this.tab(name)).toBeVisible();
  }

  async end(signal: NodeJS.Signals = 'SIGTERM') {
    const child = this.process;
    this.process = undefined;
    if (child?.exitCode !== null) return;
    const exit = once(child, 'exit');
    if (!this.app) child.kill(signal);
    // On Windows the child is a shell around Electron, and there is no signal to ask with.
    else if (signal === 'SIGKILL') process.kill(await this.app.evaluate(() => process.pid), signal);
    else {
      // Agrees to end any run.
      await this.app.evaluate(({ dialog }) => {
        dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
      });
      await this.app.close();
    }
    await exit;
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('list', { name: 'Open files' }).getByRole('listitem').filter({ hasText: name });
  }

  select(name: string) {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  chart(name: string) {
    return this.page.getByRole('figure', { name });
  }

  /** Waits until the charts show what was last asked of them. */
  async chartsDrawn() {
    await expect(this.page.getByRole('group', { name: 'Charts', exact: true })).toHaveAttribute('aria-busy', 'false');
  }

  get editor() {
    return this.page.getByRole('textbox', { name: 'Script' });
  }

  /** The lines of the editor that have a message drawn below them. */
  messageLines(text = '') {
    return this.editor.locator(text ? `[data-message*="${text}"]` : '[data-message]');
  }

  get output() {
    return this.page.getByRole('log', { name: 'Output' });
  }

  get statusBar() {
    return this.page.getByRole('contentinfo');
  }

  get status() {
    return this.statusBar.getByRole('status');
  }

  get runs() {
    return this.page.getByRole('list', { name: 'Runs' }).getByRole('button');
  }

  /** Presses Run and waits until the new run has the given status. */
  async run(status = 'Finished') {
    const before = await this.runs.count();
    await this.button('Run').click();
    await expect(this.runs).toHaveCount(before + 1);
    await expect(this.status).toHaveText(status);
  }

  /** As History counts them for the newest run. */
  async rowCount() {
    return Number(/([\d,]+) rows?/.exec(await this.runs.first().innerText())?.[1].replaceAll(',', ''));
  }

  /** The newest value of a column, or the one under the pointer. */
  async valueOf(column: string) {
    return Number(await this.chart(`${column} against`).locator('data').getAttribute('value'));
  }

  async enginePid() {
    await expect(this.status).toHaveAttribute('title', /Process \d+/);
    return Number((await this.status.getAttribute('title'))?.split(' ')[1]);
  }

  /** Types over the first line that contains `old`. */
  async retype(old: string, line: string) {
    await this.editor.locator('.cm-line', { hasText: old }).first().click();
    await this.page.keyboard.press('End');
    await this.page.keyboard.press('Shift+Home');
    await this.page.keyboard.type(line);
  }

  /** Fills a field and presses Enter. */
  async enter(name: string, text: string) {
    await this.page.getByRole('textbox', { name, exact: true }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Axe finds nothing serious in a part of the window. It needs a page of its own, which Electron does not give. */
  async expectAccessible(part = 'html') {
    if (this.app) return;
    const { violations } = await new AxeBuilder({ page: this.page }).include(part).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id} ${html} ${failureSummary}`)),
    ).toEqual([]);
  }

  async command(label: string) {
    await this.page.keyboard.press('ControlOrMeta+K');
    await expect(this.page.getByRole('combobox', { name: 'Command' })).toBeFocused();
    await this.page.keyboard.insertText(label);
    await this.page.getByRole('option', { name: label }).first().click();
  }

  async download(button: string) {
    if (this.app) return this.downloadInElectron(this.app, button);
    const [file] = await Promise.all([
      this.page.waitForEvent('download', { timeout: 120_000 }),
      this.button(button).click(),
    ]);
    return { name: file.suggestedFilename(), bytes: fs.readFileSync(await file.path()) };
  }

  private async serve(target: string[]) {
    const child = this.spawn('serve', ...target, '--port', '0');
    this.process = child;
    for await (const line of createInterface(child.stdout)) {
      const url = /http:\S+/.exec(line)?.[0];
      if (url) return (this.url = url);
    }
    throw new Error('lampion serve ended without printing its address.');
  }

  private async launchElectron(target: string[]) {
    const app = await _electron.launch({ executablePath: electronBinary(), args: [ROOT, ...target], env: this.env });
    this.app = app;
    this.process = app.process();
    const page = await app.firstWindow();
    await page.setViewportSize({ width: 1280, height: 800 });
    return page;
  }

  /** Answers in place of the system's dialog. */
  private async downloadInElectron(app: ElectronApplication, button: string) {
    const path = join(this.base, 'download');
    await app.evaluate(({ session }, path) => {
      globalThis.downloaded = new Promise((done) => {
        session.defaultSession.once('will-download', (_event, item) => {
          item.setSavePath(path);
          const name = item.getFilename();
          item.once('done', () => done(name));
        });
      });
    }, path);
    await this.button(button).click();
    return { name: await app.evaluate(() => globalThis.downloaded), bytes: fs.readFileSync(path) };
  }
}

export const test = base.extend<{ ide: Ide }>({
  ide: async ({ page }, use, { project }) => {
    const ide = new Ide(project.name === 'electron' ? undefined : page);
    await use(ide);
    await ide.end();
    fs.rmSync(ide.base, { recursive: true, force: true, maxRetries: 5 });
    expect(ide.faults).toEqual([]);
  },
});
