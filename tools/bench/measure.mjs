import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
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
    const medianOf = (side) => median(results.map((pair) => pair[side].seconds ?? pair[side].amount));
    return { ours: medianOf(0), peer: peer && medianOf(1) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
