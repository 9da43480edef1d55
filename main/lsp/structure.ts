/** The requests about a whole script or a range: outline, folds, links, formatting, fixes and colours. */
import type { CodeAction, Connection, TextEdit } from 'vscode-languageserver';
import * as language from '../../language/service/service.ts';
import * as convert from './convert.ts';
import { toLspRange, toOffset, type Scripts } from './scripts.ts';

export function serveStructure(
  connection: Connection,
  scripts: Scripts,
  formatting: () => language.FormatOptions,
): void {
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
