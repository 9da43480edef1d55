/** How fix deform takes a length or a tilt through a run. */
import { type Arg, type CaseOf, described, number, variableReference } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';

const distance = (description: string): Arg<number> => number(description, { unit: 'distance' });

const COMMON = {
  vel: described('Changes at a constant speed.', number('speed', { unit: 'velocity' })),
  erate: described('Changes at a constant engineering strain rate.', number('strain per unit of time')),
  trate: described('Changes at a constant true strain rate, and so exponentially.', number('strain per unit of time')),
  wiggle: described('Oscillates as a sine.', {
    amplitude: distance('amplitude'),
    period: number('period', { unit: 'time', above: 0 }),
  }),
  variable: described('Follows two equal-style variables, which are never in lattice units.', {
    change: variableReference('change since the start of the run'),
    rate: variableReference('rate of that change'),
  }),
};

export const LENGTH_STYLES = {
  final: described('Ends the run at these faces.', { lo: distance('lower face'), hi: distance('upper face') }),
  delta: described('Moves the faces by this much over the run.', {
    lo: distance('shift of the lower face'),
    hi: distance('shift of the upper face'),
  }),
  scale: described('Multiplies the length over the run.', number('factor', { above: 0 })),
  volume: described('Makes up for the other lengths, so that the volume stays the same.', {}),
  ...COMMON,
};

export const TILT_STYLES = {
  final: described('Ends the run at this tilt.', distance('tilt')),
  delta: described('Changes the tilt by this much over the run.', distance('change')),
  ...COMMON,
};

export type DeformStyle = CaseOf<typeof LENGTH_STYLES> | CaseOf<typeof TILT_STYLES>;

export interface Course {
  /** The length or tilt at the start, the length that its strain refers to, and the lower face. */
  readonly first: number;
  readonly reference: number;
  readonly lo: number;
  /** What distances are multiplied by. */
  readonly scale: number;
}

export interface Path {
  /** The change over the whole run, if it is at a steady rate. */
  readonly total?: number;
  /** The shift of the lower face over the whole run, if the centre does not stay in place. */
  readonly shift?: number;
  /** Since the start. */
  change(): number;
  /** `present` is the length or tilt before this step's change. */
  rate(present: number): number;
}

/** Undefined for `volume`, which follows from the others. */
export function pathOf(
  { kind, value }: DeformStyle,
  { first, reference, lo, scale }: Course,
  { clock, variables }: GroupContext,
): Path | undefined {
  const duration = (clock.endStep - clock.beginStep) * clock.dt;
  const elapsed = (): number => (clock.step - clock.beginStep) * clock.dt;
  const steady = (total: number, shift?: number): Path => ({
    total,
    shift,
    change: () => clock.fraction * total,
    rate: () => (duration === 0 ? 0 : total / duration),
  });
  switch (kind) {
    case 'final':
      return typeof value === 'number'
        ? steady(scale * value - first)
        : steady(scale * (value.hi - value.lo) - first, scale * value.lo - lo);
    case 'delta':
      return typeof value === 'number'
        ? steady(scale * value)
        : steady(scale * (value.hi - value.lo), scale * value.lo);
    case 'scale':
      return steady((value - 1) * first);
    case 'vel':
      return steady(duration * scale * value);
    case 'erate':
      return steady(duration * value * reference);
    case 'trate':
      return { change: () => first * Math.expm1(value * elapsed()), rate: (present) => value * present };
    case 'wiggle': {
      const [amplitude, frequency] = [scale * value.amplitude, (2 * Math.PI) / value.period];
      return {
        change: () => amplitude * Math.sin(frequency * elapsed()),
        rate: () => amplitude * frequency * Math.cos(frequency * elapsed()),
      };
    }
    case 'variable':
      return { change: () => variables.value(value.change), rate: () => variables.value(value.rate) };
    case 'volume':
      return undefined;
  }
}
