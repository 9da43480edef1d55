/** The `dump image` command that draws a scene as the 3D view does, but always orthographically. */
import { Vector3 } from 'three';
import { MAGNITUDES, type Triple } from '../../main/protocol/viewer.ts';
import type { Size } from '../widgets/use-size.ts';
import type { Camera } from './camera.ts';
import { boundsOf } from './geometry.ts';
import { BOX_COLOR, bytesOf, COLOR_MAPS, rounded, SHINY } from './look.ts';
import type { Scene } from './scene.ts';
import type { Pose } from './store.ts';

const ID = 'view';

export interface Shot {
  readonly scene: Scene;
  readonly pose: Pose;
  readonly camera: Camera;
  readonly size: Size;
  readonly background: Triple;
}

/** Gives the name under which a colour is defined: the proposed one, unless it has one already. */
type Naming = (bytes: Triple, proposal: string) => string;

const words = (...values: number[]): string => values.map((value) => Number(value.toFixed(5))).join(' ');
/** A dump file may call a column anything, and a command must not be made to do more by that. */
const isWord = (name: string): boolean => /^[\w[\]/.-]+$/.test(name);

function cameraWords({ scene, pose, camera }: Shot): string {
  const { min, max } = boundsOf(scene.frame);
  const lengths = max.clone().sub(min);
  const size = 2 * Math.max(...lengths);
  const zoom = size / camera.span;
  // LAMMPS leaves out what is behind its camera, which comes nearer as it zooms. Moving the centre towards the viewer
  // takes the camera along, and changes nothing else.
  const { toward } = camera;
  const distance = (size * Math.sqrt(3) + lengths.dot(toward)) / zoom;
  const front = new Vector3(
    ...toward.toArray().map((part, k) => scene.extent[part > 0 ? 'max' : 'min'].getComponent(k)),
  );
  const shift = Math.max(0, front.sub(camera.center).dot(toward) - distance);
  const center = camera.center.clone().addScaledVector(toward, shift).sub(min).divide(lengths);
  const needsUp = scene.frame.dimension === 2 || Math.abs(toward.z) > 0.999;
  const up = needsUp ? ` up ${words(...camera.up)}` : '';
  return `view ${words(pose.theta, pose.phi)}${up} zoom ${rounded(zoom, 5)} center s ${words(...center)}`;
}

function guideWords({ frame, look, bondWidth, boxWidth }: Scene): string {
  const { min, max } = boundsOf(frame);
  const shortest = Math.min(...max.sub(min).toArray().slice(0, frame.dimension));
  const box = look.box && frame.cell ? `box yes ${rounded(boxWidth / shortest, 3)}` : 'box no 0';
  if (!bondWidth) return frame.bonds?.length ? `${box} bond none none` : box;
  return `${box} ${look.bondCutoff ? `autobond ${look.bondCutoff}` : 'bond atom'} ${bondWidth}`;
}

function mapWords({ look }: Scene, nameOf: Naming): string {
  const { stops } = COLOR_MAPS[look.map];
  const last = stops.length - 1;
  const entries = stops.map(
    (hex, k) => `${k === 0 ? 'min' : k === last ? 'max' : k / last} ${nameOf(bytesOf(hex), `map${k}`)}`,
  );
  return `amap ${look.lo ?? 'min'} ${look.hi ?? 'max'} cf 0 ${stops.length} ${entries.join(' ')}`;
}

function typeWords({ species, range, frame, look }: Scene, nameOf: Naming): string[] {
  return species.flatMap(({ type, color: bytes, diameter }) => {
    if (look.hiddenTypes.includes(type)) return `thresh type != ${type}`;
    const paint = range ? [] : [`acolor ${type} ${nameOf(bytes, `type${type}`)}`];
    return [...paint, ...(frame.radii ? [] : [`adiam ${type} ${diameter}`])].join(' ') || [];
  });
}

/** LAMMPS garbles the colours that are in use when another is defined, so all definitions come first. */
function modifications({ scene, background }: Shot): string[] {
  const names = new Map<string, string>();
  const nameOf: Naming = (bytes, proposal) => {
    const channels = bytes.map((byte) => Number((byte / 255).toFixed(3))).join(' ');
    if (!names.has(channels)) names.set(channels, proposal);
    return names.get(channels) ?? proposal;
  };
  const uses = [
    `backcolor ${nameOf(background, 'paper')} boxcolor ${nameOf(bytesOf(BOX_COLOR), 'edges')}`,
    ...typeWords(scene, nameOf),
    ...(scene.range ? [mapWords(scene, nameOf)] : []),
    ...sliceWords(scene),
  ];
  return [...[...names].map(([channels, name]) => `color ${name} ${channels}`), ...uses];
}

function sliceWords({ slice }: Scene): string[] {
  if (!slice) return [];
  const ends = [['>=', slice.lo] as const, ['<=', slice.hi] as const].filter(([, end]) => Number.isFinite(end));
  return ends.map(([comparison, end]) => `thresh ${'xyz'[slice.axis]} ${comparison} ${end}`);
}

export function dumpImageCommand(shot: Shot): string {
  const { scene, size } = shot;
  const { frame, look, range } = scene;
  const variables: string[] = [];
  const variable = (name: string, formula: string): string => {
    variables.push(`variable ${ID}_${name} atom ${formula}`);
    return `v_${ID}_${name}`;
  };
  const squares = MAGNITUDES.get(look.color)?.map((part) => `${part}^2`);
  const painted = !range ? 'type' : squares ? variable(look.color, `sqrt(${squares.join('+')})`) : look.color;
  const sized = !frame.radii ? 'type' : look.size === 1 ? 'diameter' : variable('size', `${2 * look.size}*radius`);
  const group = frame.groups.some(({ name }) => name === look.group) ? look.group : 'all';
  const odd = [painted, group].find((name) => !isWord(name));
  if (odd !== undefined) throw new Error(`${odd} cannot be named in a command.`);
  const dump = [
    `dump ${ID} ${group} image 100 ${ID}-*.png ${painted} ${sized} size ${size.width} ${size.height}`,
    cameraWords(shot),
    `${guideWords(scene)} shiny ${SHINY}`,
  ];
  const modify = [`dump_modify ${ID}`, ...modifications(shot)];
  return `${[...variables, dump.join(' &\n  '), modify.join(' &\n  ')].join('\n')}\n`;
}
