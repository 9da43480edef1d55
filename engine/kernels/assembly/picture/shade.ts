// Colours the samples and averages them into pixels. Colours and directions are the first three lanes of an f32x4.
import { Lanes, smoothOcclusion } from './occlusion';
import { normalAt, Stripes, Surface } from './surfaces';

@unmanaged
class ShadeJob {
  /** In samples. */
  width: i32;
  height: i32;
  /** Samples along each side of a pixel. */
  samples: i32;
  depth: usize;
  owner: usize;
  /** 0 for none. */
  occlusion: usize;
  /** Written: RGBA bytes from the top row down. */
  pixels: usize;
  /** A `Palette`. */
  palette: usize;
  ambient: f64;
  /** Diffuse light is divided by 1 plus this times the colour's strongest channel. */
  restraint: f64;
  /** Functions on [0, 1], as CURVE + 2 values (f32). `tone` is 0 for none. */
  highlight: usize;
  tone: usize;
  /** Fog thickens from 0 at the z `fogStart` by `fogRate` a sample, towards the background unless `fogColored`. */
  fogStart: f64;
  fogRate: f64;
  fogColored: i32;
  /** In samples; 0 for none. */
  outlineWidth: i32;
  /** The least step in depth that is outlined. */
  outlineStep: f64;
}

@unmanaged
class Palette {
  /** Towards the three lights, each as long as that light is strong. */
  key: v128;
  fill: v128;
  back: v128;
  /** The unit normal that mirrors the key light to the viewer. */
  halfway: v128;
  bottom: v128;
  top: v128;
  fog: v128;
  outline: v128;
}

const CURVE: f32 = 1024;

class Color {
  @inline static mix(a: v128, b: v128, share: f32): v128 {
    return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), f32x4.splat(share)));
  }

  @inline static facing(normal: v128, light: v128): f32 {
    const cosine = Lanes.sum(f32x4.mul(normal, light));
    return cosine > 0 ? cosine : 0;
  }

  @inline static curve(table: usize, x: f32): f32 {
    const knot = (x * CURVE) as i32;
    const at = table + ((knot as usize) << 2);
    return load<f32>(at) + (x * CURVE - (knot as f32)) * (load<f32>(at, 4) - load<f32>(at));
  }
}

/** Whether a sample is at the rim of something that stands out from what is behind it. */
function onOutline(job: ShadeJob, x: i32, y: i32, owner: usize, z: f32): bool {
  const reach = job.outlineWidth;
  for (let dy = -reach; dy <= reach; dy++) {
    // The rim of a disc of that radius, row by row.
    const dx = sqrt((reach * reach - dy * dy) as f32) as i32;
    for (let side = -1; side <= 1; side += 2) {
      const row = min(max(y + dy, 0), job.height - 1);
      const at = ((row * job.width + min(max(x + side * dx, 0), job.width - 1)) as usize) << 2;
      if (load<usize>(job.owner + at) !== owner && z - load<f32>(job.depth + at) > job.outlineStep) return true;
    }
  }
  return false;
}

/** Lambert's law for three lights and Blinn's highlight for one. */
function colorAt(job: ShadeJob, x: i32, y: i32, owner: usize, z: f32, background: v128): v128 {
  const palette = changetype<Palette>(job.palette);
  const surface = changetype<Surface>(owner);
  const normal = normalAt(owner, x, y, z);
  const diffuse =
    (job.ambient as f32) +
    Color.facing(normal, palette.key) +
    Color.facing(normal, palette.fill) +
    Color.facing(normal, palette.back);
  const highlight = Color.curve(job.highlight, Color.facing(normal, palette.halfway));
  const paint = f32x4(surface.red as f32, surface.green as f32, surface.blue as f32, 0);
  const light = diffuse / ((1 + job.restraint * max(max(surface.red, surface.green), surface.blue)) as f32);
  let color = f32x4.pmin(f32x4.add(f32x4.mul(paint, f32x4.splat(light)), f32x4.splat(highlight)), f32x4.splat(1));
  if (job.tone) {
    color = f32x4(
      Color.curve(job.tone, f32x4.extract_lane(color, 0)),
      Color.curve(job.tone, f32x4.extract_lane(color, 1)),
      Color.curve(job.tone, f32x4.extract_lane(color, 2)),
      0,
    );
  }
  if (job.occlusion) {
    const lost = smoothOcclusion(job.occlusion, job.depth, job.owner, job.width, job.height, x, y);
    color = f32x4.mul(color, f32x4.splat(1 - lost));
  }
  if (job.outlineWidth && onOutline(job, x, y, owner, z)) color = palette.outline;
  const fog = ((job.fogStart - z) * job.fogRate) as f32;
  return fog > 0 ? Color.mix(color, job.fogColored ? palette.fog : background, fog) : color;
}

export function shade(job: ShadeJob, part: i32, parts: i32): void {
  const palette = changetype<Palette>(job.palette);
  const samples = job.samples;
  const width = job.width / samples;
  const height = job.height / samples;
  const scale = f32x4.splat(255 / ((samples * samples) as f32));
  for (let row = 0; row < height; row++) {
    if (!Stripes.owns(row, part, parts)) continue;
    const background = Color.mix(palette.bottom, palette.top, ((row as f32) + 0.5) / (height as f32));
    let pixel = job.pixels + ((((height - 1 - row) * width) as usize) << 2);
    for (let column = 0; column < width; column++, pixel += 4) {
      let sum = f32x4.splat(0);
      for (let y = row * samples; y < (row + 1) * samples; y++) {
        for (let x = column * samples; x < (column + 1) * samples; x++) {
          const at = ((y * job.width + x) as usize) << 2;
          const owner = load<usize>(job.owner + at);
          sum = f32x4.add(sum, owner ? colorAt(job, x, y, owner, load<f32>(job.depth + at), background) : background);
        }
      }
      const levels = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(sum, scale)));
      const words = i16x8.narrow_i32x4_s(levels, levels);
      store<u32>(pixel, i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0) | 0xff000000);
    }
  }
}
