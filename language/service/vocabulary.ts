import type { ScriptError } from '../errors.ts';
import type { Declaration, StyleKind } from '../grammar/index.ts';
import { lammpsNames } from '../lammps-names.ts';
import { misspelling, plainName } from '../style-names.ts';

/** Words that stand where a style does, and that their command handles itself. */
const NON_STYLES = new Map([
  ['none', 'Turns this kind of interaction off.'],
  ['delete', 'Removes it, so that its name can be used again.'],
]);

/** The LAMMPS that is to run the script. */
export interface Target {
  /** Of its run profile. */
  readonly name: string;
  /** A kind that is absent is not judged. The commands are only those that packages add, and some more. */
  readonly styles: Readonly<Partial<Record<StyleKind, readonly string[]>>>;
}

/** The engine's declarations, and the names of what only LAMMPS has. */
export class Vocabulary {
  /** It changes what is said of LAMMPS's styles, and not how a script is read. */
  target?: Target;
  private readonly declared = new Map<StyleKind, Map<string, Declaration>>();
  private readonly theirs = new Map<StyleKind, ReadonlySet<string>>();

  constructor(declarations: Iterable<Declaration>) {
    for (const declaration of declarations) this.add(declaration);
    for (const kind of this.declared.keys()) {
      for (const [name, summary] of NON_STYLES) {
        const exists = this.isLammps(kind, name) || (kind === 'region' && name === 'delete');
        if (exists && !this.get(kind, name)) this.add({ kind, name, summary, grammars: { args: {} } });
      }
    }
  }

  get kinds(): StyleKind[] {
    return [...this.declared.keys()];
  }

  get(kind: StyleKind, name: string): Declaration | undefined {
    const known = this.declared.get(kind);
    return known?.get(name) ?? known?.get(plainName(kind, name));
  }

  all(kind: StyleKind): Declaration[] {
    return [...(this.declared.get(kind)?.values() ?? [])];
  }

  isLammps(kind: StyleKind, name: string): boolean {
    return this.lammps(kind).has(plainName(kind, name));
  }

  isKnown(kind: StyleKind, name: string): boolean {
    return this.get(kind, name) !== undefined || this.isLammps(kind, name);
  }

  /** LAMMPS's names that the engine lacks. */
  external(kind: StyleKind): string[] {
    const listed = kind === 'command' ? undefined : this.target?.styles[kind];
    return [...(listed ?? this.lammps(kind))].filter((name) => !this.get(kind, name));
  }

  misspelling(kind: StyleKind, name: string): ScriptError {
    return misspelling(kind, name, [...(this.declared.get(kind)?.keys() ?? [])]);
  }

  private add(declaration: Declaration): void {
    const known = this.declared.get(declaration.kind) ?? new Map<string, Declaration>();
    this.declared.set(declaration.kind, known.set(declaration.name, declaration));
  }

  private lammps(kind: StyleKind): ReadonlySet<string> {
    let names = this.theirs.get(kind);
    if (!names) this.theirs.set(kind, (names = new Set(lammpsNames(kind))));
    return names;
  }
}
