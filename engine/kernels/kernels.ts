import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { BINARY, type Jobs, type JobViews, WRITERS } from './generated/kernels.ts';
import { Governor } from './governor.ts';
import { Heap } from './heap.ts';
import { type KernelFunction, serveKernels, SLOT, SPINS, type WorkerData } from './worker.ts';

export type { Jobs };
export type KernelName = keyof Jobs;

type Summing = { [Name in KernelName]: Jobs[Name] extends { sums: number } ? Name : never }[KernelName];

/** The most that a job may use; small jobs and small machines take fewer. `exactly` is for tests of threaded code. */
export type Threads = number | { readonly exactly: number };

export const MAX_THREADS = 64;
/** With fewer atoms than this each, threads spend more on meeting than they save. */
const ATOMS_PER_THREAD = 750;
const ATOMS_PER_LIST_PART = 4000;
const JOB_BYTES = 512;
/** Doubles a part in a job's `sums`: a cache line. */
const SUMS = 8;
const NAMES = Object.keys(WRITERS) as KernelName[];
const WORKER_SOURCE = `(${serveKernels.toString()})(require('node:worker_threads').workerData)`;

let compiled: WebAssembly.Module | undefined;

/**
 * Runs the compiled inner loops, on this thread and on workers. A job is cut into `threads` parts, and a part's
 * result does not depend on who ran it, so the same input and thread count give the same bits.
 */
export class Kernels {
  readonly heap = new Heap();
  threads = 1;
  /** The parts of a job on a neighbour list. There are several a thread, so that a fast core takes work from a slow one. */
  listParts = 1;
  /** For what a job needs only while it runs. */
  readonly scratch = this.heap.block(Float64Array);
  private readonly sums = this.heap.block(Float64Array, SUMS * MAX_THREADS);
  private readonly module = (compiled ??= new WebAssembly.Module(Buffer.from(BINARY, 'base64')));
  private readonly exports = new WebAssembly.Instance(this.module, { env: { memory: this.heap.memory } }).exports;
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * (SLOT.offers + MAX_THREADS)));
  private readonly job = this.heap.allocate(JOB_BYTES);
  private readonly jobViews: JobViews = {
    words: new Int32Array(this.heap.memory.buffer, this.job, JOB_BYTES / 4),
    reals: new Float64Array(this.heap.memory.buffer, this.job, JOB_BYTES / 8),
  };
  private readonly governor = new Governor();
  private readonly cores = availableParallelism();
  private workers = 0;

  /** Without `requested`, the most threads are as many as there are cores. */
  constructor(readonly requested?: Threads) {}

  /** Chooses the number of threads for a run. Lists built with another number must be built again. */
  scaleTo(atomCount: number): void {
    this.threads = this.recruit(Math.floor(atomCount / ATOMS_PER_THREAD));
    const most = Math.min(atomCount / ATOMS_PER_LIST_PART, MAX_THREADS);
    const each = this.threads === 1 ? 1 : ([4, 2].find((count) => count * this.threads <= most) ?? 1);
    this.listParts = each * this.threads;
  }

  /** How many parts to cut a job into that could keep `useful` threads busy. It starts the workers for them. */
  recruit(useful: number): number {
    const { requested = this.cores } = this;
    // More threads than cores would only take turns.
    const most = typeof requested === 'object' ? requested.exactly : Math.min(requested, useful, this.cores);
    const parts = Math.max(1, Math.min(most, MAX_THREADS));
    while (this.workers < parts - 1) this.startWorker(++this.workers);
    return parts;
  }

  /** Part p is in wave p % `waves`, and a wave begins when the one before it has ended. */
  run<Name extends KernelName>(name: Name, job: Jobs[Name], parts = this.threads, waves = 1): void {
    WRITERS[name](job, this.jobViews);
    const kernel = this.exports[name] as KernelFunction;
    const shared = parts > waves && this.workers > 0;
    for (let wave = 0; wave < waves; wave++) {
      const start = shared ? performance.now() : 0;
      if (shared && this.governor.shares(start)) this.share(name, parts, wave, waves, start);
      else for (let part = wave; part < parts; part += waves) kernel(this.job, part, parts);
    }
  }

  /** Runs a kernel whose parts each leave `count` sums, and returns the totals. */
  sum<Name extends Summing>(name: Name, job: Omit<Jobs[Name], 'sums'>, count: number, parts = this.threads): number[] {
    const { array, pointer } = this.sums;
    (job as Jobs[Name]).sums = pointer;
    this.run(name, job as Jobs[Name], parts);
    const totals = new Array<number>(count).fill(0);
    for (let part = 0; part < parts; part++) for (let k = 0; k < count; k++) totals[k] += array[SUMS * part + k];
    return totals;
  }

  close(): void {
    Atomics.store(this.control, SLOT.closed, 1);
    Atomics.add(this.control, SLOT.generation, 1);
    Atomics.notify(this.control, SLOT.generation);
  }

  private share(name: KernelName, parts: number, wave: number, waves: number, start: number): void {
    const { control } = this;
    const kernel = this.exports[name] as KernelFunction;
    const count = Math.ceil((parts - wave) / waves);
    const index = (control[SLOT.kernel] = NAMES.indexOf(name));
    control[SLOT.pages] = Math.ceil(this.heap.bytes / 65536);
    const team = (control[SLOT.team] = Math.min(count, this.workers + 1));
    Atomics.store(control, SLOT.parts, parts);
    Atomics.store(control, SLOT.remaining, count - 1);
    for (let part = wave + waves; part < parts; part += waves) Atomics.store(control, SLOT.offers + part, 1);
    Atomics.add(control, SLOT.generation, 1);
    if (Atomics.load(control, SLOT.sleepers) > 0) Atomics.notify(control, SLOT.generation);

    kernel(this.job, wave, parts);
    const firstDone = performance.now();
    let ownParts = 1;
    for (let turn = 1, own = Math.floor(parts / team); turn < parts; turn++) {
      const part = turn < own ? turn : parts - 1 - (turn - own);
      if (Atomics.compareExchange(control, SLOT.offers + part, 1, 0) !== 1) continue;
      kernel(this.job, part, parts);
      Atomics.sub(control, SLOT.remaining, 1);
      ownParts++;
    }
    for (let spin = 0, left; (left = Atomics.load(control, SLOT.remaining)) > 0; spin++) {
      if (spin > SPINS) Atomics.wait(control, SLOT.remaining, left);
    }
    const end = performance.now();
    this.governor.note({ kernel: index, start, firstDone, end, team, ownParts, workerParts: count - ownParts });
    if (Atomics.exchange(control, SLOT.failed, 0)) throw new Error(`The kernel ${name} failed on a worker thread.`);
  }

  private startWorker(thread: number): void {
    const { module, control, job } = this;
    const { memory } = this.heap;
    const workerData: WorkerData = { module, memory, control, names: NAMES, job, thread, slot: SLOT, spins: SPINS };
    // With no flags of the host's, the text is read as a plain script whatever `--input-type` the host was given.
    const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [] });
    worker.on('error', (error) => process.emitWarning(`A worker thread failed, so runs will be slower: ${error}`));
    worker.unref();
  }
}
