import { ScriptError } from '../../language/errors.ts';
import { TYPE_KINDS, type TypeKind } from '../../language/grammar/index.ts';

/** Names for types, which stand wherever their numbers do. */
export class TypeLabels {
  private readonly types = new Map<TypeKind, Map<string, number>>(TYPE_KINDS.map((kind) => [kind, new Map()]));

  /** The other way round, so that replacing a label needs no search. */
  private readonly labels = new Map<`${TypeKind} ${number}`, string>();

  get isEmpty(): boolean {
    return TYPE_KINDS.every((kind) => this.of(kind).size === 0);
  }

  /** Types by their labels. */
  of(kind: TypeKind): ReadonlyMap<string, number> {
    return this.types.get(kind) ?? new Map<string, number>();
  }

  /** Labels by type, from 1. One without a label has an empty string. */
  list(kind: TypeKind, typeCount: number): string[] {
    const labels = new Array<string>(typeCount + 1).fill('');
    for (const [label, type] of this.of(kind)) labels[type] = label;
    return labels;
  }

  /** The label replaces any that the type had. */
  set(kind: TypeKind, type: number, label: string): void {
    const known = this.of(kind);
    const holder = known.get(label) ?? type;
    if (holder !== type)
      throw new ScriptError(`The label ${label} already belongs to ${kind} type ${holder}.`, { word: label });
    const types = this.types.get(kind);
    types?.delete(this.labels.get(`${kind} ${type}`) ?? label);
    types?.set(label, type);
    this.labels.set(`${kind} ${type}`, label);
  }

  clear(): void {
    this.labels.clear();
    for (const labels of this.types.values()) labels.clear();
  }
}
