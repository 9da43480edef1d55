import { version } from '../package.json';

export const VERSION: string = version;

/** The LAMMPS release whose behaviour the engine follows. */
export const LAMMPS_RELEASE = { date: '10 Sep 2025', number: 20250910 } as const;

/** Log readers recognise a file by the first word. */
export const BANNER = `LAMMPS (${LAMMPS_RELEASE.date}) compatible engine of Lampion ${VERSION}`;
