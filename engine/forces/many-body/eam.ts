/** The embedded-atom method: E = Σ F(ρ) + ½ Σ φ(r), with ρ = Σ f(r). Daw and Baskes, Phys. Rev. B 29, 6443 (1984). */
import { ScriptError } from '../../../language/errors.ts';
import { file, type Rest, typeRange } from '../../../language/grammar/index.ts';
import { type Context, type Definition, definePair } from '../../definitions.ts';
import { type Funcfl, readFuncfl } from '../../formats/potentials/eam.ts';
import type { Block } from '../../kernels/heap.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { PairValue } from '../pair/loop.ts';
import type { Pair } from '../pair/pair.ts';
import { openPotential } from '../potential-files.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import { loadAlloy } from './alloy-file.ts';
import { type EamFunctions, fromFuncfl, type Scaled, writePieces } from './eam-tables.ts';
import { ElementStyle, FILE_AND_ELEMENTS } from './element-style.ts';

/** Doubles a piece, in the layouts of engine/kernels/assembly/many-body/eam.ts. */
const PIECE = { embedding: 8, densities: 8, forces: 14 };
const BLOCKS = ['embedding', 'densities', 'forces', 'atomDensities', 'atomEnergies', 'atomSlopes'] as const;

abstract class Eam extends ElementStyle {
  protected functions?: EamFunctions;
  private loaded?: EamFunctions;
  /** How many neighbours each atom has within the cutoff, once that has been asked for. */
  private partners?: Int32Array;
  private readonly blocks: Readonly<Record<(typeof BLOCKS)[number], Block>>;

  constructor(name: string, context: Context) {
    super(name, 'eam', false, context);
    this.blocks = Object.fromEntries(
      BLOCKS.map((block) => [block, context.kernels.heap.block(Float64Array)]),
    ) as Eam['blocks'];
  }

  restyle(words: Rest): void {
    words.read({});
  }

  override compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { atoms, kernels } = this.context;
    const { functions, loop } = this;
    const { embedding, atomDensities, atomEnergies, atomSlopes } = this.blocks;
    if (!functions || !this.options.compute) return false;
    this.partners = undefined;
    loop.roughen();
    if (!loop.sum('eamDensity', atomDensities.renew(STRIDE * atoms.count).pointer)) return false;
    kernels.run('eamEmbed', {
      count: atoms.count,
      type: atoms.pointer('type'),
      elements: loop.blocks.table.pointer,
      densities: atomDensities.pointer,
      splines: embedding.pointer,
      pieces: functions.densityCount - 1,
      density: 1 / functions.densityStep,
      limit: functions.densityLimit,
      energies: atomEnergies.renew(atoms.count).pointer,
      slopes: atomSlopes.renew(atoms.count).pointer,
    });
    loop.copyToSites(atomSlopes.pointer);
    loop.compute(level, tally, adds);
    const shares = level === LEVEL.perAtom ? tally.perAtom.pair : undefined;
    for (let i = 0; i < atoms.count && level !== LEVEL.forces; i++) {
      tally.energy.vdwl += atomEnergies.array[i];
      if (shares) shares[TALLY_STRIDE * i] += atomEnergies.array[i];
    }
    return true;
  }

  /** The energy is φ and, for atoms of the system, an equal share of the embedding energy of each. */
  override single(...[first, second, squared, , , members]: Parameters<Pair['single']>): PairValue {
    const { functions, elementOf } = this;
    if (!functions || squared >= this.cutoff(first, second) ** 2) return { energy: 0, force: 0 };
    const { forces, atomEnergies, atomSlopes } = this.blocks;
    const [r, pieces] = [Math.sqrt(squared), functions.distanceCount - 1];
    const piece = Math.min(Math.floor(r / functions.distanceStep), pieces - 1);
    const t = Math.min(r / functions.distanceStep - piece, 1);
    const start = PIECE.forces * (pieces * (functions.elements * elementOf[first - 1] + elementOf[second - 1]) + piece);
    const at = (offset: number, terms: number): number => {
      let value = 0;
      for (let power = 0; power < terms; power++) value = value * t + forces.array[start + offset + 2 * power];
      return value;
    };
    let energy = at(6, 4) / r;
    let slope = (at(9, 3) - energy) / r;
    members?.forEach((i, lane) => {
      energy += atomEnergies.array[i] / Math.max(1, (this.partners ??= this.countPartners())[i]);
      slope += atomSlopes.array[i] * at(lane, 3);
    });
    return { energy, force: -slope / r };
  }

  private countPartners(): Int32Array {
    const { atoms, neighbors } = this.context;
    const counts = new Int32Array(atoms.count);
    neighbors.listOf(this)?.forEach((i, j, dx, dy, dz) => {
      if (dx * dx + dy * dy + dz * dz < this.range ** 2) for (const end of [i, j]) counts[end]++;
    });
    return counts;
  }

  override dispose(): void {
    super.dispose();
    for (const block of Object.values(this.blocks)) block.release();
  }

  protected load(): number {
    const { functions } = this;
    if (!functions || functions === this.loaded) return functions?.elements ?? 0;
    const { elements, densityCount, densityStep, distanceCount, distanceStep } = functions;
    const slot = (name: keyof typeof PIECE, table: number, offset: number): Parameters<typeof writePieces>[1] => {
      const size = PIECE[name] * ((name === 'embedding' ? densityCount : distanceCount) - 1);
      return {
        into: this.blocks[name].renew(size * elements * elements).array,
        start: size * table + offset,
        stride: PIECE[name],
      };
    };
    for (const name of ['embedding', 'forces'] as const) slot(name, 0, 0).into.fill(0);
    for (let home = 0; home < elements; home++) {
      writePieces(functions.embedding(home), slot('embedding', home, 0));
      writePieces(functions.embedding(home), slot('embedding', home, 3), densityStep);
      for (let other = 0, table = home * elements; other < elements; other++, table++) {
        [functions.density(other, home), functions.density(home, other)].forEach((density, lane) => {
          writePieces(density, slot('densities', table, lane));
          writePieces(density, slot('forces', table, lane), distanceStep);
        });
        writePieces(functions.pair(home, other), slot('forces', table, 6));
        writePieces(functions.pair(home, other), slot('forces', table, 9), distanceStep);
      }
    }
    const { array, pointer } = this.loop.blocks.shared.assign([1 / distanceStep, 0, 0]);
    new Uint32Array(array.buffer, pointer + 8, 3).set([
      distanceCount - 1,
      this.blocks.densities.pointer,
      this.blocks.forces.pointer,
    ]);
    this.range = functions.cutoff;
    this.loaded = functions;
    return elements;
  }
}

