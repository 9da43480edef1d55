import { ScriptError } from '../../language/errors.ts';
import { TYPE_KINDS, type TypeKind } from '../../language/grammar/index.ts';

/** Names for types, which stand wherever their numbers do. */
export class TypeLabels {
  private readonly types = new Map<TypeKind, Map<string, number>>(TYPE_KINDS.map((kind) => [kind, new Map()]));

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
    const others = [...known].filter(([, other]) => other !== type);
    this.types.set(kind, new Map([...others, [label, type]]));
  }

  clear(): void {
    for (const labels of this.types.values()) labels.clear();
  }
}
