import { dynamics } from '../programs.mjs';
import { WORK } from '../scripts.mjs';

const TARGETS = {
  melt: { ratios: [2, 2] },
  'melt of 256 atoms': { ratios: [1.3] },
  'melt with a dump every 10 steps': { ratios: [1.5, 1.5] },
  'copper, eam': { ratios: [1.6, 1.6] },
  'silicon, sw': { ratios: [1.3, 1.3] },
  'silicon, tersoff': { ratios: [1.3, 1.3] },
  'solvated peptide': { ratios: [1.6, 1.6], tolerance: 1e-3 },
  // On two processes LAMMPS draws other random numbers, so only averages agree.
  'FENE chains with Langevin': { ratios: [1.3, 1.3], tolerance: 0.05 },
  'solvated peptide with an Ewald sum': { ratios: [1, 1], tolerance: 1e-3 },
  'flow of 400 atoms past an obstacle': { ratios: [1] },
  'packed grains': { ratios: [1, 1] },
};

export const cases = Object.entries(TARGETS).flatMap(([name, target]) => dynamics(`run: ${name}`, WORK[name], target));
