/** The language service behind the Language Server Protocol, on any connection. */
import { type Connection, type ServerCapabilities, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { z } from 'zod';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { VERSION } from '../../engine/version.ts';
import type { FileView } from '../../language/service/service.ts';
import { commandWidthSchema } from '../protocol/calls.ts';
import { TOKEN_TYPES } from '../protocol/language.ts';
import * as convert from './convert.ts';
import { publisher } from './diagnostics.ts';
import { serveNavigation } from './navigation.ts';
import { Scripts, toOffset } from './scripts.ts';
import { serveStructure } from './structure.ts';

/** Diagnostics wait for a pause in typing this long. */
const PAUSE_MILLISECONDS = 100;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['$', '{', '/', '_'] },
  signatureHelpProvider: { triggerCharacters: [' ', '(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  semanticTokensProvider: {
    legend: { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: [] },
    full: true,
    range: true,
  },
};

const settingsSchema = z.object({
  commandWidth: commandWidthSchema.optional(),
  target: z.object({ name: z.string(), styles: z.record(z.string(), z.array(z.string())) }).optional(),
});

/** Serves until the function that it returns is called. `defaultFolder` is for scripts that have never been saved. */
export function serveLanguage(
  connection: Connection,
  disk: FileView,
  defaultFolder: () => string | undefined = () => undefined,
): () => void {
  const scripts = new Scripts(builtinDefinitions(), disk, defaultFolder);
  const documents = new TextDocuments(TextDocument);
  const publish = publisher(connection, scripts);
  let snippets = false;
  let settings: z.infer<typeof settingsSchema> = {};
  let timer: NodeJS.Timeout | undefined;
  const publishSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // In the IDE this process also holds the user's unsaved work, so a fault of the checker must not end it.
      try {
        publish();
      } catch (error) {
        connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      }
    }, PAUSE_MILLISECONDS);
  };
  const onDiskChange = (): void => {
    scripts.outdate();
    publishSoon();
  };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    snippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
    settings = settingsSchema.safeParse(initializationOptions).data ?? {};
    return { capabilities: CAPABILITIES, serverInfo: { name: 'lampion', version: VERSION } };
  });
  connection.onDidChangeConfiguration((change) => {
    settings = z.object({ lampion: settingsSchema }).safeParse(change.settings).data?.lampion ?? settings;
    scripts.service.vocabulary.target = settings.target;
    publishSoon();
  });
  documents.onDidChangeContent(({ document }) => {
    scripts.set(document);
    publishSoon();
  });
  documents.onDidClose(({ document }) => {
    scripts.close(document.uri);
    publishSoon();
  });
  documents.onDidSave(onDiskChange);
  connection.onDidChangeWatchedFiles(onDiskChange);

  connection.onCompletion(({ textDocument: { uri }, position }) => {
    const script = scripts.get(uri);
    const found = script && scripts.service.complete(script, toOffset(script, position), scripts.analysesOf(uri));
    return found ? convert.toCompletionItems(script, found, snippets) : [];
  });
  connection.onSignatureHelp(({ textDocument: { uri }, position }) => {
    const script = scripts.get(uri);
    const found = script && scripts.service.signature(script, toOffset(script, position), scripts.analysesOf(uri));
    return found && convert.toSignatureHelp(found);
  });
  serveNavigation(connection, scripts);
  serveStructure(connection, scripts, () => settings);
  documents.listen(connection);
  connection.listen();
  return () => {
    clearTimeout(timer);
    connection.dispose();
  };
}
