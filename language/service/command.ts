/** Reads one command with its declared grammar, as the engine would, but without running it. */
import { ScriptError, UnsupportedError } from '../errors.ts';
import {
  argOf,
  type Declaration,
  type GrammarPart,
  type Leaf,
  type Pattern,
  Reader,
  Rest,
  type Scope,
  type StyleKind,
} from '../grammar/index.ts';
import type { Statement } from '../lexer.ts';
import { nounOf } from '../style-names.ts';
import { proposedWord } from './findings.ts';
import { hybridGrammar, isHybrid, readHybrid } from './hybrids.ts';
import { Line, type Parsed, type Placement } from './line.ts';
import { match, type Match, type Owner, partsOf } from './matcher.ts';
import type { Memo } from './memo.ts';
import type { Moment } from './symbols.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Why a command's words could not all be read. */
export interface Problem {
  readonly index: number;
  readonly message: string;
  readonly hint?: string;
  /** It is valid in LAMMPS as far as is known, but the engine lacks it. */
  readonly external?: boolean;
  /** It follows from what earlier commands have or have not done. */
  readonly contextual?: boolean;
  /** The word is not the name of any command or style. */
  readonly unknownName?: boolean;
}

type Roles = readonly (Leaf | undefined)[];

export function externalProblem(index: number, feature: string): Problem {
  return { index, external: true, message: `Needs external LAMMPS: Lampion's engine does not have ${feature}.` };
}

export function ownerOf(declaration: Declaration, part: GrammarPart, title: string): Owner | undefined {
  const pattern = isHybrid(declaration) ? hybridGrammar(declaration.kind, part) : declaration.grammars[part];
  return pattern && { title, summary: declaration.summary, parts: partsOf(argOf(pattern).shape), declaration };
}

export class Command extends Line {
  /** A misspelt command is followed as the one that was surely meant, so that one slip gives one error. */
  readonly name: string;
  readonly declaration?: Declaration;
  readonly problems: Problem[] = [];
  /** The indices of the IDs that must exist by now. Others are looked up when they are used. */
  neededNow: readonly number[] = [];
  /** Whether reading it has depended on the commands before. */
  private consulted = false;
  private readonly read: Roles = [];
  private matched?: Match;

  constructor(
    statement: Statement,
    placement: Placement,
    moment: Moment,
    private readonly vocabulary: Vocabulary,
    memo?: Memo<Parsed>,
  ) {
    super(statement, placement, moment, memo);
    this.name = this.exact(0) ?? '';
    if (this.name === '') return;
    const problem = this.nameProblem('command', 0);
    if (problem && !problem.external) this.name = proposedWord(problem.hint) ?? '';
    this.declaration = vocabulary.get('command', this.name);
    const pattern = this.declaration?.grammars.args;
    const known = this.first('open') === Infinity ? this.parsed.reading : undefined;
    if (known) [this.read, this.neededNow] = [known.roles, known.neededNow];
    else if (pattern) this.read = this.readWith(pattern);
    if (problem) this.problems = [problem];
  }

  /** What each word is, as far as the words could be read. */
  get roles(): Roles {
    if (this.read.length >= this.words.length || this.isAllExact) return this.read;
    const matched = this.match.slots.map((slot) => slot?.leaf);
    return matched.length >= this.read.length ? matched : this.read;
  }

  get isAllExact(): boolean {
    return this.first('guess') === Infinity && this.first('open') === Infinity;
  }

  get isFaulty(): boolean {
    return this.fault !== undefined || this.problems.some(({ external }) => !external);
  }

  get match(): Match {
    const owner = this.declaration && ownerOf(this.declaration, 'args', this.name);
    return (this.matched ??= !owner
      ? { slots: [], expected: [], complete: true }
      : match(owner, this.texts, {
          roles: this.read,
          isStandIn: (index) => this.certainty(index) !== 'exact',
          rest: ({ of, part }, slots) => {
            const roles = slots.map((slot) => slot?.leaf);
            const style = this.vocabulary.get(of, this.styleFor(of, roles) ?? '');
            const owner = style && ownerOf(style, part, `${this.name} ${style.name}`);
            // Under a hybrid style, the types have come before the sub-style's name.
            const given = part === 'coeff' ? roles.filter((role) => role?.role === 'type').length : 0;
            return owner && { ...owner, parts: owner.parts.slice(given) };
          },
        }));
  }

  /** The style that the command names, or that of the ID that it names, or else the one in force. */
  styleFor(kind: StyleKind, roles: Roles = this.roles): string | undefined {
    const { symbols, time, setup } = this.moment;
    const named = roles.findLastIndex((role) => role?.role === 'style' && role.of === kind);
    if (named >= 0) return this.exact(named);
    this.consulted = true;
    const index = roles.findIndex((role) => role?.role === 'id' && role.of === kind);
    const role = roles[index];
    return role?.role === 'id' ? symbols.find(role.of, this.exact(index) ?? '', time)?.style : setup.styles[kind];
  }