const ONE_ELEMENT = { typeI: typeRange(), typeJ: typeRange(), name: file('potential file for one element', 'read') };

class ElementFiles extends Eam {
  override readonly setAtOnce = false;
  private readonly files: Scaled<Funcfl>[] = [];

  setCoefficients(words: Rest): void {
    const { typeI, typeJ, name } = words.read(ONE_ELEMENT);
    const types = typeI.filter((type) => typeJ.includes(type));
    if (types.length === 0)
      throw new ScriptError('pair_style eam takes a file for each type with itself, and mixes the rest.', {
        word: words.words[1],
      });
    const { rows, energyScale } = openPotential(name, this.context);
    rows.title();
    const read = readFuncfl(rows);
    this.files.push({ file: read, energyScale });
    this.functions = fromFuncfl(this.files);
    for (const type of types) {
      this.elementOf[type - 1] = this.files.length - 1;
      this.context.atoms.massByType.array[type] = read.mass;
    }
  }
}

class AlloyFile extends Eam {
  setCoefficients(words: Rest): void {
    const choice = this.readElements(words);
    this.functions = loadAlloy(this.name, choice, this.context);
    this.elementOf = choice.byType;
  }
}

const alloyStyle = (name: string, summary: string): Definition<'pair'> =>
  definePair({
    name,
    summary,
    args: {},
    coeff: FILE_AND_ELEMENTS,
    create: (_, context) => new AlloyFile(name, context),
  });

export const eamStyles = [
  definePair({
    name: 'eam',
    summary: 'The embedded-atom method for metals, with one file an element. The files also set the masses.',
    args: {},
    coeff: ONE_ELEMENT,
    create: (_, context) => new ElementFiles('eam', context),
  }),
  alloyStyle(
    'eam/alloy',
    'The embedded-atom method for metals, with one file for all elements. The file also sets the masses.',
  ),
  alloyStyle(
    'eam/fs',
    "Finnis and Sinclair's form of the embedded-atom method, in which the density depends on both elements.",
  ),
];
