/** Typed calls to the services. */
import { create } from 'zustand';
import type { Input, Method, Result } from '../../main/protocol/calls.ts';
import { pack, unpack, type Push, type ToWindow } from '../../main/protocol/wire.ts';
import { openTransport, type Send } from './transport.ts';

export const useConnection = create<{ state: 'opening' | 'open' | 'lost' }>(() => ({ state: 'opening' }));

/** The window shows a lost connection once, so a call that fails this way needs no message of its own. */
export class ConnectionLost extends Error {}

const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;
let send: Send | undefined;

export function call<M extends Method>(method: M, input: Input<M>): Promise<Result<M>> {
  return new Promise((resolve, reject) => {
    if (!send || useConnection.getState().state !== 'open') throw new ConnectionLost();
    pending.set(++lastId, { resolve, reject });
    send(pack({ id: lastId, method, input }));
  });
}

/** `onOpen` is called again after each reconnection. */
export function connect(onOpen: () => void, onPush: (push: Push) => void): void {
  send = openTransport({
    opened() {
      useConnection.setState({ state: 'open' });
      onOpen();
    },
    received(bytes) {
      const message = unpack(bytes) as ToWindow;
      if (message.kind !== 'result' && message.kind !== 'refusal') return onPush(message);
      const waiting = pending.get(message.id);
      pending.delete(message.id);
      if (message.kind === 'result') waiting?.resolve(message.result);
      else waiting?.reject(new Error(message.message));
    },
    closed() {
      useConnection.setState({ state: 'lost' });
      for (const waiting of pending.values()) waiting.reject(new ConnectionLost());
      pending.clear();
    },
  });
}
