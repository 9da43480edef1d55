import { ScriptError } from '../../../language/errors.ts';
import { MAX_IMAGE_SAMPLES } from '../../../language/limits.ts';
import type { Bitmap } from '../../picture/bitmap.ts';
import type { Camera } from '../../picture/camera.ts';
import { type ColorScale, colorScale } from '../../picture/color-map.ts';
import { render } from '../../picture/render.ts';
import type { Label, Solid } from '../../picture/scene.ts';
import { perAtomColumn } from '../dumps/columns.ts';
import type { DumpColumn, DumpContext, DumpRows } from '../dumps/writer.ts';
import { Appearance } from './appearance.ts';
import { axes, boxEdges } from './guides.ts';
import { DrawnAtoms } from './molecules.ts';
import { checkObjects, objects } from './objects.ts';
import type { ImageArgs } from './options.ts';
import { regionSolids } from './regions.ts';
import { cameraOf, depthEffects } from './view.ts';

/** Turns the state of the simulation into pictures, for an image or movie dump. */
export class Photographer {
  readonly columns: readonly DumpColumn[];
  readonly appearance: Appearance;
  private readonly camera: () => Camera;
  private latestScale?: ColorScale;

  constructor(
    private readonly args: ImageArgs,
    private readonly context: DumpContext,
  ) {
    const { size, fsaa, bond } = args.options;
    if (size.width * size.height * (fsaa ? 4 : 1) > MAX_IMAGE_SAMPLES) {
      throw new ScriptError(`An image of ${size.width} by ${size.height} pixels is too large.`, {
        word: 'size',
        hint: `It can have ${Math.floor(MAX_IMAGE_SAMPLES / 1e6)} million pixels, or a quarter of that with fsaa.`,
      });
    }
    if (bond && bond.color !== 'none' && bond.width !== 'none' && context.topology.bond.typeCount === 0) {
      throw new ScriptError('This system has no bonds to draw.', {
        word: 'bond',
        hint: 'To join atoms that are near each other, use: autobond CUTOFF WIDTH',
      });
    }
    this.columns = [args.color, args.diameter].map((source) => perAtomColumn(source, context));
    this.appearance = new Appearance(args.options, context);
    this.camera = cameraOf(args.options, context);
  }

  /** The atoms' colour map, with the range of the image in hand or else of the last one. */
  get atomScale(): ColorScale {
    const { atomMap, colors } = this.appearance;
    return this.latestScale ?? colorScale(atomMap, [], colors);
  }

  /** Finds before a run the faults that would stop it at its first image. */
  check(): void {
    const { args, appearance, context } = this;
    checkObjects(args.options, context);
    for (const { id, color } of args.options.region) {
      context.regions.require(id);
      appearance.colors.require(color);
    }
    if (args.color !== 'element' && args.diameter !== 'element') return;
    for (let type = 1; type <= context.atoms.typeCount; type++) appearance.element(type);
  }

  take(rows: DumpRows): Bitmap {
    const { args, appearance } = this;
    const { box, kernels } = this.context;
    const { options } = args;
    const camera = this.camera();
    const atoms = new DrawnAtoms(args, rows, appearance);
    this.latestScale = atoms.scale;
    const extras = [
      ...objects(options, appearance),
      ...axes(options, appearance, box, camera.span / options.size.height),
    ];
    function* solids(): Generator<Solid> {
      yield* atoms.solids();
      yield* boxEdges(options, appearance, box);
      for (const region of options.region) yield* regionSolids(region, appearance);
      yield* extras.filter((extra) => 'paint' in extra);
    }
    const look = { ...appearance.look, ...depthEffects(options, camera, box, appearance.colors) };
    const labels = extras.filter((extra): extra is Label => 'bitmap' in extra);
    return render({ ...options.size, camera, look, solids: solids(), labels }, kernels);
  }
}
