/** The little that the checker needs of a data file: its counts of types, and which sections it has. */
import { TYPE_KINDS, type TypeKind } from '../grammar/index.ts';
import type { FileText } from './host.ts';

export interface DataOutline {
  readonly typeCounts: Partial<Record<TypeKind, number>>;
  /** Absent for a kind whose labels are not known. */
  readonly typeLabels: Partial<Record<TypeKind, ReadonlyMap<string, number>>>;
  /** Each is true if the file has the section, or may have it. */
  readonly masses: boolean;
  readonly pairCoefficients: boolean;
}

const outlines = new WeakMap<FileText, DataOutline>();

function labelsIn(text: string, kind: TypeKind): Map<string, number> | undefined {
  const section = new RegExp(`^[ \\t]*${kind} Type Labels.*((?:\\s*\\n[ \\t]*\\d.*)*)`, 'im').exec(text)?.[1];
  if (section === undefined) return undefined;
  return new Map([...section.matchAll(/^\s*(\d+)\s+([^\s#]+)/gm)].map(([, type, label]) => [label, Number(type)]));
}

function outline({ text: stored, cut = false }: FileText): DataOutline {
  const text = stored.replace(/\r\n?/g, '\n');
  const has = (section: string): boolean => cut || text.includes(section);
  const header = text.slice(0, 8192);
  const result: DataOutline = {
    typeCounts: {},
    typeLabels: {},
    masses: has('Masses'),
    pairCoefficients: has('Pair Coeffs') || has('PairIJ Coeffs'),
  };
  for (const kind of TYPE_KINDS) {
    const count = new RegExp(`\\n\\s*(\\d+)\\s+${kind}\\s+types`).exec(header)?.[1];
    result.typeCounts[kind] = count === undefined ? undefined : Number(count);
    const labels = text.includes('Type Labels') ? labelsIn(text, kind) : undefined;
    result.typeLabels[kind] = labels ?? (cut ? undefined : new Map());
  }
  return result;
}

export function dataOutline(file: FileText): DataOutline {
  let known = outlines.get(file);
  if (!known) outlines.set(file, (known = outline(file)));
  return known;
}
