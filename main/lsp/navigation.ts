/** The requests about the word at a position: hover, definition, references and rename. */
import {
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver';
import { ScriptError } from '../../language/errors.ts';
import * as language from '../../language/service/service.ts';
import * as convert from './convert.ts';
import { toLspRange, toOffset, type Scripts } from './scripts.ts';

type At<T> = (analysis: language.Analysis, script: language.Script, offset: number) => T;

export function serveNavigation(connection: Connection, scripts: Scripts): void {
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
