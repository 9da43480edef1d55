/** Functions of the present step. */
import type { Definition } from '../../../definitions.ts';
import type { Site } from '../site.ts';
import { numeric } from './define.ts';

/** What LAMMPS gives when a sequence has ended: the largest double below 2^63. */
const NEVER = 2 ** 63 - 1024;

/** Between runs, LAMMPS counts from step 0. */
function stepsRun({ session }: Site): number {
  const { clock } = session.world;
  return clock.step - (clock.running ? clock.beginStep : 0);
}

function phase(period: number, site: Site): number {
  if (period === 0) site.fail('The period cannot be 0');
  return ((2 * Math.PI) / period) * stepsRun(site) * site.session.world.clock.dt;
}

const WIGGLE = { start: 'value at the start', amplitude: 'amplitude', period: 'period, in time units' };

export const motions = [
  numeric(
    'ramp',
    'Goes evenly from one value to another over the run, or from its start to its stop. Between runs, the first value.',
    { first: 'value at the start', last: 'value at the end' },
    ({ session }) =>
      (first, last) =>
        first + (session.world.clock.running ? session.world.clock.fraction * (last - first) : 0),
  ),
  numeric(
    'vdisplace',
    'start + velocity t, where t is the time since the run began.',
    { start: 'value at the start', velocity: 'change per time unit' },
    (site) => (start, velocity) => start + velocity * stepsRun(site) * site.session.world.clock.dt,
  ),
  numeric(
    'swiggle',
    'start + amplitude sin(2π t / period), where t is the time since the run began.',
    WIGGLE,
    (site) => (start, amplitude, period) => start + amplitude * Math.sin(phase(period, site)),
  ),
  numeric(
    'cwiggle',
    'start + amplitude (1 - cos(2π t / period)), where t is the time since the run began.',
    WIGGLE,
    (site) => (start, amplitude, period) => start + amplitude * (1 - Math.cos(phase(period, site))),
  ),
];

interface Sequence {
  readonly name: string;
  readonly summary: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly rule: string;
  holds(...args: number[]): boolean;
  /** The first member after `step`. */
  after(step: number, ...args: number[]): number;
}

function sequence({ name, summary, parameters, rule, holds, after }: Sequence): Definition {
  return numeric(name, summary, parameters, (site) => (...given) => {
    const args = given.map(Math.trunc);
    if (args.every(Number.isFinite) && holds(...args)) return after(site.session.world.clock.step, ...args);
    return site.fail(`${name}(${Object.keys(parameters).join(',')}) needs ${rule}, but it has ${args.join(',')}`);
  });
}

function stride(step: number, first: number, last: number, interval: number): number {
  const next = step < first ? first : first + (Math.floor((step - first) / interval) + 1) * interval;
  return next > last ? NEVER : next;
}

const STRIDE = { first: 'first step', last: 'last step', interval: 'steps between them' };

export const sequences = [
  sequence({
    name: 'stagger',
    summary: 'The next step among the multiples of a period, each followed by one more: 100, 1000, 1100, 2000, 2100.',
    parameters: { period: 'period, in steps', offset: 'steps from each multiple to the extra step' },
    rule: 'period > offset > 0',
    holds: (period, offset) => period > offset && offset > 0,
    after: (step, period, offset) => step - (step % period) + (step % period < offset ? offset : period),
  }),
  sequence({
    name: 'logfreq',
    summary: 'The next step on a logarithmic scale. logfreq(10,3,10) gives 10, 20, 30, 100, 200, 300, 1000.',
    parameters: { first: 'first step', count: 'multiples in each decade', base: 'ratio of one decade to the last' },
    rule: 'first > 0 and base > count > 0',
    holds: (first, count, base) => first > 0 && count > 0 && base > count,
    after(step, first, count, base) {
      let decade = first;
      while (step >= decade * base) decade *= base;
      const multiple = Math.floor(step / decade) + 1;
      return decade * (multiple <= count ? multiple : base);
    },
  }),
  sequence({
    name: 'logfreq2',
    summary:
      'The next step when each decade is cut into equal parts. logfreq2(100,18,10) gives 100, 150, ... 1000, 1500.',
    parameters: { first: 'first step', count: 'parts in each decade', base: 'ratio of one decade to the last' },
    rule: 'first > 0, count > 0 and base > 1',
    holds: (first, count, base) => first > 0 && count > 0 && base > 1,
    after(step, first, count, base) {
      let next = first;
      for (let part = 1, size = (first * (base - 1)) / count; next <= step; part++) {
        next += size;
        if (part % count === 0) size *= base;
      }
      return Math.ceil(next);
    },
  }),
  sequence({
    name: 'logfreq3',
    summary: 'The next of so many steps that go from first to last by a constant ratio, and by at least 1.',
    parameters: { first: 'first step', count: 'number of steps', last: 'last step' },
    rule: 'first > 0, count > 1 and last - first >= count - 1',
    holds: (first, count, last) => first > 0 && count > 1 && last - first >= count - 1,
    after(step, first, count, last) {
      const ratio = (last / first) ** (1 / (count - 1));
      let next = first;
      for (let geometric = first, linear = first; next <= step;)
        next = Math.max(Math.ceil((geometric *= ratio)), ++linear);
      return step < last ? Math.min(next, last) : next;
    },
  }),
  sequence({
    name: 'stride',
    summary: 'The next step among first, first + interval, and so on up to last.',
    parameters: STRIDE,
    rule: '0 <= first <= last and interval > 0',
    holds: (first, last, interval) => first >= 0 && last >= first && interval > 0,
    after: stride,
  }),
  sequence({
    name: 'stride2',
    summary: 'Like stride, but with another interval between the steps from and to.',
    parameters: { ...STRIDE, from: 'first inner step', to: 'last inner step', fine: 'steps between the inner ones' },
    rule: '0 <= first <= from <= to <= last, interval > 0 and fine > 0',
    holds: (first, last, interval, from, to, fine) =>
      first >= 0 && from >= first && to >= from && last >= to && interval > 0 && fine > 0,
    after(step, first, last, interval, from, to, fine) {
      if (step < from) return Math.min(from, stride(step, first, last, interval));
      return Math.min(stride(step, from, to, fine), stride(Math.max(step, to), first, last, interval));
    },
  }),
];
