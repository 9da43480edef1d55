import { ScriptError } from '../../language/errors.ts';
import { MAX_GROUPS } from '../../language/limits.ts';
import { Registry } from '../registry.ts';
import type { Atoms } from './atoms.ts';

/** How a dynamic group chooses its members. */
export interface GroupRule {
  /** In steps. */
  readonly every: number;
  apply(): void;
}

export class Group {
  rule?: GroupRule;
  private members = new Int32Array();
  private revision = -1;

  constructor(
    readonly name: string,
    /** Which bit of the atoms' `mask` it has, from 0. */
    readonly slot: number,
    private readonly atoms: Atoms,
  ) {}

  /** Whether its members are chosen anew as a run goes. */
  get dynamic(): boolean {
    return this.rule !== undefined;
  }

  get bit(): number {
    return 1 << this.slot;
  }

  get count(): number {
    return this.indices().length;
  }

  has(i: number): boolean {
    return (this.atoms.mask[i] & this.bit) !== 0;
  }

  /** The members, in storage order. Valid until the atoms' revision changes. */
  indices(): Int32Array {
    const { atoms, bit } = this;
    if (this.revision !== atoms.revision) {
      const { mask, count } = atoms;
      const members = new Int32Array(count);
      let found = 0;
      for (let i = 0; i < count; i++) if (mask[i] & bit) members[found++] = i;
      this.members = members.subarray(0, found);
      this.revision = atoms.revision;
    }
    return this.members;
  }

  /** Makes exactly those atoms members for which `member` holds. */
  assign(member: (i: number) => boolean): void {
    const { atoms, bit } = this;
    const { mask } = atoms;
    for (let i = 0; i < atoms.count; i++) mask[i] = member(i) ? mask[i] | bit : mask[i] & ~bit;
    atoms.revision++;
  }
}

export class Groups extends Registry<Group> {
  readonly all: Group;

  constructor(private readonly atoms: Atoms) {
    super('group');
    this.all = this.findOrCreate('all');
  }

  /** Chooses the members of the dynamic groups that are due on this step or, with no step, of all of them. */
  update(step = 0): void {
    for (const { rule } of this.values()) if (rule && step % rule.every === 0) rule.apply();
  }

  /** A new group takes the lowest free slot, unless one is given. */
  findOrCreate(name: string, slot?: number): Group {
    const known = this.get(name);
    if (known) return known;
    if (this.size === MAX_GROUPS) {
      throw new ScriptError(`There can be only ${MAX_GROUPS} groups.`, {
        hint: 'Free one with: group ID delete',
        word: name,
      });
    }
    const taken = new Set([...this.values()].map((group) => group.slot));
    let free = 0;
    while (taken.has(free)) free++;
    const group = new Group(name, slot ?? free, this.atoms);
    this.set(name, group);
    return group;
  }
}
