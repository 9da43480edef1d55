import { statSync } from 'node:fs';
import { readWhole } from '../../engine/file-access.ts';
import { decodeText } from '../../engine/formats/text.ts';
import { documentError } from '../../language/documents.ts';
import { refuseTooManyLines } from '../../language/limits.ts';
import { fromStored, type TextFormat } from '../workspace/text-format.ts';

/** A script named on the command line, with its line endings as they are. */
export function readScriptFile(name: string): { text: string; format: TextFormat } {
  if (statSync(name).isDirectory()) throw new Error(`${name} is a folder. Name the scripts in it.`);
  const bytes = readWhole(name, name);
  const { text } = decodeText(bytes, name);
  if (text.includes('\0')) throw documentError(name, text) ?? new Error(`${name} is not a text file.`);
  refuseTooManyLines(name, text);
  return { text, format: fromStored(bytes).format };
}
