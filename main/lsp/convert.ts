/** The service's answers in the protocol's terms. */
import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  type FoldingRange,
  InsertTextFormat,
  type MarkupContent,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SignatureHelp,
  type TextEdit,
} from 'vscode-languageserver';
import type { Completions, ItemKind } from '../../language/service/completion.ts';
import type { Edit, Finding, Fold, OutlineItem, RoleToken } from '../../language/service/service.ts';
import type { Signature } from '../../language/service/signature.ts';
import type { Mention } from '../../language/service/state.ts';
import type { Source } from '../../language/source.ts';
import { type DiagnosticData, SYMBOL_KINDS, TOKEN_TYPES } from '../protocol/language.ts';
import { toLspRange } from './scripts.ts';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

const ITEM_KINDS: Record<ItemKind, CompletionItemKind> = {
  command: CompletionItemKind.Keyword,
  style: CompletionItemKind.Class,
  keyword: CompletionItemKind.Property,
  value: CompletionItemKind.Constant,
  id: CompletionItemKind.Module,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

export const markdown = (value: string): MarkupContent => ({ kind: 'markdown', value });

export function toTextEdit(source: Source, { range, text }: Edit): TextEdit {
  return { range: toLspRange(source, range), newText: text };
}

export function toDiagnostic({ source, range, severity, message, hint, fixes = [] }: Finding): Diagnostic {
  const data: DiagnosticData = {
    fixes: fixes.map(({ title, edits }) => ({ title, edits: edits.map((edit) => toTextEdit(source, edit)) })),
  };
  return {
    range: toLspRange(source, range),
    severity: SEVERITIES[severity],
    source: 'lampion',
    message: hint ? `${message}\n${hint}` : message,
    data,
  };
}

/** Editors show it faded. */
export function toUnusedDiagnostic({ source, range, kind, name }: Mention): Diagnostic {
  const message = `The ${kind} ${name} is never used.`;
  return { ...toDiagnostic({ source, range, severity: 'hint', message }), tags: [DiagnosticTag.Unnecessary] };
}

export function toCompletionItems(source: Source, completions: Completions, snippets: boolean): CompletionItem[] {
  const range = toLspRange(source, completions.range);
  return completions.items.map(({ label, kind, detail, documentation, snippet, external }) => {
    const sketch = snippets ? snippet : undefined;
    return {
      label,
      detail,
      kind: ITEM_KINDS[kind],
      sortText: `${external ? 1 : 0}${label}`,
      documentation: documentation ? markdown(documentation) : undefined,
      textEdit: { range, newText: sketch ?? label },
      insertTextFormat: sketch === undefined ? undefined : InsertTextFormat.Snippet,
    };
  });
}

export function toSignatureHelp({ label, parameters, active, documentation }: Signature): SignatureHelp {
  const ranges = parameters.map(({ start, end }) => ({ label: [start, end] as [number, number] }));
  return {
    signatures: [{ label, parameters: ranges, documentation: markdown(documentation) }],
    activeSignature: 0,
    activeParameter: active,
  };
}

export function toSymbol(source: Source, { name, kind, detail, range, word }: OutlineItem): DocumentSymbol {
  const [whole, selectionRange] = [toLspRange(source, range), toLspRange(source, word)];
  return { name, detail, kind: SYMBOL_KINDS[kind], range: whole, selectionRange };
}

export function toFoldingRange(source: Source, fold: Fold): FoldingRange {
  const { start, end } = toLspRange(source, fold);
  return { startLine: start.line, endLine: end.line, kind: fold.kind };
}

export function toSemanticTokens(source: Source, tokens: readonly RoleToken[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const kinds = Object.keys(TOKEN_TYPES);
  for (const token of tokens) {
    const { line, character } = toLspRange(source, token).start;
    builder.push(line, character, token.end - token.start, kinds.indexOf(token.kind), 0);
  }
  return builder.build();
}
