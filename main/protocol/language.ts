/** What the language server and the window agree on beyond the Language Server Protocol itself. */
import type { SymbolKind, TextEdit } from 'vscode-languageserver';
import type { OutlineItem, RoleToken } from '../../language/service/structure.ts';

/** The protocol's type of token for each role of a word, in the order of the legend. */
export const TOKEN_TYPES: Readonly<Record<RoleToken['kind'], string>> = {
  command: 'keyword',
  style: 'type',
  keyword: 'property',
  id: 'namespace',
  variable: 'variable',
  number: 'number',
  file: 'string',
  name: 'enumMember',
};

/** The protocol's nearest kind of symbol for each item of an outline, so that editors give each an icon of its own. */
// prettier-ignore
export const SYMBOL_KINDS: Readonly<Record<OutlineItem['kind'], SymbolKind>> = {
  file: 1, region: 3, fix: 6, dump: 11, compute: 12, variable: 13, group: 18, label: 20, molecule: 23, run: 24,
};

/** A diagnostic's `data`. The same fixes are offered as code actions. */
export interface DiagnosticData {
  readonly fixes: readonly { readonly title: string; readonly edits: readonly TextEdit[] }[];
}
