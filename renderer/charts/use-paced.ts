import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';

const MIN_REST_MILLISECONDS = 200;
const MAX_REST_MILLISECONDS = 2000;
/** Rest this many times as long as the last drawing took, which leaves the processor to the simulation. */
const REST_PER_WORK = 10;

/** Follows a value that changes often, as fast as it is cheap to draw. */
export function usePaced<Value>(value: Value): Value {
  const [paced, setPaced] = useState(value);
  const restUntil = useRef(0);
  useEffect(() => {
    const timer = setTimeout(() => {
      const start = performance.now();
      flushSync(() => setPaced(value));
      const work = performance.now() - start;
      restUntil.current =
        start + work + Math.min(MAX_REST_MILLISECONDS, Math.max(MIN_REST_MILLISECONDS, REST_PER_WORK * work));
    }, restUntil.current - performance.now());
    return () => clearTimeout(timer);
  }, [value]);
  return paced;
}
