/** Keeps the live run told of the window's breakpoints and watches. */
import type { Steering } from '../../main/protocol/steering.ts';
import { breakpointLines } from '../editor/breakpoints.ts';
import { useDocuments } from '../editor/documents.ts';
import { useInspector } from '../inspector/store.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';
import { liveRun } from './store.ts';

function breakpointOrder(): Steering & { kind: 'breakpoints' } {
  const breakpoints = useDocuments
    .getState()
    .documents.flatMap(({ name, path, view }) =>
      breakpointLines(view.state).map((line) => ({ file: name, path, line })),
    );
  return { kind: 'breakpoints', breakpoints };
}

function watchOrder(): Steering {
  return { kind: 'watch', formulas: [...useInspector.getState().watches] };
}

/** What a new run is told before its first command. */
export function standingOrders(): Steering[] {
  return [breakpointOrder(), watchOrder()];
}

export async function steer(steering: Steering): Promise<void> {
  const run = liveRun();
  if (run?.activity?.steerable) await call('steerRun', { id: run.id, steering });
}

export function watchOrders(): void {
  useInspector.subscribe(({ watches }, before) => watches === before.watches || attempt(steer(watchOrder())));
  let count = 0;
  // Only when one is set or cleared: typing moves the lines of the editor, but not those of the running script.
  useDocuments.subscribe(() => {
    const order = breakpointOrder();
    if (order.breakpoints.length !== count) attempt(steer(order));
    count = order.breakpoints.length;
  });
}
