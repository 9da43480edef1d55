// 20 of the 100 kills at random moments. Those of the engine and the services are in tests/main/kills.test.ts.
import { setTimeout as sleep } from 'node:timers/promises';
import { expectSoundHistory, killsOf, randomNumbers } from '../support/faults.ts';
import { expect, test } from './ide.ts';
import { melt } from './scripts.ts';

/** A few rows a second, without the work. */
const SLOW_ROWS = melt('thermo 1', 'label again', 'run 1 post no', 'shell sleep 0.3', 'jump SELF again');

test('the window is killed while someone types and saves, and the run goes on @browser @posix', async ({
  ide,
  browser,
  context,
}) => {
  test.setTimeout(600_000);
  const random = randomNumbers(20264);
  const processes = await browser.newBrowserCDPSession();
  await ide.open(SLOW_ROWS);
  await ide.button('Run').click();
  await ide.button('Allow').click();
  let typed = `${SLOW_ROWS}#`;
  await ide.editor.press('ControlOrMeta+End');
  await ide.page.keyboard.insertText('#');
  await ide.page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ide.read('in.test')).toBe(typed);

  for (let kill = 0; kill < killsOf(20); kill++) {
    const { processInfo } = await processes.send('SystemInfo.getProcessInfo');
    const crashed = ide.page.waitForEvent('crash');
    const { keyboard } = ide.page;
    const keys = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => ({ letter, saves: random() < 0.1 }));
    const typing = (async () => {
      for (const { letter, saves } of keys) {
        typed += letter;
        await keyboard.type(letter, { delay: 20 });
        if (saves) await keyboard.press('ControlOrMeta+S');
      }
    })().catch(() => undefined);
    await sleep(500 * random());
    const safe = Math.max(ide.read('in.test').length, ...ide.drafts().map(({ length }) => length));
    for (const { type, id } of processInfo) if (type === 'renderer') process.kill(id, 'SIGKILL');
    await crashed;
    await ide.page.close();
    await typing;

    ide.page = await context.newPage();
    await ide.page.goto(ide.url);
    await expect(ide.status).toHaveText('Running');
    await ide.editor.press('ControlOrMeta+End');
    const text = SLOW_ROWS + (await ide.editor.locator('.cm-line').last().textContent());
    expect(typed.slice(0, text.length)).toBe(text);
    expect(text.length).toBeGreaterThanOrEqual(safe);
    expect(text.slice(0, ide.read('in.test').length)).toBe(ide.read('in.test'));
    expect(ide.read('in.test').length).toBeGreaterThan(SLOW_ROWS.length);
    typed = text;
  }

  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
  const steps = ide.cli('history', 'export', '1').stdout.trim().split('\n').slice(1).map(parseFloat);
  expect(steps.length).toBe(await ide.rowCount());
  // Each `run 1` has a row for its first step and one for its last.
  expect(steps.findIndex((step, row) => step !== Math.ceil(row / 2))).toBe(-1);
  expectSoundHistory(ide.env.LAMPION_HOME);
});

test('a window that dies just after a save comes back with the saved text, not an older draft @browser', async ({
  ide,
  page,
}) => {
  await page.routeWebSocket(/socket$/, (window) => {
    const services = window.connectToServer();
    let hasSaved = false;
    window.onMessage((message) => {
      if (!hasSaved) services.send(message);
      hasSaved ||= message.includes('saveFile');
    });
  });
  await ide.open('#');
  await ide.editor.press('ControlOrMeta+End');
  await page.keyboard.insertText('old');
  await expect.poll(() => ide.drafts()).toEqual(['#old']);
  await page.keyboard.insertText(' new');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ide.read('in.test')).toBe('#old new');
  await page.reload();
  await expect(ide.editor).toHaveText('#old new');
});
