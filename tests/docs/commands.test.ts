// Types the manual's commands into a shell. `npm test` builds the command first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ProfileStore } from '../../main/workspace/profiles.ts';
import { findProgram } from '../../main/runs/lammps/installed.ts';
import { LAMPION } from '../support/served.ts';
import { scratch } from '../support/simulate.ts';
import { blocksOf } from './manual.ts';
import { FOLDER } from './scripts.ts';

const linesOf = (text) => text.trim().split('\n');

/** A shell in a fresh folder. Its PATH has neither LAMMPS nor ssh, so no command can reach another machine. */
function terminal() {
  const home = scratch({ 'bin/lampion': `#!/bin/sh\nexec '${LAMPION.join("' '")}' "$@"\n` });
  const cwd = scratch(FOLDER);
  const env = { PATH: path.join(home, 'bin'), HOME: home, LAMPION_HOME: home };
  fs.chmodSync(path.join(env.PATH, 'lampion'), 0o755);
  fs.symlinkSync(findProgram(['grep'], process.env), path.join(env.PATH, 'grep'));

  /** A server is ended once it has printed its address. */
  return async (line, input = '') => {
    // The manual's port may be taken here.
    const child = spawn('/bin/sh', ['-c', `exec ${line.replace(/--port \d+/, '--port 0')}`], { cwd, env });
    onTestFinished(() => void child.kill());
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (bytes) => {
        printed += bytes;
        if (/http:\/\/127|"capabilities"/.test(printed)) child.kill();
      });
    }
    if (input) child.stdin.write(input);
    const [status] = await once(child, 'close');
    return { status, printed };
  };
}

describe.skipIf(process.platform === 'win32')('in a terminal', () => {
  test.each(blocksOf('commands'))('$title: each command succeeds', async ({ text }) => {
    const type = terminal();
    for (const line of linesOf(text)) {
      const { status, printed } = await type(line);
      expect(status, `${line}\n${printed}`).toBe(0);
      expect(printed, line).not.toMatch(/ERROR|WARNING/i);
    }
  });

  test.each(blocksOf('session'))('$title: each command prints what is shown', async ({ text }) => {
    const type = terminal();
    let transcript = '';
    for (const line of linesOf(text).filter((line) => line.startsWith('$ ')))
      transcript += `${line}\n${(await type(line.slice(2))).printed}`;
    expect(transcript).toBe(text);
  });

  // tests/e2e/cluster gives such commands the real programs.
  test.each(blocksOf('needsLammps'))('$title: nothing is amiss but LAMMPS or the cluster', async ({ text }) => {
    const type = terminal();
    const complaints = [];
    for (const line of linesOf(text)) {
      const { status, printed } = await type(line);
      if (status !== 0) complaints.push(printed);
    }
    expect(complaints).not.toEqual([]);
    for (const complaint of complaints) expect(complaint).toMatch(/LAMMPS was not found|There is no profile cluster\./);
  });

  test('the extension for VS Code starts a language server, for the language that it declares', async () => {
    const files = Object.fromEntries(blocksOf('extension').map(({ name, text }) => [name, text]));
    const { main, dependencies, contributes } = JSON.parse(files['package.json']);
    const started = [];
    function LanguageClient(_id, _name, server, client) {
      return { start: () => started.push({ ...server, ...client }) };
    }
    const modules = Object.fromEntries(Object.keys(dependencies).map((name) => [`${name}/node`, { LanguageClient }]));
    const exports = {};
    vm.runInNewContext(files[main], { exports, process, require: (name) => modules[name] });
    exports.activate();
    const [{ command, args, documentSelector }] = started;
    expect(documentSelector[0].language).toBe(contributes.languages[0].id);
    const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
    const { printed } = await terminal()(
      [command, ...args].join(' '),
      `Content-Length: ${request.length}\r\n\r\n${request}`,
    );
    expect(printed).toContain('"capabilities"');
  });
});

test.each(blocksOf('profiles'))('$title: the profiles are read with every field', ({ text }) => {
  const { profiles, faults } = new ProfileStore(scratch({ 'profiles.json': text })).list();
  expect(faults).toEqual([]);
  expect(profiles).toEqual(expect.arrayContaining(JSON.parse(text).map((profile) => expect.objectContaining(profile))));
});
