/** The command reference as Markdown, from the declarations. */
import { argOf, type Declaration, describe, type Leaf, type Shape, type StyleKind } from '../grammar/index.ts';
import { nounOf } from '../style-names.ts';
import { argumentsOf, block, code, defaultText, manualLink, paragraphs, prose, sentence, usageOf } from './help.ts';
import { isHybrid } from './hybrids.ts';
import { caseOf, partsOf } from './matcher.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A longer list of fixed words is given without their meanings. */
const MAX_EXPLAINED_CHOICES = 12;

const fileOf = (kind: StyleKind): string => `${nounOf(kind).replace(' ', '-')}s.md`;
const titleOf = (kind: StyleKind): string => sentence(`${nounOf(kind)}s`).slice(0, -1);

function leafLines(leaf: Leaf, label: string, fallback: unknown): string[] {
  const unit = 'unit' in leaf && leaf.unit ? ` (${leaf.unit})` : '';
  const given = defaultText(fallback);
  const choices = leaf.role === 'choice' ? Object.entries(leaf.choices) : [];
  const explained = choices.length <= MAX_EXPLAINED_CHOICES && choices.some(([, meaning]) => meaning !== '');
  const words = choices.length > 0 && !explained ? ` One of ${choices.map(([word]) => code(word)).join(', ')}.` : '';
  return [
    `- ${code(label)}: ${prose(sentence(leaf.description + unit))}${words}${given ? ` Default: ${code(given)}.` : ''}`,
    ...(explained ? choices.map(([word, meaning]) => `  - ${code(word)}: ${prose(sentence(meaning))}`.trimEnd()) : []),
  ];
}

/** The styles of a family often share their keywords. `seen` says under which of them a list has been written. */
class Lister {
  private readonly seen = new Map<string, string>();
  owner = '';

  lines(shape: Shape, name: string, fallback?: unknown): string[] {
    switch (shape.kind) {
      case 'word':
        return leafLines(shape, partsOf(shape, name)[0].name, fallback);
      case 'sequence':
        return Object.entries(shape.items).flatMap(([key, item]) => this.lines(item, key));
      case 'optional':
        return this.lines(shape.item, name, shape.fallback);
      case 'many':
      case 'described':
        return this.lines(shape.item, name, fallback);
      case 'either': {
        const [first, ...others] = shape.options;
        const alternatives = others.flatMap((option) =>
          option.kind === 'word' && option.role === 'reference'
            ? [
                `- Or ${[...option.prefixes].map((prefix) => code(prefix === 'v' ? 'v_name' : `${prefix}_ID`)).join(', ')}.`,
              ]
            : this.lines(option, name).map((line) => line.replace(/^- /, '- Or ')),
        );
        const lines = this.lines(first, name, fallback);
        return [...lines, ...alternatives.map((line) => (lines.length > 0 ? `  ${line}` : line))];
      }
      case 'variant':
      case 'keywords':
        return this.cases(shape.cases);
      case 'rest':
      case 'unsupported':
        return [];
    }
  }

  private cases(cases: Readonly<Record<string, Shape>>): string[] {
    const shared = new Map<string, string[]>();
    const own = Object.entries(cases).flatMap(([word, shape]) => {
      const lines = shape.kind === 'unsupported' ? [] : this.case(word, shape);
      const key = lines.join('\n');
      const first = lines.length > 0 ? this.seen.get(key) : undefined;
      this.seen.set(key, first ?? this.owner);
      if (first === undefined || first === this.owner || Object.keys(cases).length < 8) return lines;
      shared.set(first, [...(shared.get(first) ?? []), code(word)]);
      return [];
    });
    const lacking = Object.keys(cases).filter((word) => cases[word].kind === 'unsupported');
    return [
      ...own,
      ...[...shared].map(([first, words]) => `- As in ${code(first)}: ${words.join(', ')}.`),
      ...(lacking.length > 0 ? [`- Only in LAMMPS itself: ${lacking.map(code).join(', ')}.`] : []),
    ];
  }

  private case(word: string, written: Shape): string[] {
    const { shape, fallback } = caseOf(written);
    const parts = partsOf(shape);
    const label = [word, ...parts.map((part) => part.label)].join(' ');
    if (shape.kind === 'word')
      return leafLines(shape, label, fallback).map((line) => line.replace(/ One of `yes`, `no`\./, ''));
    const given = defaultText(fallback);
    const summary = shape.kind === 'described' ? `: ${prose(sentence(describe(shape)))}` : '';
    const inner = this.lines(shape, 'value').map((line) => `  ${line}`);
    return [`- ${code(label)}${summary}${given ? ` Default: ${code(given)}.` : ''}`, ...inner];
  }
}

function entry(declaration: Declaration, lister: Lister): string {
  const { kind, name, summary, order, grammars } = declaration;
  const list = (pattern: Declaration['grammars']['args']): string | undefined =>
    pattern && lister.lines(argOf(pattern).shape, 'value').join('\n');
  lister.owner = name;
  const { args, coeff, modify } = grammars;
  const timing = order && ` It must come ${order === 'before box' ? 'before the box exists' : 'after the box exists'}.`;
  return paragraphs(
    `## ${prose(name)}`,
    `${prose(summary)}${timing ?? ''} See also ${manualLink(kind, name)}.`,
    kind !== 'thermoKeyword' && block(usageOf(declaration)),
    list(args),
    coeff && block(`${kind}_coeff ${argumentsOf(coeff)}`),
    !isHybrid(declaration) && list(coeff),
    modify && `Keywords of ${code(`${kind}_modify`)}:`,
    list(modify),
  );
}

/** By the name of each page. */
export function referencePages(vocabulary: Vocabulary): Map<string, string> {
  const notice = '<!-- Generated from the declarations by `npm run reference`. Do not edit. -->';
  const byName = (a: string, b: string): number => (a < b ? -1 : 1);
  const kinds = vocabulary.kinds.sort((a, b) => byName(nounOf(a), nounOf(b)));
  const pages = kinds.map((kind): [string, string] => {
    const lister = new Lister();
    const entries = vocabulary.all(kind).sort((a, b) => byName(a.name, b.name));
    const external = vocabulary.external(kind);
    const others = external.length > 0 && `## Only in LAMMPS itself\n\n${external.map(code).join(', ')}.`;
    return [
      fileOf(kind),
      paragraphs(notice, `# ${titleOf(kind)}`, ...entries.map((own) => entry(own, lister)), others),
    ];
  });
  const rows = kinds.map(
    (kind) =>
      `| [${titleOf(kind)}](${fileOf(kind)}) | ${vocabulary.all(kind).length} | ${vocabulary.external(kind).length} |`,
  );
  const index = paragraphs(
    notice,
    '# Command reference',
    "What Lampion's engine runs, with every argument. Brackets mark what is optional, and `...` what may be repeated. A word in parentheses, such as (time), is the argument's quantity; its unit follows from `units`.",
    ['| Page | In the engine | Only in LAMMPS itself |', '| --- | --: | --: |', ...rows].join('\n'),
  );
  return new Map([['README.md', index], ...pages].map(([name, text]) => [name, `${text}\n`]));
}
