/** `lampion format FILE...`: aligns scripts in place, keeping their encoding and line endings. */
import { parseArgs } from 'node:util';
import { documentError } from '../../language/documents.ts';
import { format as formatted } from '../../language/service/format.ts';
import { looksLikeScript } from '../../language/service/recognition.ts';
import { MAX_COMMAND_WIDTH } from '../protocol/calls.ts';
import { replaceFile } from '../workspace/replace-file.ts';
import { toStored } from '../workspace/text-format.ts';
import { eachFile, reportingErrors, wholeNumber } from './reporting.ts';
import { readScriptFile } from './script-file.ts';

const USAGE = 'Usage: lampion format [--check] [--width N] FILE...';
const OPTIONS = { check: { type: 'boolean' }, width: { type: 'string' } } as const;

export function format(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (positionals.length === 0) throw new Error(`Name a script.\n${USAGE}`);
    const commandWidth =
      values.width === undefined ? undefined : wholeNumber('--width', values.width, 1, MAX_COMMAND_WIDTH);
    await eachFile(positionals, (name) => {
      const { text, format: stored } = readScriptFile(name);
      if (!looksLikeScript(name, text) || documentError(name, text))
        throw new Error(`${name} is not a LAMMPS script, so it is left as it is.`);
      const result = formatted(text, { commandWidth });
      if (result === text) return;
      if (values.check) {
        console.log(`${name}: not formatted`);
        process.exitCode = 1;
        return;
      }
      // The text still has its own line endings, so none are to be put in.
      replaceFile(name, toStored(result, { ...stored, lineEnding: 'LF' }));
    });
  });
}
