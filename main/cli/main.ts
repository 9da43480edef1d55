#!/usr/bin/env node
/** The `lampion` command. Each subcommand is loaded only when it is used, so that `lampion -in` starts quickly. */
import { VERSION } from '../../engine/version.ts';
import { restartedForEngine } from '../address-space.ts';
import { HELP } from './help.ts';

type Subcommand = (args: string[]) => Promise<void>;

const SUBCOMMANDS = new Map<string, Subcommand>([
  ['open', async (args) => (await import('./ide.ts')).openIde(args)],
  ['serve', async (args) => (await import('./ide.ts')).serve(args)],
  ['run', async (args) => (await import('./run.ts')).run(args)],
  ['profiles', async (args) => (await import('./profiles.ts')).profiles(args)],
  ['check', async (args) => (await import('./check.ts')).check(args)],
  ['format', async (args) => (await import('./format.ts')).format(args)],
  ['lsp', async (args) => (await import('./lsp.ts')).lsp(args)],
  ['history', async (args) => (await import('./history.ts')).history(args)],
]);

/** Whether a script is being piped in, as in `lampion < in.melt`. */
async function hasPipedInput(): Promise<boolean> {
  const input = (await import('node:fs')).fstatSync(0);
  // The pipes that Node and ssh give a child are sockets.
  return input.isFile() || input.isFIFO() || input.isSocket();
}

const args = process.argv.slice(2);
const first = args.at(0);
const subcommand = SUBCOMMANDS.get(first ?? '');
const asLmp = first === undefined ? await hasPipedInput() : first.startsWith('-');
// `history` has a page of help of its own.
if (subcommand && first !== 'history' && args[1] === '--help') console.log(HELP);
else if (subcommand) await subcommand(args.slice(1));
else if (first === '--version') console.log(VERSION);
else if (first === '--help' || first === 'help') console.log(HELP);
else if (!asLmp) await (await import('./ide.ts')).openIde(args);
else if (!(await restartedForEngine())) (await import('./lmp.ts')).lmp(args);
