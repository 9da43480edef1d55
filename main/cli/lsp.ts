/** `lampion lsp`: the language server on standard input and output. */
import { createConnection } from 'vscode-languageserver/node';
import { diskView } from '../lsp/disk.ts';
import { serveLanguage } from '../lsp/server.ts';
import { reportingErrors } from './reporting.ts';

export function lsp(args: string[]): Promise<void> {
  return reportingErrors(() => {
    // Editors add these two by themselves.
    const unknown = args.find((arg) => !/^--(stdio$|clientProcessId\b)|^\d+$/.test(arg));
    if (unknown !== undefined)
      throw new Error(`lampion lsp speaks on standard input and output, and takes no ${unknown}.`);
    serveLanguage(createConnection(process.stdin, process.stdout), diskView());
    return Promise.resolve();
  });
}
