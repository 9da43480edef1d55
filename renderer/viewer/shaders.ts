/**
 * Impostors: each sphere and rod is a small stand-in mesh, on which every pixel casts a ray at the true surface and
 * writes its depth. All is in the picture's own frame: x right, y up, z towards the viewer, with a height of 1.
 */
import { MathUtils, Vector3 } from 'three';
import { SHINY } from './look.ts';

/** In texels, of the tables that hold the shapes. */
export const TABLE_WIDTH = 2048;

/** The direction of one of the lights of `dump image`, by its degrees above the line of sight and to the right of it. */
const lamp = (above: number, right: number): Vector3 =>
  new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - above), MathUtils.degToRad(right));
const KEY = lamp(30, -45);
const literal = (vector: Vector3): string =>
  `vec3(${vector
    .toArray()
    .map((part) => part.toFixed(6))
    .join()})`;

const COMMON = /* glsl */ `
precision highp float;
/** 0 for an orthographic view. */
uniform float eye;
/** In perspective, what is nearer to the eye than this share of its distance is not drawn. */
const float NEAR = 0.02;
`;

const VERTEX = /* glsl */ `${COMMON}
uniform mat3 turn;
uniform vec3 center;
uniform float scale;
uniform float aspect;
uniform highp sampler2D numbers;
uniform sampler2D colors;
out vec3 point;
flat out vec3 paint;
flat out vec4 ball;

vec4 entryOf(highp sampler2D table, int k) {
  return texelFetch(table, ivec2(k & ${TABLE_WIDTH - 1}, k >> ${Math.log2(TABLE_WIDTH)}), 0);
}

vec3 placed(vec3 x) {
  return turn * (scale * (x - center));
}

/** Two unit vectors that make a right-handed frame with the third, which is given. */
mat3 frameAbout(vec3 w) {
  vec3 u = normalize(cross(abs(w.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0), w));
  return mat3(u, cross(w, u), w);
}

void show(int shape, vec3 corner) {
  point = corner;
  paint = entryOf(colors, shape).rgb;
  gl_Position = vec4(2.0 * corner.x / aspect, 2.0 * corner.y, -NEAR, eye > 0.0 ? 1.0 - corner.z / eye : 1.0);
}
`;

const FRAGMENT = /* glsl */ `${COMMON}
/** The z of the nearest and of the farthest thing. */
uniform vec2 depths;
in vec3 point;
flat in vec3 paint;
flat in vec4 ball;
out vec4 pixel;

const float MISS = 1e30;

vec3 ray() {
  return eye > 0.0 ? normalize(point - vec3(0, 0, eye)) : vec3(0, 0, -1);
}

/** The t at which |from + t direction| first equals the radius. */
float entry(vec3 from, vec3 direction) {
  float a = dot(direction, direction);
  float closest = -dot(from, direction) / a;
  vec3 miss = from + closest * direction;
  float inside = ball.w * ball.w - dot(miss, miss);
  return a > 1e-10 && inside >= 0.0 ? closest - sqrt(inside / a) : MISS;
}

/** Lambert's law for three lights and Blinn's highlight for one. */
void shade(vec3 hit, vec3 normal) {
  if (eye > 0.0 && hit.z > (1.0 - NEAR) * eye) discard;
  vec3 facing = max(normal * mat3(${[KEY, lamp(0, 30), lamp(15, 180)].map(literal).join()}), 0.0);
  float mirroring = max(dot(normal, ${literal(new Vector3(0, 0, 1).add(KEY).normalize())}), 1e-6);
  float highlight = float(${SHINY}) * pow(mirroring, 16.0 * float(${SHINY}));
  pixel = vec4(min(paint * dot(facing, vec3(0.9, 0.45, 0.9)) + highlight, 1.0), 1);
  gl_FragDepth = clamp((depths.x - hit.z) / (depths.x - depths.y), 0.0, 1.0);
}
`;

/** The stand-in is a triangle that faces the eye and touches the sphere's front. */
export const SPHERE = {
  vertices: 3,
  vertexShader: /* glsl */ `${VERTEX}
void main() {
  int shape = gl_VertexID / 3;
  int k = gl_VertexID - 3 * shape;
  vec2 corner = k == 0 ? vec2(0, 2) : vec2(k == 1 ? -1.7321 : 1.7321, -1);
  vec4 start = entryOf(numbers, shape);
  ball = vec4(placed(start.xyz), scale * start.w);
  vec3 toward = eye > 0.0 ? normalize(vec3(0, 0, eye) - ball.xyz) : vec3(0, 0, 1);
  show(shape, ball.xyz + ball.w * (frameAbout(toward) * vec3(corner, 1)));
}`,
  fragmentShader: /* glsl */ `${FRAGMENT}
void main() {
  vec3 direction = ray();
  float t = entry(point - ball.xyz, direction);
  if (t == MISS) discard;
  vec3 hit = point + t * direction;
  shade(hit, (hit - ball.xyz) / ball.w);
}`,
};

/** A cylinder with round ends. The stand-in is the three far faces of the block around it, two triangles each. */
export const ROD = {
  vertices: 18,
  vertexShader: /* glsl */ `${VERTEX}
flat out vec4 axis;
void main() {
  int shape = gl_VertexID / 18;
  int face = (gl_VertexID - 18 * shape) / 6;
  int k = gl_VertexID - 18 * shape - 6 * face;
  vec4 start = entryOf(numbers, 2 * shape);
  ball = vec4(placed(start.xyz), scale * start.w);
  vec3 span = placed(entryOf(numbers, 2 * shape + 1).xyz) - ball.xyz;
  axis = length(span) > 0.0 ? vec4(normalize(span), length(span)) : vec4(0, 0, 1, 0);
  mat3 frame = frameAbout(axis.xyz);
  vec3 away = eye > 0.0 ? ball.xyz + 0.5 * span - vec3(0, 0, eye) : vec3(0, 0, -1);
  vec3 corner = vec3(1, k == 0 || k == 1 || k == 3 ? -1 : 1, k == 0 || k == 2 || k == 5 ? -1 : 1);
  corner = (face == 0 ? corner : face == 1 ? corner.zxy : corner.yzx) * (2.0 * step(0.0, away * frame) - 1.0);
  show(shape, ball.xyz + (corner.z > 0.0 ? span : vec3(0)) + ball.w * (frame * corner));
}`,
  fragmentShader: /* glsl */ `${FRAGMENT}
flat in vec4 axis;
void main() {
  vec3 direction = ray();
  vec3 from = point - ball.xyz;
  float t = entry(from - dot(from, axis.xyz) * axis.xyz, direction - dot(direction, axis.xyz) * axis.xyz);
  float along = t == MISS ? -1.0 : dot(from + t * direction, axis.xyz);
  if (along < 0.0 || along > axis.w) t = min(entry(from, direction), entry(from - axis.w * axis.xyz, direction));
  if (t == MISS) discard;
  vec3 hit = from + t * direction;
  shade(ball.xyz + hit, normalize(hit - clamp(dot(hit, axis.xyz), 0.0, axis.w) * axis.xyz));
}`,
};
