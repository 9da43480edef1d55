/** `lampion -in FILE`: stands in for `lmp`. */
import fs from 'node:fs';
import { Engine } from '../../engine/engine.ts';
import { readWhole } from '../../engine/file-access.ts';
import { Files } from '../../engine/files.ts';
import { readableText } from '../../engine/formats/text.ts';
import { drain } from '../../engine/observer.ts';
import { renderDiagnostic, ScriptError } from '../../language/errors.ts';
import { refuseTooManyLines } from '../../language/limits.ts';
import type { Source } from '../../language/source.ts';
import { HELP } from './help.ts';
import { parseLmpFlags } from './lmp-flags.ts';

/** Writes at once. The engine never returns to the event loop, so a stream would hold everything back until the end. */
function toStandardOutput(text: string): void {
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(1, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has gone, as `head` does, does not end the run.
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function readScript(name: string | undefined, files: Files): Source {
  if (name === undefined) {
    const text = readableText(readWhole(0, 'Standard input'), 'Standard input');
    refuseTooManyLines('Standard input', text);
    return { name: 'standard input', text };
  }
  return name === 'none' ? { name, text: '' } : { name, text: files.readText(name), path: files.resolve(name) };
}

export function lmp(args: string[]): void {
  const files = new Files(process.cwd(), () => {});
  let screen = toStandardOutput;
  let engine: Engine | undefined;
  try {
    const { input, log, echo, threads, variables, help, commands, skipRuns, screen: screenName } = parseLmpFlags(args);
    if (help) return screen(`${HELP}\n`);
    const script = commands === undefined ? readScript(input, files) : { name: 'command line', text: commands };
    if (screenName !== undefined) {
      const file = screenName === 'none' ? undefined : files.open(screenName);
      screen = (text) => file?.write(text);
    }
    engine = new Engine({
      directory: files.directory,
      threads,
      variables,
      echo,
      skipRuns,
      log: log === 'none' ? null : log,
      observer: { screen },
    });
    drain(engine.execute(script));
    engine.finish();
    process.exitCode = engine.session.exitCode;
    engine.close();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const text = renderDiagnostic('ERROR', error);
    screen(text);
    if (screen !== toStandardOutput) process.stderr.write(text);
    process.exitCode = 1;
    engine?.close();
  } finally {
    files.close();
  }
}
