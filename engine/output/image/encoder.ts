/** Feeds frames to ffmpeg. The engine cannot wait for events, so a thread tends the process while the engine blocks. */
import { spawnSync } from 'node:child_process';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { ScriptError } from '../../../language/errors.ts';

const PROGRAM = 'ffmpeg';

export function requireFfmpeg(): void {
  if (!spawnSync(PROGRAM, ['-version'], { stdio: 'ignore', windowsHide: true }).error) return;
  throw new ScriptError('dump movie needs the program ffmpeg, which is not on the PATH.', {
    word: 'movie',
    hint: 'Install ffmpeg (https://ffmpeg.org), or write a picture for each frame with dump image.',
  });
}

interface Order {
  readonly program: string;
  readonly args: readonly string[];
  readonly port: MessagePort;
  /** Set to 1 with each answer. */
  readonly answered: Int32Array;
}

/**
 * The thread's whole life. It answers each frame once ffmpeg has taken it, and null once ffmpeg has ended: with '' if
 * all is well, else with what ffmpeg said. The thread gets this function as text, so it uses nothing from outside.
 */
function tend({ program, args, port, answered }: Order, { spawn }: typeof import('node:child_process')): void {
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'pipe'], windowsHide: true });
  let complaints = '';
  child.stderr.on('data', (text: Buffer) => (complaints = `${complaints}${text.toString()}`.slice(0, 2000)));
  // A broken pipe means that ffmpeg has ended, which is reported below.
  child.stdin.on('error', () => {});
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (status) => resolve(status === 0 ? '' : complaints.trim() || 'it ended without saying why'));
  });
  port.on('message', (frame: Uint8Array | null) => {
    const outcome = new Promise<string>((resolve) => {
      if (frame) child.stdin.write(frame, (error) => resolve(error ? ended : ''));
      else child.stdin.end(() => resolve(ended));
    });
    void outcome.then((problem) => {
      port.postMessage(problem);
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    });
  });
}

const SOURCE = `(${tend.toString()})(require('node:worker_threads').workerData, require('node:child_process'))`;

export class Encoder {
  private readonly channel = new MessageChannel();
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));
  private over = false;

  /** `name` is the movie's, for messages. */
  constructor(
    args: readonly string[],
    private readonly name: string,
  ) {
    const workerData: Order = { program: PROGRAM, args, port: this.channel.port2, answered: this.answered };
    new Worker(SOURCE, { eval: true, workerData, transferList: [workerData.port], execArgv: [] }).unref();
  }

  write(frame: Uint8ClampedArray): void {
    this.ask(new Uint8Array(frame.buffer, frame.byteOffset, frame.length));
  }

  /** Returns once the movie is complete. */
  close(): void {
    if (!this.over) this.ask(null);
  }

  private ask(frame: Uint8Array | null): void {
    const { port1 } = this.channel;
    let problem = 'it has already ended';
    if (!this.over) {
      Atomics.store(this.answered, 0, 0);
      port1.postMessage(frame);
      Atomics.wait(this.answered, 0, 0);
      problem = receiveMessageOnPort(port1)?.message as string;
    }
    this.over = problem !== '' || frame === null;
    if (this.over) port1.close();
    if (!problem) return;
    throw new ScriptError(`ffmpeg could not write ${this.name}: ${problem}`, {
      word: this.name,
      hint: 'The ending of the name chooses the format, such as .mp4, .webm, .avi or .gif.',
    });
  }
}
