import { describe, expect, it } from 'vitest';
import { fit } from '../../../main/charts/numerics/fits.ts';
import { autocorrelation, histogram, spectrum } from '../../../main/charts/numerics/signals.ts';

const samples = (xs: number[], f: (x: number, i: number) => number) => ({
  x: Float64Array.from(xs),
  y: Float64Array.from(xs, f),
});
const grid = (count: number, step = 1, first = 0) => Array.from({ length: count }, (_, i) => first + i * step);
const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
const nearest = ({ x, y }, at: number) => y[Math.round(at / x[1])];
const relative = (value: number, wanted: number) => Math.abs(value / wanted - 1);

/** Uniform on (-1, 1), so of variance 1/3, by Park and Miller's generator. */
function noise(state = 1) {
  return () => (2 * (state = (state * 16807) % 2147483647)) / 2147483647 - 1;
}

async function fitted(data, model: string, more = {}, units?) {
  const { result } = await fit(data, { model, degree: 2, formula: '', start: '', ...more }, units);
  return {
    ...result,
    values: result.parameters.map(({ value }) => value),
    errors: result.parameters.map(({ error }) => error),
  };
}

function expectClose(values: number[], wanted: number[], tolerance: number) {
  wanted.forEach((value, k) => expect(relative(values[k], value), `${values[k]} for ${value}`).toBeLessThan(tolerance));
}

describe('histogram', () => {
  it('gives the density 1/(2√y) of the squares of evenly spread numbers', () => {
    const { x, y, width } = histogram(
      Float64Array.from(grid(100_001, 1e-5), (u) => u * u),
      10,
    );
    expect(sum(y) * width).toBeCloseTo(1, 12);
    x.forEach((centre, k) =>
      expect(y[k]).toBeCloseTo((Math.sqrt(centre + 0.05) - Math.sqrt(Math.max(0, centre - 0.05))) / 0.1, 3),
    );
  });

  it('refuses a constant, which has no density', () => {
    expect(() => histogram(Float64Array.of(3, 3, 3))).toThrow('constant');
  });
});

describe('autocorrelation', () => {
  it('is φ^k for a process y ← φ y + noise', () => {
    const random = noise();
    let y = 0;
    const { x: lags, y: values } = autocorrelation(samples(grid(200_000, 10), () => (y = 0.8 * y + random())));
    expect([lags[3], lags.length, values[0]]).toEqual([30, 100_001, 1]);
    for (const k of [1, 2, 5, 10]) expect(Math.abs(values[k] - 0.8 ** k)).toBeLessThan(0.01);
  });

  it('is the sum that defines it, at every lag', () => {
    const data = samples(grid(43), noise(5));
    const centred = data.y.map((value) => value - sum(data.y) / 43);
    const product = (k: number) => sum(centred.slice(k).map((value, i) => value * centred[i])) / (43 - k);
    autocorrelation(data).y.forEach((value, k) => expect(value).toBeCloseTo(product(k) / product(0), 12));
  });

  it('passes over the rows at the ends of runs, and refuses a gap or a constant', () => {
    const plain = autocorrelation(samples(grid(8, 10), Math.sin));
    expect(autocorrelation(samples([-3, 0, 10, 20, 25, 25, 30, 40, 40, 50, 60, 70, 71], Math.sin))).toEqual(plain);
    expect(() => autocorrelation(samples([0, 10, 20, 30, 40, 90], Math.sin))).toThrow('90 follows 40');
    expect(() => autocorrelation(samples([0], Math.sin))).toThrow('needs 4 rows');
    expect(() => autocorrelation(samples(grid(9), () => 0.1))).toThrow('constant');
  });
});

describe('spectrum', () => {
  const waves = samples(
    grid(1000, 0.5),
    (t) => 7 + 3 * Math.sin(2 * Math.PI * 0.125 * t) + Math.cos(2 * Math.PI * 0.5 * t),
  );

  it.each([true, false])(
    'has the amplitudes of sine waves, and their variance as its power (window: %s)',
    (windowed) => {
      const amplitudes = spectrum(waves, 'amplitude', windowed);
      expect(amplitudes.x.at(-1)).toBe(1);
      expect(amplitudes.x[amplitudes.y.indexOf(Math.max(...amplitudes.y))]).toBe(0.125);
      expectClose([nearest(amplitudes, 0.125), nearest(amplitudes, 0.5)], [3, 1], 0.01);
      const power = spectrum(waves, 'power', windowed);
      expectClose([sum(power.y) * power.x[1]], [(9 + 1) / 2], 0.002);
    },
  );

  it('transforms exp(-t) into 1/(1 + ω²) and ω/(1 + ω²)', () => {
    const decay = samples(grid(3000, 0.01), (t) => Math.exp(-t));
    const [cosine, sine] = (['cosine', 'sine'] as const).map((kind) => spectrum(decay, kind, false));
    for (const k of [0, 20, 100, 300]) {
      const omega = 2 * Math.PI * cosine.x[k];
      expect(cosine.y[k]).toBeCloseTo(1 / (1 + omega ** 2), 4);
      expect(sine.y[k]).toBeCloseTo(omega / (1 + omega ** 2), 3);
    }
  });
});

