import { ScriptError } from '../../../language/errors.ts';
import {
  type CaseOf,
  described,
  file,
  flag,
  integer,
  keywords,
  type Pattern,
  repeated,
  settings,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import type { Definition } from '../../definitions.ts';
import { Dump } from './dump.ts';
import { checkName, nameHas, type NameFeature } from './files.ts';
import { type Change, COMMON_KEYWORDS, OPTIONAL_KEYWORDS, type SharedKeyword } from './keywords.ts';
import { DumpSettings } from './settings.ts';
import type { DumpContext, DumpWriter } from './writer.ts';

type Cases = Readonly<Record<string, Pattern>>;

export interface DumpSpec<P extends Pattern, M extends Cases> {
  readonly name: string;
  readonly summary: string;
  /** What follows the file's name. */
  readonly args: P;
  /** Its own `dump_modify` keywords, which go to its writer's `modify`. One of a shared name replaces that. */
  readonly modify?: M;
  /** The shared keywords that it takes besides those of all styles. */
  readonly shares?: readonly SharedKeyword[];
  /** Keywords of all styles for which its format has no place. They get a warning. */
  readonly ignores?: readonly ('header' | 'time' | 'units')[];
  /** What its file's name must not ask for. */
  readonly refuses?: readonly NameFeature[];
  /** Whether a file holds one frame only, so that `dump` needs a `*` in the name. */
  readonly singleFrame?: boolean;
  create(args: ValueOf<P>, context: DumpContext): DumpWriter<CaseOf<M>>;
}

/** Declares a style for both `dump` and `write_dump`. */
export function defineDump<P extends Pattern, M extends Cases = Record<never, never>>(
  spec: DumpSpec<P, M>,
): Definition<'dump'> {
  const { name, summary, shares = [], refuses = [], modify: own = {} } = spec;
  const args: Pattern = spec.args;
  const cases: Cases = {
    ...COMMON_KEYWORDS,
    ...Object.fromEntries(shares.map((keyword) => [keyword, OPTIONAL_KEYWORDS[keyword]])),
    ...own,
  };
  const modify = settings(cases);
  const fileName = file('file, in which * stands for the step', 'write');
  const grammars = {
    args: { interval: integer('interval', { unit: 'steps', min: 1 }), fileName, args },
    once: {
      fileName,
      args,
      options: keywords({
        noinit: flag('In LAMMPS, silences the warning that no run has been set up.'),
        modify: repeated(described('Takes the keywords of dump_modify.', modify)),
      }),
    },
    modify,
  };
  return {
    kind: 'dump',
    name,
    summary,
    grammars,
    create(words, given) {
      const read = given.once
        ? { interval: 1, ...words.read(grammars.once) }
        : { options: undefined, ...words.read(grammars.args) };
      checkName(read.fileName, name, refuses);
      if (spec.singleFrame && !given.once && !nameHas(read.fileName, '*'))
        throw new ScriptError(`Dump style ${name} writes a file for each frame, so the name needs a *.`, {
          word: read.fileName,
        });
      const context = {
        ...given,
        fileName: read.fileName,
        settings: new DumpSettings({ in: 'steps', every: read.interval }),
      };
      const writer = spec.create(read.args as ValueOf<P>, context);
      const apply = (changes: readonly CaseOf<Cases>[]): void => {
        for (const change of changes) {
          if (spec.ignores?.some((word) => word === change.kind))
            given.warn(`The keyword ${change.kind} has no effect on dump style ${name}.`, { word: change.kind });
          if (Object.hasOwn(own, change.kind)) writer.modify?.(change as CaseOf<M>);
          else (change.value as Change)(dump);
        }
      };
      const dump: Dump = new Dump(name, writer, context, (rest) => apply(rest.read(modify)));
      apply(read.options?.modify.flat() ?? []);
      return dump;
    },
  };
}
