/** The minimisers that search along one line after another. */
import { defineMinimizer } from '../../definitions.ts';
import type { Field, Landscape } from './landscape.ts';
import { searchLine } from './line-searches.ts';
import { Line } from './line.ts';
import type { Descent, MinimizerSettings } from './minimizer.ts';

/** `turn` sets the next direction. The first is that of the force. */
function alongLines(landscape: Landscape, settings: MinimizerSettings, turn: (direction: Field) => void): Descent {
  const line = new Line(landscape);
  return {
    get alpha() {
      return line.alpha;
    },
    start: () => landscape.combine(line.direction, landscape.force),
    iterate() {
      landscape.previousEnergy = landscape.energy;
      const stop =
        searchLine(line, settings) ??
        (landscape.evaluations >= landscape.limits.evaluations ? 'max force evaluations' : landscape.convergence());
      if (!stop) turn(line.direction);
      return stop;
    },
  };
}

export const steepestDescent = defineMinimizer({
  name: 'sd',
  summary: 'Steepest descent: each line search goes along the force. Slow, but robust.',
  args: {},
  create: () => (landscape, settings) =>
    alongLines(landscape, settings, (direction) => landscape.combine(direction, landscape.force)),
});

/** Polak-Ribière: h = f + β h, with β = max(0, f·(f - g) / g·g), where g is the force before. */
export const conjugateGradient = defineMinimizer({
  name: 'cg',
  summary: 'Conjugate gradients: each line search takes account of the one before. The default, and usually the best.',
  args: {},
  create: () => (landscape, settings) => {
    const { force, world } = landscape;
    const before = landscape.field();
    let squareBefore = 0;
    const descent = alongLines(landscape, settings, (direction) => {
      const square = landscape.dot(force, force);
      const restarts = (world.clock.step - world.clock.firstStep + 1) % landscape.coordinateCount === 0;
      const beta = restarts ? 0 : Math.max(0, (square - landscape.dot(force, before)) / squareBefore);
      squareBefore = square;
      landscape.combine(before, force);
      landscape.combine(direction, force, beta);
      if (landscape.dot(force, direction) <= 0) landscape.combine(direction, force);
    });
    const { start } = descent;
    descent.start = () => {
      start?.();
      landscape.combine(before, force);
      squareBefore = landscape.dot(force, force);
    };
    return descent;
  },
});