describe('fits', () => {
  // By hand: Sxx = 10, Sxy = 6, Syy = 6, and the residuals' squares add up to 2.4.
  const five = samples([1, 2, 3, 4, 5], (_, i) => [2, 4, 5, 4, 5][i]);

  it.each([
    ['linear', {}],
    ['formula', { formula: 'a + b*x' }],
  ])('a %s line has the errors of the textbook', async (model, more) => {
    const { values, errors, rSquared } = await fitted(five, model, more);
    expectClose([...values, rSquared], [2.2, 0.6, 0.6], 1e-8);
    expectClose(errors, [Math.sqrt(0.8 * (1 / 5 + 9 / 10)), Math.sqrt(0.8 / 10)], 1e-8);
  });

  it('finds a polynomial over steps in the millions', async () => {
    const wanted = [3, -2e-6, 5e-13, 1e-19, -4e-26];
    const data = samples(grid(500, 4000, 1e6), (x) => sum(wanted.map((a, k) => a * x ** k)));
    expectClose((await fitted(data, 'polynomial', { degree: 4 })).values, wanted, 1e-9);
  });

  it('gives a parabola the errors that orthogonal polynomials do', async () => {
    // On -2..2 the residuals (-1, 2, 0, -2, 1) are orthogonal to 1, x and x² - 2, whose squares add up to 5, 10 and 14.
    const data = samples(grid(5, 1, -2), (x, i) => 1 + 2 * x + 3 * x * x + [-1, 2, 0, -2, 1][i]);
    const { values, errors } = await fitted(data, 'polynomial');
    expectClose(
      [...values, ...errors],
      [1, 2, 3, ...[1 / 5 + 4 / 14, 1 / 10, 1 / 14].map((c) => Math.sqrt(5 * c))],
      1e-12,
    );
  });

  it('recovers an equation of state, with the bulk modulus in GPa', async () => {
    const [e0, v0, b0, slope] = [-14.16, 47.24, 140 / 160.2176634, 5.1];
    const data = samples(grid(11, 1.5, 40), (v) => {
      const eta = (v0 / v) ** (2 / 3);
      return e0 + ((9 * v0 * b0) / 16) * ((eta - 1) ** 3 * slope + (eta - 1) ** 2 * (6 - 4 * eta));
    });
    const { values, parameters } = await fitted(data, 'birch-murnaghan', {}, ['Å³', 'eV']);
    expectClose(values, [e0, v0, 140, slope, v0 ** (1 / 3)], 1e-8);
    expect(parameters.map(({ unit }) => unit)).toEqual(['eV', 'Å³', 'GPa', undefined, 'Å']);
  });

  it.each([
    ['a*exp(-x/tau)+c', 'tau = 50', (x) => 3 * Math.exp(-x / 20) - 1, [3, 20, -1]],
    ['a*exp(-((x-m)^2)/(2*s^2))', 'm=40 s=20', (x) => 2e-9 * Math.exp(-((x - 55) ** 2) / 128), [2e-9, 55, 8]],
    ['a*x^b', '', (x) => 4e5 * x ** 1.5, [4e5, 1.5]],
  ])('finds the parameters of %s', async (formula, start, f, wanted) => {
    expectClose((await fitted(samples(grid(100, 1, 1), f), 'formula', { formula, start })).values, wanted, 1e-7);
  });

  it('gives a decay in noise the errors σ²(JᵀJ)⁻¹, from every one of many rows', async () => {
    const random = noise();
    const data = samples(grid(60_000, 1 / 6000), (x) => 2 * Math.exp(-x) + 0.1 * random());
    const { values, errors, count } = await fitted(data, 'formula', { formula: 'a*exp(-k*x)', start: 'k=3' });
    // With 6000 rows a unit, JᵀJ = 6000 [[1/2, -1/2], [-1/2, 1]], whose inverse has the diagonal (4, 2)/6000.
    expectClose(
      errors,
      [4, 2].map((c) => Math.sqrt((0.01 / 3) * (c / 6000))),
      0.01,
    );
    [2, 1].forEach((wanted, k) => expect(Math.abs(values[k] - wanted)).toBeLessThan(3 * errors[k]));
    expect(count).toBe(60_000);
  });

  it.each([
    [{ formula: 'a*exp(-x^2)' }, 'reads -a^b as (-a)^b'],
    [{ formula: 'a*constructor(x)' }, 'knows these functions'],
    [{ formula: 'a*(x' }, 'in the formula a*(x'],
    [{ formula: 'a*b*x' }, 'do not determine every parameter'],
    [{ formula: 'ln(a-x)' }, 'has no value for some x'],
    [{ formula: 'a*x', start: 'b=2' }, 'b has a start value'],
    [{ formula: 'a*x', start: 'a=two' }, 'not as a=two'],
    [{ model: 'polynomial', degree: 5 }, 'needs 6 rows, and the range has 5'],
    [{ model: 'birch-murnaghan' }, 'no minimum'],
  ])('explains why %o gives no result', async (request, message) => {
    await expect(fitted(five, 'formula', request)).rejects.toThrow(message);
  });

  it('takes a negative base in brackets', async () => {
    expectClose(
      (
        await fitted(
          samples(grid(5), (x) => 2 * x * x),
          'formula',
          { formula: 'a*(-x)^2' },
        )
      ).values,
      [2],
      1e-9,
    );
  });
});
