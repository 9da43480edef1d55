import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Between the two nearest values, in proportion. */
function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

/**
 * A case has a `name`, and `ours(folder)`, which does the work once in a scratch folder and returns `{ seconds }`.
 * It may have `prepare(folder)`; a `peer` of the same form, with the `ratio` aimed at; `check(ours, peer)`, which throws
 * if their results differ, so that a fast wrong answer fails; or, with no peer, a `limit` in seconds. A case that
 * measures something else has a `unit`, and returns `{ amount }`. One that is slow and steady caps its `rounds`.
 */
export async function measure({ prepare, ours, peer, check }, rounds) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lampion-bench-'));
  try {
    await prepare?.(folder);
    const results = [];
    for (let round = 0; round < rounds; round++) {
      const pair = [await ours(folder), await peer?.(folder)];
      check?.(...pair);
      results.push(pair);
    }
    const amounts = results.map((pair) => pair.map((result) => result?.seconds ?? result?.amount));
    const medianOf = (side) =>
      quantile(
        amounts.map((pair) => pair[side]),
        0.5,
      );
    if (!peer) return { ours: medianOf(0) };
    // A machine's speed drifts, so each time is compared with the peer's of the same round.
    const ratios = amounts.map(([our, their]) => their / our);
    return {
      ours: medianOf(0),
      peer: medianOf(1),
      quartiles: [0.25, 0.5, 0.75].map((share) => quantile(ratios, share)),
    };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
