/** The language service behind the Language Server Protocol, on any connection. */
import {
  type CodeAction,
  type Connection,
  type Diagnostic,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { z } from 'zod';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { VERSION } from '../../engine/version.ts';
import { ScriptError } from '../../language/errors.ts';
import * as language from '../../language/service/service.ts';
import { findingsFor } from '../../language/service/target.ts';
import { commandWidthSchema } from '../protocol/calls.ts';
import { TOKEN_TYPES } from '../protocol/language.ts';
import * as convert from './convert.ts';
import { Scripts, toLspRange, toOffset } from './scripts.ts';

/** Diagnostics wait for a pause in typing this long. */
const PAUSE_MILLISECONDS = 100;
/** A file that is no script at all would have one on every line. */
const MAX_DIAGNOSTICS = 1000;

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

type At<T> = (analysis: language.Analysis, script: language.Script, offset: number) => T;

/** Sends the diagnostics of every open script and of all that it includes, and takes back those of files that are gone. */
function publisher(connection: Connection, scripts: Scripts): () => void {
  let before = new Set<string>();
  return () => {
    const byFile = new Map<string, Diagnostic[]>();
    for (const analysis of scripts.roots()) {
      const { sources } = analysis;
      const { target } = scripts.service.vocabulary;
      const findings = target ? findingsFor(analysis, target) : analysis.findings;
      const unused = language.unused(analysis);
      for (const source of sources) {
        const own = findings.filter((finding) => language.sameSource(finding.source, source));
        own.sort((a, b) => a.range.start - b.range.start);
        const uri = scripts.uriOf(source);
        // What an included file defines may be meant for other scripts.
        const idle = unused.filter((mention) => mention.source === source && source === analysis.script);
        const all = [
          ...own.slice(0, MAX_DIAGNOSTICS).map(convert.toDiagnostic),
          ...idle.slice(0, MAX_DIAGNOSTICS).map(convert.toUnusedDiagnostic),
        ];
        if (!byFile.has(uri)) byFile.set(uri, all);
      }
    }
    for (const uri of new Set([...before, ...byFile.keys()])) {
      void connection.sendDiagnostics({ uri, version: scripts.versionOf(uri), diagnostics: byFile.get(uri) ?? [] });
    }
    before = new Set(byFile.keys());
  };
}

function serveNavigation(connection: Connection, scripts: Scripts): void {
  const at = <T>({ textDocument, position }: TextDocumentPositionParams, answer: At<T>): T | undefined => {
    const script = scripts.get(textDocument.uri);
    try {
      return script && answer(scripts.analysisOf(script), script, toOffset(script, position));
    } catch (error) {
      throw error instanceof ScriptError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  };
  connection.onHover((params) =>
    at(params, (analysis, script, offset) => {
      const found = scripts.service.hover(analysis, script, offset);
      return found && { contents: convert.markdown(found.markdown), range: toLspRange(script, found.range) };
    }),
  );
  connection.onDefinition((params) =>
    at(params, (...where) => {
      const [site, link] = [language.definition(...where), language.linkAt(...where)];
      const top = { line: 0, character: 0 };
      return site
        ? scripts.locationOf(site)
        : link && { uri: scripts.uriAt(link.path), range: { start: top, end: top } };
    }),
  );
  connection.onReferences((params) =>
    at(params, language.references)
      ?.filter(({ defines }) => params.context.includeDeclaration || !defines)
      .map((site) => scripts.locationOf(site)),
  );
  connection.onDocumentHighlight((params) =>
    at(params, (analysis, script, offset) =>
      language
        .references(analysis, script, offset)
        .filter(({ source }) => language.sameSource(source, script))
        .map(({ range }) => ({ range: toLspRange(script, range) })),
    ),
  );
  connection.onPrepareRename((params) => {
    const mention = at(params, language.mentionAt);
    return mention && toLspRange(mention.source, mention.range);
  });
  connection.onRenameRequest((params) => {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of at(params, (...where) => language.rename(...where, params.newName)) ?? []) {
      (changes[scripts.uriOf(edit.source)] ??= []).push(convert.toTextEdit(edit.source, edit));
    }
    return { changes };
  });
}

function serveStructure(connection: Connection, scripts: Scripts, formatting: () => language.FormatOptions): void {
  const of = <T>(
    { textDocument }: { textDocument: { uri: string } },
    answer: (script: language.Script) => T[],
  ): T[] => {
    const script = scripts.get(textDocument.uri);
    return script ? answer(script) : [];
  };
  const inside = <T extends { range: { start: number; end: number } }>(
    script: language.Script,
    { start, end }: TextEdit['range'],
    items: readonly T[],
  ): T[] => items.filter(({ range }) => range.end >= toOffset(script, start) && range.start <= toOffset(script, end));
  const own = <T extends language.Site>(script: language.Script, sites: readonly T[]): T[] =>
    sites.filter(({ source }) => language.sameSource(source, script));
  const tokens = (uri: string, range?: TextEdit['range']): ReturnType<typeof convert.toSemanticTokens> => {
    const script = scripts.get(uri);
    const wanted = script && range && { start: toOffset(script, range.start), end: toOffset(script, range.end) };
    return script
      ? convert.toSemanticTokens(script, language.roleTokens(scripts.analysisOf(script), script, wanted))
      : { data: [] };
  };
  connection.onDocumentSymbol((params) =>
    of(params, (script) =>
      language.outline(scripts.analysisOf(script), script).map((item) => convert.toSymbol(script, item)),
    ),
  );
  connection.onFoldingRanges((params) =>
    of(params, (script) => language.folds(script).map((fold) => convert.toFoldingRange(script, fold))),
  );
  connection.onDocumentLinks((params) =>
    of(params, (script) =>
      own(script, scripts.analysisOf(script).links).map(({ range, path }) => ({
        range: toLspRange(script, range),
        target: scripts.uriAt(path),
      })),
    ),
  );
  const formatted = (params: { textDocument: { uri: string }; range?: TextEdit['range'] }): TextEdit[] =>
    of(params, (script) => {
      const edits = language.formattingEdits(script.text, formatting());
      return (params.range ? inside(script, params.range, edits) : edits).map((edit) =>
        convert.toTextEdit(script, edit),
      );
    });
  connection.onDocumentFormatting(formatted);
  connection.onDocumentRangeFormatting(formatted);
  connection.onCodeAction((params) =>
    of(params, (script) =>
      inside(script, params.range, own(script, scripts.analysisOf(script).findings)).flatMap((finding) =>
        (finding.fixes ?? []).map(({ title, edits }): CodeAction => ({
          title,
          kind: 'quickfix',
          isPreferred: true,
          diagnostics: [convert.toDiagnostic(finding)],
          edit: { changes: { [params.textDocument.uri]: edits.map((edit) => convert.toTextEdit(script, edit)) } },
        })),
      ),
    ),
  );
  connection.languages.semanticTokens.on(({ textDocument }) => tokens(textDocument.uri));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokens(textDocument.uri, range));
}

/** Serves until the function that it returns is called. `defaultFolder` is for scripts that have never been saved. */
export function serveLanguage(
  connection: Connection,
  disk: language.FileView,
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
