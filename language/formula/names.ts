/** The names in formulas that are neither thermo keywords nor references. `version` is one more, which the engine gives. */
export const CONSTANTS: ReadonlyMap<string, number> = new Map(
  Object.entries({ PI: Math.PI, yes: 1, on: 1, true: 1, no: 0, off: 0, false: 0 }),
);

/** A value for each atom or, with an ID in brackets, that of one atom. */
export const FORMULA_ATTRIBUTES: readonly string[] = 'id mass type mol radius q x y z vx vy vz fx fy fz'.split(' ');
