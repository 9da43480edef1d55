import { expect, test } from 'vitest';
import { Marsaglia } from '../../engine/math/marsaglia.ts';

test('RANMAR gives the check numbers published with it, after 20,000 draws from the seeds 1802 and 9373', () => {
  const random = new Marsaglia(1802 * 30082 + 9373 + 1);
  for (let drawn = 1; drawn < 20000; drawn++) random.uniform();
  const next = Array.from({ length: 6 }, () => random.uniform() * 2 ** 24);
  expect(next).toEqual([6533892, 14220222, 7275067, 6172232, 8354498, 10633180]);
});
