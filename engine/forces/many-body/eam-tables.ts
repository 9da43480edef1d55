/** From the values in EAM files to the kernel's cubic pieces, by the same interpolation as LAMMPS. */
import type { EamGrid, Funcfl, PairTables, Setfl } from '../../formats/potentials/eam.ts';

/** The functions of some elements, on common grids. */
export interface EamFunctions extends EamGrid {
  readonly elements: number;
  /** The density beyond which the embedding energy goes on as a straight line. */
  readonly densityLimit: number;
  embedding(element: number): Float64Array;
  density(from: number, at: number): Float64Array;
  /** r φ(r) */
  pair(first: number, second: number): Float64Array;
}

export interface Scaled<File> {
  readonly file: File;
  readonly energyScale: number;
}

/** The hartree in eV times the bohr in Å, to the digits that the format is defined with. */
const HARTREE_BOHR = 27.2 * 0.529;

export interface AlloyFunctions extends EamFunctions {
  /** u(r) and w(r), if the file has them. Their squares are energies. */
  angular(first: number, second: number): Float64Array[];
}

/** `chosen` are indices into the file's elements. */
export function fromSetfl({ file, energyScale }: Scaled<Setfl>, chosen: readonly number[]): AlloyFunctions {
  const scaled = (values: Float64Array, factor = energyScale): Float64Array => values.map((value) => value * factor);
  const between = (tables: PairTables, first: number, second: number): Float64Array =>
    tables[Math.max(chosen[first], chosen[second])][Math.min(chosen[first], chosen[second])];
  return {
    ...file,
    elements: chosen.length,
    densityLimit: (file.densityCount - 1) * file.densityStep,
    embedding: (element) => scaled(file.elements[chosen[element]].embedding),
    density(from, at) {
      const { densities } = file.elements[chosen[from]];
      return densities[densities.length > 1 ? chosen[at] : 0];
    },
    pair: (first, second) => scaled(between(file.pairs, first, second)),
    angular: (first, second) =>
      file.angular.map((tables) => scaled(between(tables, first, second), Math.sqrt(energyScale))),
  };
}

/** By Lagrange's formula through the four nearest points. */
function regrid(values: Float64Array, from: number, to: number, count: number): Float64Array {
  return new Float64Array(count).map((_, point) => {
    const k = Math.max(1, Math.min(Math.trunc((point * to) / from + 1) - 1, values.length - 3));
    const t = Math.min((point * to) / from - k, 2);
    const inner = (t * t - 1) * (t - 2) * values[k] - t * (t + 1) * (t - 2) * values[k + 1];
    return inner / 2 + (t * (t * t - 1) * values[k + 2] - t * (t - 1) * (t - 2) * values[k - 1]) / 6;
  });
}

/** Each file is one element. They are brought to the coarsest of their grids, and pairs follow from effective charges. */
export function fromFuncfl(files: readonly Scaled<Funcfl>[]): EamFunctions {
  const most = (value: (file: Funcfl) => number): number => Math.max(...files.map(({ file }) => value(file)));
  const [densityStep, distanceStep] = [most((file) => file.densityStep), most((file) => file.distanceStep)];
  const densityLimit = most((file) => (file.densityCount - 1) * file.densityStep);
  const densityCount = Math.round(densityLimit / densityStep);
  const distanceCount = Math.round(most((file) => (file.distanceCount - 1) * file.distanceStep) / distanceStep);
  const radial = (element: number, name: 'charge' | 'density'): Float64Array =>
    regrid(files[element].file[name], files[element].file.distanceStep, distanceStep, distanceCount);
  return {
    elements: files.length,
    densityStep,
    distanceStep,
    densityCount,
    distanceCount,
    densityLimit,
    cutoff: most((file) => file.cutoff),
    embedding(element) {
      const { file, energyScale } = files[element];
      return regrid(file.embedding, file.densityStep, densityStep, densityCount).map((value) => value * energyScale);
    },
    density: (from) => radial(from, 'density'),
    pair(first, second) {
      const other = radial(second, 'charge');
      const scale = HARTREE_BOHR * Math.sqrt(files[first].energyScale * files[second].energyScale);
      return radial(first, 'charge').map((charge, k) => scale * charge * other[k]);
    },
  };
}

/** Where a function's pieces go: every `stride` doubles from `start`, with a coefficient in every second double. */
interface Slot {
  readonly into: Float64Array;
  readonly start: number;
  readonly stride: number;
}

/** Hermite cubics with slopes from five-point differences. With `step`, writes the derivative's three coefficients. */
export function writePieces(values: Float64Array, { into, start, stride }: Slot, step?: number): void {
  const last = values.length - 1;
  const slope = (k: number): number => {
    if (k > 1 && k < last - 1) return (values[k - 2] - values[k + 2] + 8 * (values[k + 1] - values[k - 1])) / 12;
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, last)];
    return (values[after] - values[before]) / (after - before);
  };
  for (let k = 0; k < last; k++) {
    const [rise, here, next] = [values[k + 1] - values[k], slope(k), slope(k + 1)];
    const [cubic, square] = [here + next - 2 * rise, 3 * rise - 2 * here - next];
    const coefficients =
      step === undefined ? [cubic, square, here, values[k]] : [(3 * cubic) / step, (2 * square) / step, here / step];
    coefficients.forEach((coefficient, power) => (into[start + stride * k + 2 * power] = coefficient));
  }
}
