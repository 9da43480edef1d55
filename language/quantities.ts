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
export type Quantity = Simple | `${Simple}/${Simple}` | `${Simple}/${'distance^2' | 'distance^3'}`;

/** Such as `kcal/mol` for energy in real units. In two dimensions, volumes are areas. */
export function unitOf(quantity: Quantity, style: UnitStyle, dimension = 3): string {
  const names = quantity.split('/').map((term) => {
    const [name, power] = term.split('^') as [Simple, string?];
    const unit =
      name in FIXED ? FIXED[name as keyof typeof FIXED] : UNITS[name as keyof typeof UNITS][UNIT_STYLES.indexOf(style)];
    return (dimension === 2 ? unit.replace('³', '²') : unit) + (power === undefined ? '' : power === '2' ? '²' : '³');
  });
  return names.length === 1 ? names[0] : names.map((name) => (/[/ ]/.test(name) ? `(${name})` : name)).join('/');
}
