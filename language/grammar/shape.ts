/** A grammar as plain data, for usage lines, help and completion. */
import type { Quantity } from '../quantities.ts';

export type IdKind = 'group' | 'region' | 'fix' | 'compute' | 'dump' | 'variable' | 'molecule' | 'label';
export const TYPE_KINDS = ['atom', 'bond', 'angle', 'dihedral', 'improper'] as const;
export type TypeKind = (typeof TYPE_KINDS)[number];

/** The families of declarations. */
export type StyleKind =
  | 'command'
  | 'atom'
  | 'pair'
  | 'bond'
  | 'angle'
  | 'dihedral'
  | 'improper'
  | 'kspace'
  | 'region'
  | 'fix'
  | 'compute'
  | 'dump'
  | 'minimizer'
  | 'variable'
  | 'function'
  | 'thermoStyle'
  | 'thermoKeyword';

/** Which of a style's grammars: that of its own command, of `*_coeff`, of `*_modify`, or (`once`) of `write_dump`. */
export type GrammarPart = 'args' | 'coeff' | 'modify' | 'once';

/** What one word is. */
export type Role =
  | { readonly role: 'number' | 'integer'; readonly unit?: Quantity }
  /** `suggestions` are for completion; any other word will do as well. */
  | { readonly role: 'text'; readonly suggestions?: readonly string[] }
  | { readonly role: 'formula' | 'format' | 'command' }
  | { readonly role: 'choice'; readonly choices: Readonly<Record<string, string>> }
  | { readonly role: 'file'; readonly access: 'read' | 'write' }
  | { readonly role: 'id'; readonly of: IdKind; readonly use: 'define' | 'refer' | 'delete' }
  | { readonly role: 'type'; readonly of: TypeKind; readonly range: boolean }
  /** `c_ID`, `f_ID[2]`, `v_name` and the like, with these prefixes. */
  | { readonly role: 'reference'; readonly prefixes: string }
  | { readonly role: 'style'; readonly of: StyleKind };

export type Leaf = Role & { readonly kind: 'word'; readonly description: string };

export type Shape =
  | Leaf
  | { readonly kind: 'sequence'; readonly items: Readonly<Record<string, Shape>> }
  | { readonly kind: 'optional'; readonly item: Shape; readonly fallback?: unknown }
  | { readonly kind: 'many'; readonly item: Shape; readonly min: number }
  | { readonly kind: 'either'; readonly options: readonly Shape[] }
  | { readonly kind: 'variant' | 'keywords'; readonly cases: Readonly<Record<string, Shape>> }
  | { readonly kind: 'described'; readonly description: string; readonly item: Shape }
  | { readonly kind: 'unsupported'; readonly description: string }
  /** The remaining words follow a grammar of the style just named, or of the one in force. */
  | { readonly kind: 'rest'; readonly of: StyleKind; readonly part: GrammarPart };

/** The first description to be found in a shape. */
export function describe(shape: Shape): string {
  if ('description' in shape) return shape.description;
  if ('item' in shape) return describe(shape.item);
  const inner = shape.kind === 'sequence' ? Object.values(shape.items) : shape.kind === 'either' ? shape.options : [];
  return inner.length > 0 ? describe(inner[0]) : '';
}

/** Such as `typeI typeJ epsilon sigma [cutoff]`. `name` is what the shape is called in its sequence. */
export function usage(shape: Shape, name = 'value'): string {
  switch (shape.kind) {
    case 'word':
      return shape.role === 'choice' && Object.keys(shape.choices).length <= 8
        ? Object.keys(shape.choices).join('|')
        : name;
    case 'sequence':
      return Object.entries(shape.items)
        .map(([key, item]) => usage(item, key))
        .join(' ');
    case 'optional':
      return `[${usage(shape.item, name)}]`;
    case 'many':
      return shape.min > 0 ? `${usage(shape.item, name)} ...` : `[${usage(shape.item, name)} ...]`;
    case 'either':
      return [...new Set(shape.options.map((option) => usage(option, name)))].join('|');
    case 'variant':
      return `${Object.keys(shape.cases).join('|')} ...`;
    case 'keywords':
      return '[keyword value ...]';
    case 'described':
      return usage(shape.item, name);
    case 'unsupported':
    case 'rest':
      return '...';
  }
}
