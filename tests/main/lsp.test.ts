// Speaks the protocol to `lampion lsp` byte for byte, with no library between.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { READY } from '../support/scripts.ts';
import { scratch } from '../support/simulate.ts';

function startServer() {
  const child = spawn(process.execPath, [path.join(ROOT, 'dist/cli.js'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  const waiting = new Map();
  const diagnostics = new Map();
  let buffered = Buffer.alloc(0);
  child.stdout.on('data', (chunk) => {
    buffered = Buffer.concat([buffered, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(buffered.toString('latin1', 0, 40)));) {
      const end = header[0].length + Number(header[1]);
      if (buffered.length < end) return;
      const message = JSON.parse(buffered.toString('utf8', header[0].length, end));
      buffered = buffered.subarray(end);
      if (message.method === 'textDocument/publishDiagnostics')
        diagnostics.set(message.params.uri, message.params.diagnostics);
      waiting.get(message.id)?.(message.error ?? message.result);
    }
  });
  const notify = (method, params, id?) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id, method, params });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const request = (method, params?) =>
    new Promise((done) => notify(method, params, waiting.set(waiting.size + 1, done).size));
  return { child, notify, request, diagnostics };
}

const span = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test('an editor gets diagnostics, fixes, completion, help, navigation and formatting, and ends the server', async () => {
  const folder = scratch({ 'wände.inc': 'variable T equal 300\nvelocity nobody set 0 0 0\n' });
  const [uri, included] = ['in.test', 'wände.inc'].map((name) => pathToFileURL(path.join(folder, name)).href);
  const text = `${READY}include wände.inc\nvelocity all craete $T 1 # 🔥\nrun 1000\n`.replaceAll('\n', '\r\n');
  const { child, notify, request, diagnostics } = startServer();
  const textDocument = { uri };
  const at = (method, line, character, more?) =>
    request(`textDocument/${method}`, { textDocument, position: { line, character }, ...more });
  const whole = (method, more?) => request(`textDocument/${method}`, { textDocument, ...more });
  const reported = (file, expected) => vi.waitFor(() => expect(diagnostics.get(file)).toMatchObject(expected), 60_000);

  const { capabilities } = await request('initialize', {
    processId: null,
    capabilities: {},
    initializationOptions: { commandWidth: 9 },
  });
  notify('initialized', {});
  notify('textDocument/didOpen', { textDocument: { uri, languageId: 'lammps', version: 1, text } });
  await reported(uri, [{ severity: 1, range: span(9, 13, 19) }]);
  await reported(included, [{ severity: 1, range: span(1, 9, 15) }]);

  const [{ edit }] = await whole('codeAction', { range: span(9, 14, 14), context: { diagnostics: [] } });
  const contentChanges = edit.changes[uri].map(({ range, newText }) => ({ range, text: newText }));
  notify('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges });
  await reported(uri, []);
  fs.writeFileSync(path.join(folder, 'wände.inc'), 'variable T equal 300\n');
  notify('workspace/didChangeWatchedFiles', { changes: [] });
  await reported(included, []);

  // This client takes no snippets.
  expect(await at('completion', 9, 15)).toContainEqual(
    expect.objectContaining({ label: 'create', textEdit: { range: span(9, 13, 15), newText: 'create' } }),
  );
  expect(await at('signatureHelp', 9, 23)).toMatchObject({ activeParameter: 1 });
  expect((await at('hover', 10, 6)).contents.value).toContain('**1 ps**');
  expect(await at('definition', 9, 21)).toEqual({ uri: included, range: span(0, 9, 10) });
  expect(await at('references', 9, 21, { context: { includeDeclaration: false } })).toEqual([
    { uri, range: span(9, 21, 22) },
  ]);
  expect((await at('rename', 9, 21, { newName: 'hot' })).changes).toEqual({
    [included]: [{ range: span(0, 9, 10), newText: 'hot' }],
    [uri]: [{ range: span(9, 21, 22), newText: '{hot}' }],
  });
  expect(await at('rename', 9, 10, { newName: 'x' })).toMatchObject({
    message: expect.stringContaining('cannot be renamed'),
  });
  expect(await whole('documentLink')).toEqual([{ range: span(8, 8, 17), target: included }]);
  expect((await whole('documentSymbol')).map(({ name }) => name)).toContain('mobile');
  expect(await whole('formatting', { options: {} })).toContainEqual({ range: span(10, 3, 4), newText: '      ' });
  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  expect((await whole('semanticTokens/full')).data.slice(0, 5)).toEqual([0, 0, 5, tokenTypes.indexOf('keyword'), 0]);

  await request('shutdown');
  notify('exit', undefined);
  expect(await once(child, 'exit')).toEqual([0, null]);
});
