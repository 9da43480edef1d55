/** How threads share out the parts of a job. */

/** Indices into the control array. Words that different threads hammer on lie a cache line apart. */
export const SLOT = {
  /** Counts jobs. Idle workers watch it, then sleep on it. */
  generation: 0,
  kernel: 1,
  parts: 2,
  closed: 3,
  /** Changes whenever the memory has grown. */
  pages: 4,
  /** How many threads share this job. */
  team: 5,
  /** Parts not yet finished, of those on offer. */
  remaining: 16,
  failed: 17,
  sleepers: 32,
  /** One word a part: 1 while it is on offer. */
  offers: 48,
} as const;

/** How often a thread looks at a word before it sleeps: a few hundred microseconds, longer than the gaps in a step. */
export const SPINS = 100_000;

export type KernelFunction = (job: number, part: number, parts: number) => void;

export interface WorkerData {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly control: Int32Array;
  readonly names: readonly string[];
  readonly job: number;
  readonly thread: number;
  readonly slot: typeof SLOT;
  readonly spins: number;
}

/**
 * A worker thread's whole life. It takes its own stretch of the parts, then those before it that are still on offer, so
 * a thread that is late or slow holds nobody up. Workers get this function as text: it must use nothing from outside itself.
 */
export function serveKernels({ module, memory, control, names, job, thread, slot, spins }: WorkerData): void {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const kernels = names.map((name) => exports[name] as KernelFunction);
  let pages = 0;
  for (let seen = 0; !Atomics.load(control, slot.closed);) {
    for (let spin = 0; spin < spins && Atomics.load(control, slot.generation) === seen; spin++);
    if (Atomics.load(control, slot.generation) === seen) {
      Atomics.add(control, slot.sleepers, 1);
      Atomics.wait(control, slot.generation, seen);
      Atomics.sub(control, slot.sleepers, 1);
    }
    seen = Atomics.load(control, slot.generation);
    const offered = Atomics.load(control, slot.parts);
    const team = control[slot.team];
    if (thread >= team) continue;
    const first = Math.floor((thread * offered) / team);
    const own = Math.floor(((thread + 1) * offered) / team) - first;
    for (let turn = 0; turn < offered; turn++) {
      const part = turn < own ? first + turn : (first + offered - 1 - (turn - own)) % offered;
      if (Atomics.compareExchange(control, slot.offers + part, 1, 0) !== 1) continue;
      try {
        // Growing by nothing makes this thread's instance notice that another thread grew the memory.
        if (pages !== control[slot.pages]) memory.grow(0);
        pages = control[slot.pages];
        kernels[control[slot.kernel]](job, part, control[slot.parts]);
      } catch {
        Atomics.store(control, slot.failed, 1);
      }
      if (Atomics.sub(control, slot.remaining, 1) === 1) Atomics.notify(control, slot.remaining);
    }
  }
}
