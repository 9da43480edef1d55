// docs/testing.md has the command for a longer round. What such rounds have found is in findings.test.ts.
import { expect, test } from 'vitest';
import { dice } from './mutations.ts';
import { attempt, TARGETS } from './targets.ts';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 80);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
const HANG_SECONDS = 60;

test.each(Object.entries(TARGETS))(
  'a damaged %s gives a result or a located error',
  (_, [make, judge]) => {
    const outcomes = new Set();
    for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      const input = make(dice(seed));
      try {
        outcomes.add(attempt(judge, input, HANG_SECONDS));
      } catch (cause) {
        throw new Error(`With seed ${seed}:\n${input.script ?? ''}\n${input.files.f ?? ''}`.slice(0, 3000), { cause });
      }
    }
    // With only one of the two, the mutations would be too weak or the sample wrong.
    expect([...outcomes].sort()).toEqual(['error', 'result']);
  },
  0,
);
