import { ScriptError } from '../../../language/errors.ts';
import type { Pattern } from '../../../language/grammar/index.ts';
import type { Definition } from '../../definitions.ts';
import { defineDump, type DumpSpec } from './define.ts';
import { nameHas } from './files.ts';

/** Declares a style, and the same under the name `style/gz`, which insists on gzip and compresses hardest. */
export function defineCompressibleDump<
  P extends Pattern,
  M extends Readonly<Record<string, Pattern>> = Record<never, never>,
>(given: DumpSpec<P, M>): Definition<'dump'>[] {
  const plain: DumpSpec<P, M> = { ...given, shares: [...(given.shares ?? []), 'compression_level'] };
  const name = `${plain.name}/gz`;
  const compressed: DumpSpec<P, M> = {
    ...plain,
    name,
    summary: `Writes what dump style ${plain.name} does, compressed with gzip.`,
    create(args, context) {
      if (!nameHas(context.fileName, '.gz'))
        throw new ScriptError(`The file of dump style ${name} must end in .gz.`, { word: context.fileName });
      context.settings.compression = 9;
      return plain.create(args, context);
    },
  };
  return [defineDump(plain), defineDump(compressed)];
}
