/** The report at the end of a run, laid out as LAMMPS's so that the same tools read it. */
import { sprintf } from '../../language/printf.ts';
import type { World } from '../world.ts';
import { SECTIONS } from './timer.ts';

const DAY = 86400;

function performanceLine({ atoms, clock, units }: World, seconds: number): string {
  const rate = (clock.step - clock.firstStep) / seconds;
  const nanoseconds = (rate * DAY * clock.dt) / units.femtosecond / 1e6;
  const pace =
    units.style === 'lj'
      ? sprintf('%.3f tau/day', rate * DAY * clock.dt)
      : units.style === 'electron'
        ? sprintf('%.3f fs/day, %.3f hours/fs', nanoseconds * 1e6, 24 / (nanoseconds * 1e6))
        : sprintf('%.3f ns/day, %.3f hours/ns', nanoseconds, 24 / nanoseconds);
  const work = rate * atoms.count;
  const thousands = Math.max(0, Math.min(3, Math.floor(Math.log10(work) / 3)));
  return sprintf(
    'Performance: %s, %.3f timesteps/s, %.3f %satom-step/s\n',
    pace,
    rate,
    work / 1000 ** thousands,
    ['', 'k', 'M', 'G'][thousands],
  );
}

export function reportLoop(
  { atoms, clock, kernels, log }: World,
  seconds: number,
  steps = clock.step - clock.firstStep,
): void {
  log.write(
    sprintf(
      'Loop time of %.6g on %d procs for %d steps with %d atoms\n\n',
      seconds,
      kernels.threads,
      steps,
      atoms.count,
    ),
  );
}

function timing({ timer }: World, seconds: number): string {
  const share = (time: number): number => (seconds > 0 ? (100 * time) / seconds : 0);
  const row = (section: (typeof SECTIONS)[number]): string => {
    const time = timer.sections[section];
    return sprintf('%-8s| %-10.5g | %-10.5g | %-10.5g |   0.0 |%6.2f\n', section, time, time, time, share(time));
  };
  const other = Math.max(
    0,
    SECTIONS.reduce((left, section) => left - timer.sections[section], seconds),
  );
  return (
    '\nMPI task timing breakdown:\nSection |  min time  |  avg time  |  max time  |%varavg| %total\n' +
    `${'-'.repeat(63)}\n${SECTIONS.map(row).join('')}` +
    sprintf('Other   |            | %-10.4g |            |       |%6.2f\n', other, share(other))
  );
}

function counts({ atoms, neighbors }: World): string {
  const { pairs, ghosts, full } = neighbors.counts;
  const line = (label: string, count: number): string =>
    sprintf('%-9s%13.6g ave %11.6g max %11.6g min\nHistogram: 1 0 0 0 0 0 0 0 0 0\n', label, count, count, count);
  return (
    `\n${line('Nlocal:', atoms.count)}${line('Nghost:', ghosts)}${line('Neighs:', full ? 0 : pairs)}` +
    (full ? line('FullNghs:', pairs) : '') +
    `\nTotal # of neighbors = ${pairs}\n` +
    (atoms.count > 0 ? sprintf('Ave neighs/atom = %.8g\n', pairs / atoms.count) : '') +
    `Neighbor list builds = ${neighbors.builds}\n` +
    (neighbors.check ? `Dangerous builds = ${neighbors.dangerousBuilds}\n` : 'Dangerous builds not checked\n')
  );
}

/** `details` is what a minimisation has to add. */
export function reportStatistics(world: World, seconds: number, details = ''): void {
  const { clock, kernels, log, timer } = world;
  const moved = clock.running === 'run' && clock.step > clock.firstStep && clock.dt > 0 && seconds > 0;
  const load = sprintf('%.1f%% CPU use with 1 MPI tasks x %d OpenMP threads\n', 100 * timer.load, kernels.threads);
  log.write(
    (moved ? performanceLine(world, seconds) : '') +
      load +
      details +
      (timer.itemizes ? timing(world, seconds) : '') +
      counts(world),
  );
}
