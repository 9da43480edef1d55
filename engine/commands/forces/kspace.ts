import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  either,
  integer,
  number,
  settings,
  style,
  triple,
  unsupported,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const kspaceStyle = defineCommand({
  name: 'kspace_style',
  summary: 'Chooses how the long-range part of the Coulomb sum is done, or none.',
  args: { call: style('kspace') },
  run({ call }, context) {
    const { catalog, forces } = context;
    if (call.name === 'none') call.rest.read({});
    const kspace = call.name === 'none' ? undefined : catalog.create('kspace', call, context);
    forces.kspace?.dispose();
    forces.kspace = kspace;
    forces.invalidate();
  },
});

/** Three counts, or three zeros to have them chosen again. */
function counts(what: string): Arg<number[] | undefined> {
  return triple((axis) => integer(`${what} along ${axis}`, { min: 0 })).map((given, reader) => {
    if (given.includes(0) && given.some(Boolean)) reader.fail('Give three numbers above 0, or three zeros.');
    return given[0] > 0 ? given : undefined;
  });
}

/** A keyword of which only one value is honoured. */
function only<T>(arg: Arg<T>, honoured: (value: T) => boolean): Arg<T> {
  return arg.map((value, reader) => {
    if (honoured(value)) return value;
    throw new UnsupportedError(`${reader.subject.name} ${reader.words[reader.position - 1].text}`, reader.blame());
  });
}

const OTHER_SOLVERS = `mesh/disp order/disp gewald/disp force/disp/real force/disp/kspace disp/auto mix/disp splittol
  cutoff/adjust pressure/scalar scafacos wire amat`.split(/\s+/);

export const kspaceModify = defineCommand({
  name: 'kspace_modify',
  summary: 'Overrides what the k-space style would choose, or adapts it to a slab.',
  args: {
    changes: settings({
      mesh: counts('number of mesh points'),
      order: integer('number of mesh points that a charge is spread over, along each axis', { min: 2, max: 7 }),
      gewald: number('splitting parameter, an inverse distance; 0 to have it chosen', { min: 0 }).map(
        (value) => value || undefined,
      ),
      force: number('absolute force error', { unit: 'force' }).map((value) => (value > 0 ? value : undefined)),
      'kmax/ewald': counts('largest number of periods'),
      slab: only(
        either(
          number('factor by which the box is taken to be taller', { above: 1 }),
          choice('mode', ['nozforce', 'ew2d']),
        ),
        (value) => value !== 'ew2d',
      ),
      compute: yesNo('k-space forces are worked out at all'),
      diff: choice('way of taking the field', ['ik', 'ad']),
      minorder: integer('lowest order that parallel LAMMPS may fall back to', { min: 2 }),
      overlap: yesNo("LAMMPS's stencil may reach past the next process"),
      collective: yesNo("LAMMPS's transforms use collective messages"),
      fftbench: yesNo('LAMMPS times its transforms'),
      ...(Object.fromEntries(OTHER_SOLVERS.map((name) => [name, unsupported('For other k-space styles.')])) as object),
    }),
  },
  run({ changes }, { forces, warn }) {
    if (!forces.kspace)
      throw new ScriptError('There is no k-space style yet.', { hint: 'Put kspace_style before this command.' });
    const { options } = forces.kspace;
    // The other keywords tune parallel LAMMPS and change no result.
    for (const { kind, value } of changes) {
      if (kind === 'kmax/ewald') options.kmax = value;
      else if (kind === 'slab')
        Object.assign(options, value === 'nozforce' ? { slab: 1, flat: true } : { slab: value, flat: false });
      else if (kind === 'diff' && value === 'ad')
        warn("The field is taken as with diff ik, so forces agree with LAMMPS's only to the accuracy asked for.", {
          word: 'ad',
        });
      else if (['mesh', 'order', 'gewald', 'force', 'compute'].includes(kind))
        Object.assign(options, { [kind]: value });
    }
    forces.invalidate();
  },
});
