// Where the fixtures of stored formats are, a folder a version, and what they hold.
import { join } from 'node:path';
import { ROOT } from '../../main/installation.ts';
import { melt } from '../e2e/scripts.ts';

export const STORED = join(ROOT, 'tests', 'fixtures', 'stored');
export const SNAPSHOTS = join(ROOT, 'tests', 'fixtures', 'snapshots');

/** Old fixtures hold these, so they cannot change. */
export const FINISHED_SCRIPT = `# Å\n${melt(
  'dump picture all image 100 melt.*.png type type size 32 32',
  'fix mean all ave/time 50 1 50 c_thermo_temp file mean.txt',
  'run 100',
)}`;
export const FAILED_SCRIPT = 'units furlongs\n';
export const DRAFT = { id: 'a draft', name: 'in.é', text: 'units real # Å\n', path: '/scripts/in.é', version: 'abc' };
export const RESTART_SCRIPT = melt('group half id <= 128', 'run 50', 'write_restart saved');
