/** What passes between the services and the engine's process, whichever way that was started. */
import type { RunEvent } from '../../protocol/runs.ts';
import type { Steering } from '../../protocol/steering.ts';
import type { Wish } from '../../protocol/viewer.ts';
import type { RunRequest } from '../backend.ts';

export type ToEngine =
  | { readonly kind: 'start'; readonly request: RunRequest }
  /** Wakes the system that was kept after its script. */
  | { readonly kind: 'continue'; readonly steering: readonly Steering[] }
  /** A batch has been stored. */
  | { readonly kind: 'received' }
  | { readonly kind: 'stop' }
  | { readonly kind: 'look'; readonly number: number; readonly wish: Wish }
  | { readonly kind: 'steer'; readonly steering: Steering }
  | { readonly kind: 'shell'; readonly allowed: boolean };

/** The first message is an empty batch, which says that the process listens. */
export type FromEngine = readonly RunEvent[];

export interface Port<Out, In> {
  send(message: Out): void;
  listen(receive: (message: In) => void): void;
}

/** The engine's process as its parent sees it. */
export interface EngineProcess<Out = ToEngine, In = FromEngine> extends Port<Out, In> {
  pid(): number | undefined;
  /** Ends this process alone. What a script has left running in the background goes on. */
  end(): void;
  /** Ends it and, where the system allows, the shell commands that it has started. */
  kill(): void;
  /** Called after the last message, with the cause in words, such as `signal SIGKILL`. */
  onExit(listener: (cause: string) => void): void;
}

/** Starts the engine's process or, with `entry`, another of ours in the same way. */
export type Spawn = <Out = ToEngine, In = FromEngine>(entry?: string) => EngineProcess<Out, In>;
