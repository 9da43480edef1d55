import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ScriptError } from '../../../language/errors.ts';
import { many, text } from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { causeOf } from '../../file-access.ts';
import { decodeText } from '../../formats/text.ts';

/** Commands that work without a shell, and so alike on every system. Each acts on one argument after another. */
const EACH = new Map<string, (argument: string, context: Context) => void>([
  ['mkdir', (name, { files }) => name === '-p' || fs.mkdirSync(files.target(name), { recursive: true })],
  ['rmdir', (name, { files }) => fs.rmdirSync(files.target(name))],
  ['rm', (name, { files }) => fs.unlinkSync(files.target(name))],
  [
    'putenv',
    (setting, { session }) => {
      const [key, ...value] = setting.split('=');
      session.environment[key] = value.join('=');
    },
  ],
]);

function move(from: string, to: string): void {
  const target = fs.statSync(to, { throwIfNoEntry: false })?.isDirectory() ? path.join(to, path.basename(from)) : to;
  try {
    fs.renameSync(from, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    fs.cpSync(from, target, { recursive: true });
    fs.rmSync(from, { recursive: true });
  }
}

/** Output goes through a file, since a pipe would make the script wait for whatever was put in the background. */
function runInShell(line: string, { files, log, session, warn }: Context): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lampion-shell-'));
  const capture = path.join(folder, 'output');
  const output = fs.openSync(capture, 'w');
  try {
    const { status, signal, error } = spawnSync(line, {
      shell: true,
      cwd: files.directory,
      env: session.environment,
      stdio: ['ignore', output, output],
      windowsHide: true,
    });
    const said = decodeText(fs.readFileSync(capture)).text;
    if (said) log.toScreen(said.endsWith('\n') ? said : `${said}\n`);
    if (error) warn(`The shell could not be started: ${causeOf(error)}.`);
    else if (status !== 0)
      warn(`The shell command ended with ${signal ? `the signal ${signal}` : `status ${status}`}.`);
  } finally {
    fs.closeSync(output);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function perform(name: string, args: readonly string[], context: Context): void {
  const { files, warn } = context;
  const attempt = (word: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      warn(`shell ${name} failed for ${word}: ${causeOf(error)}.`, { word });
    }
  };
  const requireCount = (holds: boolean, wanted: string): void => {
    if (!holds) throw new ScriptError(`shell ${name} takes ${wanted}.`, { word: name });
  };
  const each = EACH.get(name);
  if (name === 'cd') {
    requireCount(args.length === 1, 'one folder');
    attempt(args[0], () => {
      fs.opendirSync(files.resolve(args[0])).closeSync();
      files.directory = files.target(args[0]);
      // In a sweep, the folder may so far exist only beside the script.
      fs.mkdirSync(files.directory, { recursive: true });
    });
  } else if (name === 'mv') {
    requireCount(args.length === 2, 'the old name and the new one');
    attempt(args[0], () => move(files.target(args[0]), files.target(args[1])));
  } else if (each) {
    requireCount(args.length > 0, 'at least one argument');
    const forced = name === 'rm' && args[0] === '-f';
    for (const argument of forced ? args.slice(1).filter((file) => files.exists(file)) : args)
      attempt(argument, () => each(argument, context));
  } else runInShell([name, ...args].join(' '), context);
}

export const shell = defineCommand({
  name: 'shell',
  summary:
    'Runs a command of the operating system. cd, mkdir, mv, rm, rmdir and putenv are built in. A failure only warns.',
  args: { name: text('program, or cd, mkdir, mv, rm, rmdir or putenv'), args: many(text('argument'), 0) },
  *run({ name, args }, context) {
    if (context.session.dryRun) return context.session.dryRun.skipShell();
    yield 'shell';
    if (context.script.ended) return;
    context.files.flush();
    perform(name, args, context);
  },
});
