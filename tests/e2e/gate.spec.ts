import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import NodeWebSocket from 'ws';
import { expect, test } from './ide.ts';

async function statusOf(url: string, headers = {}) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  response.resume();
  return response.statusCode;
}

function upgradeStatusOf(url: string, origin?: string) {
  return new Promise((resolve, reject) => {
    const socket = new NodeWebSocket(url, { origin });
    socket.on('open', () => (resolve(101), socket.close()));
    socket.on('unexpected-response', (_, { statusCode }) => resolve(statusCode));
    socket.on('error', reject);
  });
}

test('a request without the token, or under another name or origin, is refused @browser', async ({ ide }) => {
  await ide.start();
  const { origin, hostname } = new URL(ide.url);
  const wrongToken = ide.url.replace(/.\/$/, 'x/');
  expect(hostname).toBe('127.0.0.1');
  expect(await statusOf(ide.url)).toBe(200);
  for (const url of [origin, `${origin}/window.js`, wrongToken]) expect(await statusOf(url)).toBe(403);
  expect(await statusOf(ide.url, { Host: 'other.example' })).toBe(403);
  expect(await statusOf(ide.url, { Origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(`${ide.url}..%2Fcli.js`)).toBe(404);

  expect(await upgradeStatusOf(`${ide.url}socket`, origin)).toBe(101);
  expect(await upgradeStatusOf(`${wrongToken}socket`, origin)).toBe(403);
  for (const other of ['http://other.example', 'null', undefined]) {
    expect(await upgradeStatusOf(`${ide.url}socket`, other)).toBe(403);
  }
});

test('a page from another origin cannot connect, even with the token @browser', async ({ ide, context }) => {
  await ide.start();
  const other = createServer((_, response) => response.end('Another site'));
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}/`);
  other.close();
  const connect = (url: string) =>
    new Promise((resolve) =>
      Object.assign(new WebSocket(url), { onopen: () => resolve('open'), onerror: () => resolve('refused') }),
    );
  const url = `${ide.url.replace('http', 'ws')}socket`;
  expect(await page.evaluate(connect, url)).toBe('refused');
  expect(await ide.page.evaluate(connect, url)).toBe('open');
});

test('the window says so when Lampion has gone @browser', async ({ ide }) => {
  await ide.start();
  await ide.end();
  await expect(ide.statusBar).toContainText('Lampion does not answer');
  await expect(ide.button('Run')).toBeDisabled();
});
