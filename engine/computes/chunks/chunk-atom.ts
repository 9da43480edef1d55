import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  choice,
  described,
  either,
  id,
  integer,
  number,
  optional,
  reference,
  settings,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import { defineCompute } from '../../definitions.ts';
import { resolveTableInput } from '../../inputs.ts';
import { membersWithin } from '../../system/members.ts';
import { moleculeIds } from '../../system/selections.ts';
import { AtomState } from '../per-atom.ts';
import { BIN_STYLES, Bins } from './bins.ts';
import { Chunker, type Numbering } from './chunker.ts';

const OPTIONS = {
  region: id('region', { description: 'region outside which atoms are in no chunk' }),
  nchunk: choice('time at which the chunks are counted', {
    once: 'At the start of the next run.',
    every: 'At each use.',
  }),
  limit: described('Limits the number of chunks.', {
    count: integer('number of chunks, or 0 for no limit', { min: 0 }),
    rule: optional(choice('kind of limit', { max: 'At most so many.', exact: 'Exactly so many.' })),
  }),
  ids: choice('time at which atoms are assigned', {
    once: 'At the start of the next run.',
    nfreq: 'At the start of each window of an averaging fix.',
    every: 'At each use, as by default.',
  }),
  compress: yesNo('empty chunks are dropped and the rest renumbered'),
  discard: choice('treatment of atoms beyond the chunks', {
    yes: 'They are in no chunk; the default, but for bins.',
    no: 'They go to the nearest bin, or to the last chunk.',
    mixed: 'They go to the nearest bin unless they are beyond a bound; the default for bins.',
  }),
  bound: described('Lays bins over only part of the box.', {
    along: axis(),
    lo: either(number('lower bound', { unit: 'distance' }), choice('bound', ['lower'])),
    hi: either(number('upper bound', { unit: 'distance' }), choice('bound', ['upper'])),
  }),
  pbc: yesNo('shells reach through periodic boundaries'),
  units: choice('unit of distance', {
    lattice: 'Distances are in lattice spacings, as by default.',
    box: "Distances are in the script's own unit.",
    reduced: 'Distances are fractions of the box.',
  }),
};

export const chunkAtom = defineCompute({
  name: 'chunk/atom',
  summary:
    'Sorts atoms into chunks, such as slabs or molecules, for fix ave/chunk and the chunk computes. Each atom gets a ' +
    'number from 1, or 0 if it is in none. The scalar is the number of chunks.',
  args: {
    style: either(
      variant('style', {
        ...BIN_STYLES,
        type: described('By atom type.', {}),
        molecule: described('By molecule ID.', {}),
      }),
      reference('per-atom value that is the number of the chunk'),
    ),
    given: settings(OPTIONS, 0),
  },
  create({ style, given }, context) {
    const { atoms, lattice } = context;
    const kind = 'kind' in style ? style.kind : undefined;
    const binStyle = 'kind' in style && style.kind !== 'type' && style.kind !== 'molecule' ? style : undefined;
    const [region, limit, units = 'lattice'] = [
      lastSetting(given, 'region'),
      lastSetting(given, 'limit'),
      lastSetting(given, 'units'),
    ];
    const compress = lastSetting(given, 'compress') ?? false;
    const discard = lastSetting(given, 'discard') ?? (binStyle ? 'mixed' : 'yes');
    const ids = lastSetting(given, 'ids') ?? 'every';
    const usuallyOnce =
      !compress &&
      (binStyle
        ? units === 'reduced' || ids === 'once'
        : kind === 'type' || (kind === 'molecule' && region === undefined));
    const countsOnce = (lastSetting(given, 'nchunk') ?? (usuallyOnce ? 'once' : 'every')) === 'once';
    if (!binStyle && discard === 'mixed') throw new ScriptError('discard mixed is only for bins.', { word: 'mixed' });
    if (limit?.count && (binStyle || !limit.rule)) {
      throw new ScriptError(
        binStyle ? 'Bins take no limit; use bound.' : 'A limit needs max or exact after its number.',
        { word: 'limit' },
      );
    }
    if (kind === 'molecule') moleculeIds(atoms, kind);
    if (ids === 'once' && !countsOnce) throw new ScriptError('ids once needs nchunk once.', { word: 'ids' });

    const bound = given.flatMap((setting) => (setting.kind === 'bound' ? [setting.value] : []));
    const layOut = (): Numbering => {
      if (binStyle) {
        const options = { units, discard, bound, pbc: lastSetting(given, 'pbc') ?? false };
        const bins = new Bins(binStyle, options, lattice.scaleFor(units === 'lattice' ? units : 'box'), context);
        return { bins, count: bins.count, reader: () => bins.locator() };
      }
      const input = 'kind' in style ? (kind === 'type' ? 'type' : 'mol') : style;
      resolveTableInput(input, 'perAtom', context);
      const reader = (): ((i: number) => number) => {
        const values = resolveTableInput(input, 'perAtom', context)();
        return (i) => Math.trunc(values[i]);
      };
      return { count: kind === 'type' ? atoms.typeCount : undefined, reader };
    };
    const dimensions = layOut().bins?.center(1).length ?? 0;
    const position = (keyword: string): number => given.findLastIndex((setting) => setting.kind === keyword);
    const state = new AtomState(context, 'compute', 1);
    const chunker = new Chunker(
      {
        layOut,
        candidates: membersWithin(context, region),
        dimensions,
        countsOnce,
        ids,
        compress,
        keepsStrays: !binStyle && discard === 'no',
        limit: limit?.count
          ? {
              count: limit.count,
              exact: limit.rule === 'exact',
              precedesCompress: position('limit') < position('compress'),
            }
          : undefined,
      },
      state,
      context,
    );
    return {
      chunker,
      setup() {
        if (countsOnce) chunker.prepare();
      },
      atomState: ids === 'once' ? state.saved() : undefined,
      dispose: state.dispose,
      scalar: { extensive: false, value: () => chunker.count },
      perAtom: { columns: 0, values: () => chunker.current().of },
    };
  },
});
