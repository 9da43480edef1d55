import { FORMULA_ATTRIBUTES } from '../formula/names.ts';
import {
  argOf,
  type Declaration,
  type IdKind,
  type Leaf,
  REFERENCE_SOURCES,
  type StyleKind,
} from '../grammar/index.ts';
import type { Range } from '../source.ts';
import { type Cursor, cursorAfter, type Footing, openCall } from './cursor.ts';
import { FORMULA_CONSTANTS } from './formulas.ts';
import { definitionHelp, prose, sentence, styleHelp } from './help.ts';
import type { FileView, Script } from './host.ts';
import { referenceKind } from './ids.ts';
import { labelsOf } from './labels.ts';
import { caseOwner, type Part, partsOf, type Slot } from './matcher.ts';
import type { Vocabulary } from './vocabulary.ts';

export type ItemKind = 'command' | 'style' | 'keyword' | 'value' | 'id' | 'variable' | 'function' | 'file' | 'folder';

export interface Item {
  readonly label: string;
  readonly kind: ItemKind;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** What to insert in place of the label, with placeholders as `${1:name}`. */
  readonly snippet?: string;
  /** Only LAMMPS itself has it, so it is offered last. */
  readonly external?: boolean;
}

export interface Completions {
  /** What an item replaces. */
  readonly range: Range;
  readonly items: readonly Item[];
}

const MAX_FILES = 2000;

const escaped = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

/** A placeholder for each argument that must follow, up to the first whose shape depends on what is chosen. */
function placeholders(parts: readonly Part[]): string[] {
  const names: string[] = [];
  for (const { name, shape } of parts) {
    const isRequired = ['word', 'either', 'variant'].includes(shape.kind) || (shape.kind === 'many' && shape.min > 0);
    if (!isRequired) break;
    const choices = shape.kind === 'word' && shape.role === 'choice' ? Object.keys(shape.choices) : [];
    names.push(choices.length === 1 ? choices[0] : name);
    if (shape.kind === 'variant') break;
  }
  return names.map((name, i) => `\${${i + 1}:${escaped(name)}}`);
}

function partsIn({ grammars: { args } }: Declaration): Part[] {
  return args ? partsOf(argOf(args).shape) : [];
}