  private nameProblem(kind: StyleKind, index: number): Problem | undefined {
    const name = this.exact(index);
    if (name === undefined || this.vocabulary.get(kind, name)) return undefined;
    if (this.vocabulary.isLammps(kind, name)) return externalProblem(index, `the ${nounOf(kind)} ${name}`);
    const { message, hint } = this.vocabulary.misspelling(kind, name);
    return { index, message, hint, unknownName: true };
  }

  private readWith(pattern: Pattern): Roles {
    const { typeCounts, typeLabels } = this.moment.setup;
    const neededNow: number[] = (this.neededNow = []);
    const consult = <T>(answer: T): T => {
      this.consulted = true;
      return answer;
    };
    const scope: Scope = {
      ids: () => void neededNow.push(reader.position - 1),
      typeCount: (kind) => consult(typeCounts[kind]),
      typeLabels: (kind) => consult(typeLabels[kind]),
    };
    const reader: Reader = new Reader(this.words, scope);
    let failure: ScriptError | undefined;
    try {
      new Rest(reader, this.texts[0]).read(pattern);
      const ofStyle = this.handedOnGrammar(reader);
      if (ofStyle) new Rest(reader, reader.subject.name).read(ofStyle);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      failure = error;
    }
    reader.roles.forEach((role, index) => {
      const problem = role.role === 'style' && this.nameProblem(role.of, index);
      if (problem) this.problems.push(problem);
    });
    if (failure && !this.isFaulty && !this.modifiesExternalStyle(reader.roles))
      this.problems.push(...this.judge(failure, reader.position - 1));
    // A stand-in for a style's name leaves its words unread, which the same text without one must not inherit.
    const isPlain = !failure && !this.consulted && this.problems.length === 0;
    if (isPlain && reader.roles.every((role, i) => role.role !== 'style' || this.exact(i) !== undefined)) {
      this.parsed.reading = { roles: reader.roles, neededNow };
    }
    return reader.roles;
  }

  /** A style may add keywords of its own to `fix_modify` and the like. */
  private modifiesExternalStyle(roles: Roles): boolean {
    const role = roles.at(1);
    if (!this.name.endsWith('_modify') || role?.role !== 'id' || (role.of !== 'fix' && role.of !== 'compute'))
      return false;
    const { symbols, time, setup } = this.moment;
    const entry = symbols.find(role.of, this.exact(1) ?? '', time);
    const mayBeUnseen = setup.open.includes(role.of) || !setup.box || this.exact(1) === undefined;
    return entry ? !this.vocabulary.get(role.of, entry.style ?? '') : mayBeUnseen;
  }

  /** Puts the reader back at the words that it left to a style, and gives that style's grammar if it is declared. */
  private handedOnGrammar(reader: Reader): Pattern | undefined {
    const { handedOn } = reader;
    if (!handedOn) return undefined;
    reader.position = handedOn.position;
    const { of, part } = handedOn;
    const style = this.styleFor(of, reader.roles);
    if (part === 'coeff' && style === 'none') {
      const hint = `Put ${of}_style before this command.`;
      this.problems.push({ index: 0, message: `There is no ${of} style yet.`, hint, contextual: true });
    }
    const declaration = this.vocabulary.get(of, style ?? '');
    if (!declaration || !isHybrid(declaration)) return declaration?.grammars[part];
    readHybrid(reader, of, part, this.vocabulary);
    return undefined;
  }

  /** A stand-in can upset a grammar that the real value would satisfy, so then only the shape is held against it. */
  private judge(failure: ScriptError, last: number): Problem[] {
    const { message, hint, range, word } = failure;
    const blamed = this.words.findIndex((found) => (range ? found.end > range.start : found.text === word));
    const index = blamed < 0 ? last : blamed;
    const firstOpen = this.first('open');
    if (last >= firstOpen) return [];
    if (failure instanceof UnsupportedError) return [externalProblem(index, failure.feature)];
    if (last < this.first('guess')) return [{ index, message, hint }];
    const { failedAt, complete, expected } = this.match;
    if (failedAt === undefined ? complete || firstOpen < Infinity : failedAt >= firstOpen) return [];
    if ((failedAt ?? this.words.length - 1) === last) return [{ index, message, hint }];
    const wanted = expected.at(0)?.leaf.description;
    if (failedAt === undefined) {
      return [{ index: this.words.length - 1, message: `${this.name} is missing an argument: ${wanted}.` }];
    }
    const place = wanted === undefined ? 'is an argument too many' : `cannot be the ${wanted}`;
    return [{ index: failedAt, message: `${this.texts[failedAt]} ${place}.` }];
  }
}
