/** `lampion [FILE or FOLDER]` and `lampion serve`. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import open from 'open';
import { homeFolder, ROOT } from '../installation.ts';
import { codeOf } from '../protocol/failure.ts';
import { forkEngine } from '../runs/embedded/fork.ts';
import { Services } from '../services.ts';
import { startWebHost, type WebHost } from '../web/server.ts';
import { electronBinary, hasDisplay } from './electron-binary.ts';
import { reportingErrors, wholeNumber } from './reporting.ts';

/** Electron that fails sooner than this never showed a window, for want of a sandbox or a system library. */
const STARTUP_MILLISECONDS = 10_000;

function targetOf(positionals: string[]): string | undefined {
  if (positionals.length > 1) throw new Error(`Name one file or folder, not ${positionals.length}.`);
  const target = positionals.at(0);
  if (target !== undefined && !existsSync(target)) throw new Error(`${target} does not exist.`);
  return target && resolve(target);
}

/** Serves until the process is told to end. */
async function startServing(target: string | undefined, port: number): Promise<WebHost> {
  const services = new Services({ home: homeFolder(), spawnEngine: forkEngine });
  try {
    if (target !== undefined) services.open(target);
    const host = await startWebHost(services, port);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        host.close();
        services.close();
        process.exit();
      });
    }
    console.log(`Lampion is at ${host.url}\nPress Ctrl+C to end it.`);
    return host;
  } catch (cause) {
    services.close();
    if (codeOf(cause) !== 'EADDRINUSE') throw cause;
    throw new Error(`Port ${port} is in use. Choose another, or --port 0 for any free one.`, { cause });
  }
}

/** Resolves when the desktop window has closed, to false if it never opened. */
function runDesktop(binary: string, target: string | undefined): Promise<boolean> {
  const started = performance.now();
  // Terminals inside other Electron programs set this, and it would make ours a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, target === undefined ? [ROOT] : [ROOT, target], { stdio: 'inherit', env });
  return new Promise((done) => {
    child.on('error', () => done(false));
    child.on('exit', (code) => done(code === 0 || performance.now() - started > STARTUP_MILLISECONDS));
  });
}

export function openIde(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const target = targetOf(parseArgs({ args, allowPositionals: true }).positionals);
    const binary = hasDisplay() ? electronBinary() : undefined;
    if (binary !== undefined) {
      if (await runDesktop(binary, target)) return;
      console.log('Electron could not start, so Lampion opens in your browser.');
    }
    const host = await startServing(target, 0);
    const byHand = (): void => console.log('No browser could be started. Open the address above in one.');
    if (hasDisplay() || process.env.BROWSER || process.env.WSL_DISTRO_NAME) {
      await open(host.launchUrl()).then((browser) => browser.on('error', byHand), byHand);
    } else {
      byHand();
    }
  });
}

export function serve(args: string[]): Promise<void> {
  return reportingErrors(() => {
    const options = { port: { type: 'string', default: '0' } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return startServing(targetOf(positionals), wholeNumber('--port', values.port, 0, 65535));
  });
}