class Completer {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly files: FileView,
    private readonly script: Script,
    private readonly cursor: Cursor,
    /** Whether the command has no more words after the cursor, so that its arguments can be sketched in. */
    private readonly atEnd: boolean,
  ) {}

  /** The items, and the part of what has been typed that they replace. */
  offer(): [replaced: string, items: Item[]] {
    const { typed, formula, head, expected } = this.cursor;
    const braced = /\$\{(\w*)$/.exec(typed)?.[1];
    if (braced !== undefined) return [braced, this.ids('variable')];
    if (formula !== undefined) return [/\w*$/.exec(formula)?.[0] ?? '', this.inFormula(formula)];
    if (typed.endsWith('$'))
      return ['$', this.ids('variable').map((item) => ({ ...item, label: `\${${item.label}}` }))];
    if (/[$\s]/.test(typed)) return ['', []];
    if (head.words.length === 0) return [typed, this.styles('command')];
    if (expected.length > 0) return [typed, expected.flatMap((slot) => this.forSlot(slot))];
    if (!head.match.complete) return [typed, []];
    // Where the grammar is not known, the form of the word may still tell.
    if (referenceKind(typed)) return [typed, this.references('cfv')];
    return [typed, head.name.endsWith('_coeff') || /[./]/.test(typed) ? this.paths() : []];
  }

  private snippet(label: string, parts: readonly Part[]): string | undefined {
    const fields = this.atEnd ? placeholders(parts) : [];
    return fields.length > 0 ? [escaped(label), ...fields].join(' ') : undefined;
  }

  private styles(of: StyleKind, part: keyof Declaration['grammars'] = 'args'): Item[] {
    const { vocabulary } = this;
    const kind: ItemKind = of === 'command' ? 'command' : of === 'thermoKeyword' ? 'value' : 'style';
    const own = vocabulary.all(of).map(({ name, grammars }) => ({
      label: name,
      kind,
      documentation: styleHelp(vocabulary, of, name),
      snippet: this.snippet(name, this.partsAfter(of, name, grammars[part])),
    }));
    const { target } = vocabulary;
    const detail = of !== 'command' && target?.styles[of] ? `in ${target.name}` : 'needs external LAMMPS';
    return [...own, ...vocabulary.external(of).map((label) => ({ label, kind, detail, external: true }))];
  }

  /** A `*_coeff` command takes the arguments of the style in force. */
  private partsAfter(of: StyleKind, name: string, pattern: Declaration['grammars']['args']): Part[] {
    const parts = pattern ? partsOf(argOf(pattern).shape) : [];
    const first = parts.at(0)?.shape;
    if (of !== 'command' || !name.endsWith('_coeff') || first?.kind !== 'rest') return parts;
    const inForce = this.vocabulary.get(first.of, this.cursor.head.moment.setup.styles[first.of] ?? '');
    return this.partsAfter(first.of, name, inForce?.grammars[first.part]);
  }

  private ids(of: IdKind, prefix = ''): Item[] {
    const { symbols, time } = this.cursor.head.moment;
    if (of === 'label') return [...labelsOf(this.script).names].map((label) => ({ label, kind: 'id' }));
    const from = { source: this.script, range: { start: 0, end: 0 } };
    const entries = symbols.all(of, time);
    // Among thousands of variables, nobody reads the help of each.
    const isFew = entries.length <= 200;
    return entries.map((entry) => ({
      label: prefix + entry.name,
      kind: of === 'variable' ? 'variable' : 'id',
      detail: of === 'group' || !entry.style ? of : `${of} ${entry.style}`,
      documentation: isFew ? definitionHelp(entry, from) : undefined,
    }));
  }

  private references(prefixes: string): Item[] {
    const sources = Object.entries(REFERENCE_SOURCES).filter(([prefix]) => prefixes.includes(prefix));
    return sources.flatMap(([prefix, of]) => this.ids(of, `${prefix}_`));
  }

  private paths(): Item[] {
    const { files, script, cursor } = this;
    if (script.folder === undefined) return [];
    const typedFolder = cursor.typed.slice(0, cursor.typed.lastIndexOf('/') + 1);
    const libraries = typedFolder === '' && cursor.head.name.endsWith('_coeff') ? files.libraries : [];
    return [files.resolve(script.folder, typedFolder || '.'), ...libraries]
      .flatMap((folder) => files.list(folder))
      .slice(0, MAX_FILES)
      .map(({ name, isFolder }) => ({
        label: typedFolder + name + (isFolder ? '/' : ''),
        kind: isFolder ? 'folder' : 'file',
      }));
  }

  private forSlot(slot: Slot): Item[] {
    const { cases, leaf, owner } = slot;
    if (!cases) return this.forLeaf(leaf, owner.parts.at(slot.part + 1));
    return Object.entries(cases).map(([label, shape]) => {
      const { parts, summary } = caseOwner(slot, label);
      const external = shape.kind === 'unsupported';
      const detail = external ? 'needs external LAMMPS' : parts.map((part) => part.label).join(' ');
      const documentation = prose(sentence(summary));
      return { label, kind: 'keyword', detail, documentation, external, snippet: this.snippet(label, parts) };
    });
  }

  private forLeaf(leaf: Leaf, following?: Part): Item[] {
    switch (leaf.role) {
      case 'style':
        return this.styles(leaf.of, following?.shape.kind === 'rest' ? following.shape.part : 'args');
      case 'choice':
        return Object.entries(leaf.choices).map(([label, description]) => ({
          label,
          kind: 'value',
          documentation: prose(sentence(description)),
        }));
      case 'id':
        // Defining a group again adds to it.
        return leaf.use === 'define' && leaf.of !== 'group' ? [] : this.ids(leaf.of);
      case 'reference':
        return this.references(leaf.prefixes);
      case 'file':
        return leaf.access === 'read' ? this.paths() : [];
      case 'type': {
        const labels = this.cursor.head.moment.setup.typeLabels[leaf.of] ?? [];
        return [...labels].map(([label, type]) => ({ label, kind: 'value', detail: `${leaf.of} type ${type}` }));
      }
      case 'text':
        return (leaf.suggestions ?? []).map((label) => ({ label, kind: 'value' }));
      default:
        return [];
    }
  }

  private inFormula(formula: string): Item[] {
    const { vocabulary } = this;
    if (/(^|[^\w])\d[\w.]*$/.test(formula)) return [];
    const call = openCall(formula);
    const declaration = call && vocabulary.get('function', call.name);
    const shape = declaration && partsIn(declaration).at(call.index)?.shape;
    const leaf = shape?.kind === 'optional' ? shape.item : shape;
    if (leaf?.kind === 'word' && leaf.role !== 'formula') return this.forLeaf(leaf);
    const functions = vocabulary.all('function').map((own): Item => ({
      label: own.name,
      kind: 'function',
      documentation: styleHelp(vocabulary, 'function', own.name),
      snippet: `${own.name}(${placeholders(partsIn(own)).join(',')})`,
    }));
    return [
      ...this.references('cfv'),
      ...this.styles('thermoKeyword'),
      ...functions,
      ...FORMULA_ATTRIBUTES.map((label): Item => ({ label, kind: 'value', detail: 'of each atom' })),
      ...FORMULA_CONSTANTS.map((label): Item => ({ label, kind: 'value', detail: 'constant' })),
    ];
  }
}

export function complete(
  vocabulary: Vocabulary,
  files: FileView,
  script: Script,
  offset: number,
  { start, moment }: Footing,
): Completions | undefined {
  const cursor = cursorAfter(script.text.slice(start, offset), moment, vocabulary);
  if (!cursor) return undefined;
  const after = /^[^\r\n#]*/.exec(script.text.slice(offset, offset + 200))?.[0] ?? '';
  const [replaced, offered] = new Completer(vocabulary, files, script, cursor, /^["']?\s*$/.test(after)).offer();
  const closes = /\$\{\w*$/.test(cursor.typed) && !/^\w*\}/.test(after);
  const unique = new Map<string, Item>();
  for (const item of offered) {
    const key = `${item.kind === 'function'} ${item.label}`;
    if (!unique.has(key)) unique.set(key, closes ? { ...item, snippet: `${item.label}\\}` } : item);
  }
  return { range: { start: offset - replaced.length, end: offset }, items: [...unique.values()] };
}
