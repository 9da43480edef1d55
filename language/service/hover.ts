import { FORMULA_ATTRIBUTES } from '../formula/names.ts';
import { isNumber } from '../grammar/index.ts';
import { durationOf } from '../quantities.ts';
import type { Range, Source } from '../source.ts';
import type { Analysis } from './analysis.ts';
import type { Command } from './command.ts';
import { sameSource, type Site, touches } from './findings.ts';
import {
  code,
  defaultText,
  definitionHelp,
  manualLink,
  paragraphs,
  prose,
  sentence,
  styleHelp,
  unitIn,
} from './help.ts';
import { caseOf, caseOwner, type Slot } from './matcher.ts';
import { mentionAt } from './navigation.ts';
import type { Setup } from './symbols.ts';
import { variableValue } from './values.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface Hover {
  readonly range: Range;
  readonly markdown: string;
}

/** The innermost command that has a word at the offset: one inside `if` comes after the `if`. */
function wordAt({ commands }: Analysis, source: Source, offset: number): [Command, number] | undefined {
  const covers = ({ source: own, range }: Site): boolean => sameSource(own, source) && touches(range, offset);
  const covering = commands.filter((command) => covers(command.extent));
  const size = ({ extent: { range } }: Command): number => range.end - range.start;
  for (const command of covering.sort((a, b) => size(a) - size(b))) {
    const index = command.words.findIndex((word) => covers(command.site(word)));
    if (index >= 0) return [command, index];
  }
  return undefined;
}

/** The units that the command's numbers are in, and the time step of the run that it is for. */
function setupFor({ commands, standsAlone }: Analysis, { moment }: Command): Setup {
  const { setup, time } = moment;
  if (!standsAlone && !setup.unitsChosen) return { ...setup, units: undefined };
  const run = commands.find((command) => command.name === 'run' && command.moment.time >= time);
  return { ...setup, timestep: (run?.moment.setup ?? setup).timestep };
}

function valueText(word: string | undefined, { leaf }: Slot, setup: Setup): string | undefined {
  const unit = unitIn(leaf, setup);
  if (unit === undefined) return undefined;
  if (word === undefined || !isNumber(word)) return `In ${prose(unit)}.`;
  const { units, timestep } = setup;
  const value = `**${Number(word)}${unit === '°' ? '' : ' '}${prose(unit)}**`;
  if (unit !== 'steps' || !units || !timestep) return value;
  return `${value}, or **${durationOf(Number(word) * timestep, units)}** at ${durationOf(timestep, units)} a step`;
}

function argumentHelp(command: Command, index: number, slot: Slot, setup: Setup): string {
  const { leaf, owner, name, cases } = slot;
  const word = command.texts[index];
  const isCase = cases !== undefined && Object.hasOwn(cases, word);
  const fallback = defaultText(isCase ? caseOf(cases[word]).fallback : slot.fallback);
  const defaults = fallback !== undefined && `Default: ${code(fallback)}.`;
  if (isCase) {
    const { parts, summary } = caseOwner(slot, word);
    return paragraphs(code([word, ...parts.map(({ label }) => label)].join(' ')), prose(sentence(summary)), defaults);
  }
  const meaning = leaf.role === 'choice' && Object.hasOwn(leaf.choices, word) && sentence(leaf.choices[word]);
  return paragraphs(
    `${code(name === 'value' ? owner.title : name)} ${prose(sentence(leaf.description))}`,
    meaning && `${code(word)} ${prose(meaning)}`,
    valueText(command.exact(index), slot, setup),
    defaults,
  );
}

/** For a function, thermo keyword or property of atoms inside a formula. */
function nameInFormula(vocabulary: Vocabulary, { text }: Source, offset: number): Hover | undefined {
  const start = offset - (/\w*$/.exec(text.slice(Math.max(0, offset - 40), offset))?.[0].length ?? 0);
  const name = /^\w*/.exec(text.slice(start, start + 40))?.[0] ?? '';
  const end = start + name.length;
  const markdown =
    styleHelp(vocabulary, text[end] === '(' ? 'function' : 'thermoKeyword', name) ??
    (FORMULA_ATTRIBUTES.includes(name) &&
      paragraphs(
        `${code(name)} A value of each atom, or of one: ${code(`${name}[ID]`)}.`,
        manualLink('command', 'variable'),
      ));
  return markdown ? { range: { start, end }, markdown } : undefined;
}

function idHelp(analysis: Analysis, source: Source, offset: number): Hover | undefined {
  const mention = mentionAt(analysis, source, offset);
  if (!mention) return undefined;
  const { kind, name, defines, range } = mention;
  const time = mention.time + Number(defines);
  const entry = analysis.symbols.nearest(kind, name, time);
  if (!entry) return undefined;
  const moment = entry.command && { ...entry.command.moment, time: Math.max(time, entry.time + 1) };
  const value = kind === 'variable' && moment ? variableValue(name, moment) : undefined;
  const changes = entry.style === 'loop' || (entry.values?.length ?? 0) > 1;
  const shown = value?.certainty === 'exact' && `${changes ? 'First value' : 'Value here'}: ${code(value.text)}`;
  return { range, markdown: paragraphs(definitionHelp(entry, mention), shown) };
}

export function hover(analysis: Analysis, vocabulary: Vocabulary, source: Source, offset: number): Hover | undefined {
  const found = wordAt(analysis, source, offset);
  if (!found) return undefined;
  const [command, index] = found;
  const { range } = command.site(command.words[index]);
  const role = command.roles.at(index);
  const id = idHelp(analysis, source, offset);
  const immediate = command.expanded.substitutions.find((part) => touches(command.written(part).range, offset));
  const inFormula = !id && (role?.role === 'formula' || immediate?.kind === 'formula');
  const named = inFormula ? nameInFormula(vocabulary, source, offset) : undefined;
  if (named) return named;
  if (!id && (index === 0 || role?.role === 'style')) {
    const markdown = styleHelp(vocabulary, role?.role === 'style' ? role.of : 'command', command.texts[index]);
    return markdown === undefined ? undefined : { range, markdown };
  }
  const slot = command.match.slots.at(index);
  const isAboutId = id && (role?.role === 'id' || role?.role === 'formula' || role?.role === 'text');
  const argument = slot && !isAboutId && argumentHelp(command, index, slot, setupFor(analysis, command));
  const value = !id && immediate?.certainty === 'exact' && `Value here: ${code(immediate.text)}`;
  if (!id && !argument && !value) return undefined;
  const { kind, name } = slot?.owner.declaration ?? { kind: 'command', name: command.name };
  const link = vocabulary.isKnown(kind, name) && manualLink(kind, name);
  return { range: id?.range ?? range, markdown: paragraphs(id?.markdown, value, argument, link) };
}
