/** What the language server and the window agree on beyond the Language Server Protocol itself. */
import type { TextEdit } from 'vscode-languageserver';
import type { RoleToken } from '../../language/service/structure.ts';

/** The protocol's type of token for each role of a word, in the order of the legend. */
export const TOKEN_TYPES: Readonly<Record<RoleToken['kind'], string>> = {
  command: 'keyword',
  style: 'type',
  keyword: 'property',
  id: 'namespace',
  variable: 'variable',
  number: 'number',
  file: 'string',
};

/** A diagnostic's `data`. The same fixes are offered as code actions. */
export interface DiagnosticData {
  readonly fixes: readonly { readonly title: string; readonly edits: readonly TextEdit[] }[];
}
