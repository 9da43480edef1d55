/** The physical dimension of an argument or a result, and its unit in each of LAMMPS's unit styles. */

export const UNIT_STYLES = ['lj', 'real', 'metal', 'si', 'cgs', 'electron', 'micro', 'nano'] as const;
export type UnitStyle = (typeof UNIT_STYLES)[number];

/** In the order of `UNIT_STYLES`. */
const UNITS = {
  mass: ['m', 'g/mol', 'g/mol', 'kg', 'g', 'u', 'pg', 'ag'],
  distance: ['σ', 'Å', 'Å', 'm', 'cm', 'a₀', 'µm', 'nm'],
  time: ['τ', 'fs', 'ps', 's', 's', 'fs', 'µs', 'ns'],
  energy: ['ε', 'kcal/mol', 'eV', 'J', 'erg', 'Eₕ', 'pg µm²/µs²', 'ag nm²/ns²'],
  velocity: ['σ/τ', 'Å/fs', 'Å/ps', 'm/s', 'cm/s', 'a₀/atu', 'µm/µs', 'nm/ns'],
  force: ['ε/σ', 'kcal/(mol Å)', 'eV/Å', 'N', 'dyn', 'Eₕ/a₀', 'pg µm/µs²', 'ag nm/ns²'],
  temperature: ['ε/kB', 'K', 'K', 'K', 'K', 'K', 'K', 'K'],
  pressure: ['ε/σ³', 'atm', 'bar', 'Pa', 'dyn/cm²', 'Pa', 'pg/(µm µs²)', 'ag/(nm ns²)'],
  charge: ['q*', 'e', 'e', 'C', 'statC', 'e', 'pC', 'e'],
  density: ['m/σ³', 'g/cm³', 'g/cm³', 'kg/m³', 'g/cm³', 'u/a₀³', 'pg/µm³', 'ag/nm³'],
  volume: ['σ³', 'Å³', 'Å³', 'm³', 'cm³', 'a₀³', 'µm³', 'nm³'],
} as const;

const FIXED = { steps: 'steps', degrees: '°', seconds: 's' } as const;

type Simple = keyof typeof UNITS | keyof typeof FIXED;
type Factor = Simple | `${Simple}^2` | 'distance^3';
export type Quantity = Factor | `${Simple | '1'}/${Factor}` | `${Simple}*${Simple}`;

const grouped = (unit: string): string => (/[/ ]/.test(unit) ? `(${unit})` : unit);

/** As in `Å²/ps²` and `(g/cm³)²`. */
const raised = (unit: string, power: string): string =>
  /[ ²³]/.test(unit) ? `(${unit})${power}` : unit.replace(/[^/]+/g, `$&${power}`);

/** Such as `kcal/mol` for energy in real units. In two dimensions, volumes are areas. */
export function unitOf(quantity: Quantity, style: UnitStyle, dimension = 3): string {
  const names = quantity.split(/[/*]/).map((term) => {
    if (term === '1') return term;
    const [name, power] = term.split('^') as [Simple, string?];
    const plain =
      name in FIXED ? FIXED[name as keyof typeof FIXED] : UNITS[name as keyof typeof UNITS][UNIT_STYLES.indexOf(style)];
    const unit = dimension === 2 ? plain.replace('³', '²') : plain;
    return power === undefined ? unit : raised(unit, power === '2' ? '²' : '³');
  });
  if (quantity.includes('*')) return `${grouped(names[0])}·${names[1]}`;
  return names.length === 1 ? names[0] : names.map(grouped).join('/');
}

/** The time step that each unit style begins with. */
// prettier-ignore
export const DEFAULT_TIMESTEPS: Readonly<Record<UnitStyle, number>> = {
  lj: 0.005, real: 1, metal: 0.001, si: 1e-8, cgs: 1e-8, electron: 0.001, micro: 2, nano: 0.00045,
};

const SECONDS = Object.entries({ s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 });

/** A time in the script's unit, in the unit that suits its size: 100000 in real units is `100 ps`. */
export function durationOf(time: number, style: UnitStyle): string {
  const own = unitOf('time', style);
  const seconds = time * (SECONDS.find(([name]) => name === own)?.[1] ?? NaN);
  const suited = SECONDS.find(([, size]) => seconds >= size * 0.999999);
  const [unit, value] = suited ? [suited[0], seconds / suited[1]] : [own, time];
  return `${Number(value.toPrecision(6))} ${unit}`;
}
