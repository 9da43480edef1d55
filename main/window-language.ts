import type { WindowFiles, WindowServer } from './lsp/embedded.ts';
import type { Handlers } from './protocol/calls.ts';
import { pack } from './protocol/wire.ts';

/** Each window has a language server of its own. It is loaded when it is first asked for, as it brings the engine in. */
export class WindowLanguage {
  private server?: Promise<WindowServer>;

  constructor(
    private readonly send: (message: Uint8Array) => void,
    private readonly files: WindowFiles,
  ) {}

  readonly handlers: Pick<Handlers, 'startLanguage' | 'language'> = {
    startLanguage: async () => {
      this.close();
      const toWindow = (message: string): void => this.send(pack({ kind: 'language', message }));
      await (this.server = import('./lsp/embedded.ts').then(({ serveWindow }) => serveWindow(toWindow, this.files)));
    },
    language: async ({ message }) => (await this.server)?.receive(message),
  };

  close(): void {
    void this.server?.then((server) => server.close(), console.error);
    this.server = undefined;
  }
}
