/** What fixes and computes keep in restart files. */
import { ScriptError } from '../../language/errors.ts';
import type { Column } from '../system/atoms.ts';
import type { World } from '../world.ts';

export interface SavedColumn {
  readonly column: Column;
  /** How many of each atom's numbers are kept, if not all: 3 for a position. */
  readonly width?: number;
}

/** The numbers and their order must be those of LAMMPS's style of the same name, which reads the same files. */
export interface Persistent {
  /** The style to be saved under, if the layout is not LAMMPS's. LAMMPS then lists the state as unused. */
  readonly savedAs?: string;
  readonly state?: {
    save(): readonly number[];
    /** Called straight after the style is made, if a restart file has a state with its ID and style. */
    restore(values: readonly number[]): void;
  };
  /** Overwritten straight after the style is made, likewise. */
  readonly atomState?: readonly SavedColumn[];
  /** Gives a state to the atoms from index `first` on, which have been inserted during a run. */
  atomsAdded?(first: number): void;
}

export const widthOf = ({ column, width }: SavedColumn): number => width ?? column.stride;

const totalWidth = (columns: readonly SavedColumn[]): number => columns.reduce((sum, saved) => sum + widthOf(saved), 0);

/** LAMMPS keeps a compute's state in a hidden fix, whose style has had several names. */
export const COMPUTE_STORE = {
  suffix: '_COMPUTE_STORE',
  styles: ['STORE/ATOM', 'STORE/PERATOM', 'STORE', 'STORE/GLOBAL'],
} as const;

export interface StateOwner {
  readonly id: string;
  readonly style: string;
}

/** States read from a restart file, which wait for the script to define their fixes again. */
export class SavedStates {
  private global: (StateOwner & { readonly values: readonly number[] })[] = [];
  private perAtom: (StateOwner & { readonly width: number })[] = [];

  constructor(private readonly world: Pick<World, 'atoms' | 'log'>) {}

  keep(owner: StateOwner, values: readonly number[]): void {
    this.global.push({ ...owner, values });
  }

  /** `words` has two 32-bit halves a number: only the fix knows which numbers are integers. */
  keepPerAtom(owner: StateOwner, width: number, words: ArrayLike<number>): void {
    this.perAtom.push({ ...owner, width });
    this.world.atoms.addColumn(columnName(owner), Int32Array, 2 * width).array.set(words);
  }

  /** Hands over whatever was saved under this ID and one of these styles. */
  restore(id: string, styles: readonly string[], { state, atomState }: Persistent): void {
    const matches = (owner: StateOwner): boolean => owner.id === id && styles.includes(owner.style);
    const report = (kind: string, { style }: StateOwner): void =>
      this.world.log.write(`Resetting ${kind} fix info from restart file:\n  fix style: ${style}, fix ID: ${id}\n`);
    const [global, perAtom] = [this.global.find(matches), this.perAtom.find(matches)];
    if (global && state) {
      state.restore(global.values);
      this.global = this.global.filter((owner) => !matches(owner));
      report('global', global);
    }
    if (perAtom && atomState) {
      this.unpack(perAtom, atomState);
      this.drop(matches);
      report('peratom', perAtom);
    }
  }

  /** As in LAMMPS, what has not been claimed when the first run begins is listed and forgotten. */
  discard(): void {
    for (const [kind, owners] of [['global', this.global] as const, ['peratom', this.perAtom] as const]) {
      const lines = owners.map(({ id, style }) => `  fix style: ${style}, fix ID: ${id}\n`);
      if (lines.length > 0) this.world.log.write(`Unused restart file ${kind} fix info:\n${lines.join('')}`);
    }
    this.global = [];
    this.drop(() => true);
  }

  private unpack(saved: StateOwner & { readonly width: number }, columns: readonly SavedColumn[]): void {
    const { atoms } = this.world;
    const { width } = saved;
    if (width !== totalWidth(columns)) {
      const counts = `${width} values an atom for fix ${saved.id}, but this one keeps ${totalWidth(columns)}`;
      throw new ScriptError(`The restart file has ${counts}.`, {
        hint: 'Give it the arguments that it had when the file was written, or another ID to start afresh.',
      });
    }
    const words = atoms.columns.get(columnName(saved))?.array ?? new Int32Array();
    const reals = new Float64Array(words.buffer, words.byteOffset, words.length / 2);
    let at = 0;
    for (const target of columns) {
      const { array, stride } = target.column;
      const whole = array instanceof Int32Array;
      for (let k = 0; k < widthOf(target); k++, at++) {
        for (let i = 0; i < atoms.count; i++)
          array[i * stride + k] = whole ? words[2 * (i * width + at)] : reals[i * width + at];
      }
    }
  }

  private drop(doomed: (owner: StateOwner) => boolean): void {
    for (const owner of this.perAtom.filter(doomed)) this.world.atoms.removeColumn(columnName(owner));
    this.perAtom = this.perAtom.filter((owner) => !doomed(owner));
  }
}

/** The numbers wait in a column, so that they follow their atoms. */
function columnName({ id, style }: StateOwner): string {
  return `saved ${style} ${id}`;
}
