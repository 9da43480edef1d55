/** A language server for one of our own windows. Its messages travel as JSON text among the window's others. */
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  createConnection,
  createProtocolConnection,
  type DataCallback,
  type Disposable,
  type Message,
} from 'vscode-languageserver';
// It sets up the protocol library's timers and text encoders for Node.
import 'vscode-languageserver/node';
import { diskView } from './disk.ts';
import { serveLanguage } from './server.ts';

export interface WindowServer {
  receive(message: string): void;
  close(): void;
}

export interface WindowFiles {
  permits(path: string): boolean;
  /** The folder that is open. */
  folder(): string | undefined;
}

class Inbox extends AbstractMessageReader {
  deliver?: DataCallback;

  listen(callback: DataCallback): Disposable {
    this.deliver = callback;
    return { dispose: () => (this.deliver = undefined) };
  }
}

class Outbox extends AbstractMessageWriter {
  constructor(private readonly send: (message: string) => void) {
    super();
  }

  write(message: Message): Promise<void> {
    return Promise.resolve(this.send(JSON.stringify(message)));
  }

  end(): void {}
}

export function serveWindow(send: (message: string) => void, files: WindowFiles): WindowServer {
  const inbox = new Inbox();
  // A window may end its server, but never this process.
  const watchDog = { shutdownReceived: false, initialize() {}, exit: () => close() };
  const connection = createConnection(() => createProtocolConnection(inbox, new Outbox(send)), watchDog);
  const disk = diskView((path) => files.permits(path));
  const close: () => void = serveLanguage(connection, disk, () => files.folder());
  return { receive: (message) => inbox.deliver?.(JSON.parse(message) as Message), close };
}
