import type { Smoothing } from '../../protocol/charts/request.ts';
import type { Span } from './thinning.ts';

/**
 * Smooths each span by itself over a window of `reach` rows to either side, which narrows towards the span's ends.
 *
 * With S_p = sum of k^p y[i + k] for k from -m to m, the moving average is S_0 / (2m + 1), and the quadratic
 * Savitzky-Golay filter is (3 (3m² + 3m - 1) S_0 - 15 S_2) / ((2m + 3)(2m + 1)(2m - 1)). The sums slide along in
 * constant time, and are formed afresh once a window so that rounding cannot build up.
 */
export function smooth(y: Float64Array, spans: readonly Span[], kind: Smoothing, reach: number): Float64Array {
  const smoothed = y.slice();
  for (const { start, end } of spans) {
    let [s0, s1, s2] = [0, 0, 0];
    let slides = 0;
    for (let i = start; i < end; i++) {
      const m = Math.min(reach, i - start, end - 1 - i);
      if (!Number.isFinite(y[i])) {
        slides = 0;
        continue;
      }
      if (m === reach && slides > 0 && Number.isFinite(s0)) {
        const [leaving, entering] = [y[i - m - 1], y[i + m]];
        s2 += s0 - 2 * s1 - (m + 1) ** 2 * leaving + m * m * entering;
        s1 += (m + 1) * leaving + m * entering - s0;
        s0 += entering - leaving;
        slides--;
      } else {
        s0 = s1 = s2 = 0;
        for (let k = -m; k <= m; k++) {
          s0 += y[i + k];
          s1 += k * y[i + k];
          s2 += k * k * y[i + k];
        }
        slides = m === reach ? 2 * m : 0;
      }
      const width = 2 * m + 1;
      smoothed[i] =
        kind === 'average' ? s0 / width : (3 * (3 * m * m + 3 * m - 1) * s0 - 15 * s2) / (width * (width * width - 4));
    }
  }
  return smoothed;
}
