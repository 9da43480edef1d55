const { sqrt, exp, abs, sin, cos, tan, asin, acos, atan, ceil, floor, round, log, log10 } = Math;

/** What the functions of one number calculate, in a run and in the editor alike. */
export const ELEMENTARY = {
  ...{ sqrt, exp, abs, sin, cos, tan, asin, acos, atan, ceil, floor, round },
  ln: log,
  log: log10,
  sign: (x: number): number => (x >= 0 ? 1 : -1),
};

export const FUNCTIONS: ReadonlyMap<string, (x: number) => number> = new Map(Object.entries(ELEMENTARY));
