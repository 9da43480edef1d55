/** Where `print` and `fix print` write. */
import { ScriptError } from '../../language/errors.ts';
import { file, yesNo } from '../../language/grammar/index.ts';
import type { Files } from '../files.ts';
import type { OutputFile } from '../output-file.ts';

export const PRINT_DESTINATIONS = {
  file: file('file to write', 'write'),
  append: file('file to add to', 'write'),
  screen: yesNo('it also goes to the screen and the log').default(true),
};

export function openDestination(
  { file, append }: { file?: string; append?: string },
  files: Files,
): OutputFile | undefined {
  if (file !== undefined && append !== undefined)
    throw new ScriptError('Give either file or append, not both.', { word: 'append' });
  const name = file ?? append;
  return name === undefined ? undefined : files.open(name, append !== undefined);
}
