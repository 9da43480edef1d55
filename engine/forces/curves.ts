import type { Context } from '../definitions.ts';
import { readTableSection, type TableSection } from '../formats/potentials/table.ts';
import { faultAt } from '../formats/rows.ts';
import { Spline } from '../math/spline.ts';
import { openPotential } from './potential-files.ts';

/** Energy and force as functions of distance, from a section of a table file. */
export interface Curves {
  /** That of its parameters. */
  readonly line: number;
  readonly inner: number;
  readonly outer: number;
  /** Where the energy is lowest. */
  readonly rest: number;
  readonly energy: Spline;
  readonly force: Spline;
  /** The slope of the force at the two ends, and whether the file gave it. */
  readonly endSlopes: readonly [number, number];
  readonly slopesGiven: boolean;
  /** The file's own energies and forces, if its points are evenly spaced in r². */
  readonly even?: readonly Float64Array[];
}

/** Those whose force is well outside the slopes of the energy on its two sides. Rounding of the energies is allowed for. */
function inconsistentRows(r: Float64Array, energies: Float64Array, forces: Float64Array): number[] {
  const fall = (k: number): number => (energies[k] - energies[k + 1]) / (r[k + 1] - r[k]);
  return [...r.keys()].slice(1, -1).filter((k) => {
    const [least, most] = [Math.min(fall(k - 1), fall(k)), Math.max(fall(k - 1), fall(k))];
    const slack = 0.1 * Math.abs(forces[k]) + (most - least);
    return (least !== 0 || most !== 0) && (forces[k] < least - slack || forces[k] > most + slack);
  });
}

/** The rows of a bitmap table come in the order of their bits, and run past its end. */
function inOrder(section: TableSection, name: string): TableSection {
  const { parameters, positions, energies, forces, line, lines } = section;
  const [, end] = parameters.BITMAP ?? [];
  if (!parameters.BITMAP) return section;
  const rows = [...positions.keys()].filter((k) => positions[k] < end).sort((a, b) => positions[a] - positions[b]);
  if (rows.length < 2) throw faultAt(name, line, 'gives a range that has fewer than two of the rows.');
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (k) => values[k]);
  const picked = { positions: pick(positions), energies: pick(energies), forces: pick(forces) };
  return { ...section, ...picked, lines: Int32Array.from(rows, (k) => lines[k]) };
}

/** `allowed` is as for `readTableSection`. */
export function readCurves(
  name: string,
  keyword: string,
  allowed: Readonly<Record<string, number>>,
  context: Context,
): Curves {
  const { rows, energyScale } = openPotential(name, context);
  const { parameters, positions, line, lines, ...columns } = inOrder(readTableSection(rows, keyword, allowed), name);
  const [energies, forces] = [columns.energies, columns.forces].map((values) =>
    values.map((value) => value * energyScale),
  );
  const last = positions.length - 1;
  const range = parameters.R ?? parameters.RSQ;
  const [inner, outer] = range ?? parameters.BITMAP ?? [positions[0], positions[last]];
  const power = parameters.R ? 1 : 2;
  const r = range
    ? positions.map((_, k) => (inner ** power + ((outer ** power - inner ** power) * k) / last) ** (1 / power))
    : positions;
  const disorder = r.findIndex((distance, k) => !(k > 0 ? distance > r[k - 1] : distance >= 0));
  if (disorder >= 0) {
    const where = range ? line : lines[disorder];
    throw faultAt(name, where, `: distances must rise from 0 or more, but row ${disorder + 1} has ${r[disorder]}.`);
  }
  const astray = inconsistentRows(r, energies, forces);
  if (astray.length > 0.25 * last) {
    const count = `${astray.length} of the ${last + 1} forces of section ${keyword}`;
    context.warn(`${name} line ${lines[astray[0]]}: from here on, ${count} are not minus the slope of the energy.`, {
      word: name,
      hint: 'Check the sign, the unit and the order of the columns.',
    });
  }
  const secant = (k: number): number => (forces[k + 1] - forces[k]) / (r[k + 1] - r[k]);
  const given = (parameters.FPRIME ?? parameters.FP)?.map((slope) => slope * energyScale);
  const endSlopes = [given?.[0] ?? secant(0), given?.[1] ?? secant(last - 1)] as const;
  return {
    line,
    inner,
    outer,
    rest: parameters.EQ?.[0] ?? r[energies.reduce((lowest, energy, k) => (energy < energies[lowest] ? k : lowest), 0)],
    energy: new Spline(r, energies, -forces[0], -forces[last]),
    force: new Spline(r, forces, ...endSlopes),
    endSlopes,
    slopesGiven: given !== undefined,
    even: parameters.RSQ && [energies, forces],
  };
}
