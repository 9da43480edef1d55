/**
 * Impostors: each sphere and rod is a small stand-in mesh, on which every pixel casts a ray at the true surface and
 * writes its depth. All is in the picture's own frame: x right, y up, z towards the viewer, with a height of 1.
 */
import { SHINY } from './look.ts';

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
in vec3 position;
in vec4 start;
in vec3 color;
out vec3 point;
flat out vec3 paint;
flat out vec4 ball;

vec3 placed(vec3 x) {
  return turn * (scale * (x - center));
}

/** Two unit vectors that make a right-handed frame with the third, which is given. */
mat3 frameAbout(vec3 w) {
  vec3 u = normalize(cross(abs(w.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0), w));
  return mat3(u, cross(w, u), w);
}

void show(vec3 corner) {
  point = corner;
  paint = color;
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

/** The lights of dump image, by their degrees above the line of sight and to the right of it. */
vec3 lamp(float above, float right) {
  vec2 angles = radians(vec2(above, right));
  return vec3(cos(angles.x) * sin(angles.y), sin(angles.x), cos(angles.x) * cos(angles.y));
}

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
  vec3 key = lamp(30.0, -45.0);
  vec3 facing = max(vec3(dot(normal, key), dot(normal, lamp(0.0, 30.0)), dot(normal, lamp(15.0, 180.0))), 0.0);
  float mirroring = max(dot(normal, normalize(key + vec3(0, 0, 1))), 1e-6);
  float highlight = float(${SHINY}) * pow(mirroring, 16.0 * float(${SHINY}));
  pixel = vec4(min(paint * dot(facing, vec3(0.9, 0.45, 0.9)) + highlight, 1.0), 1);
  gl_FragDepth = clamp((depths.x - hit.z) / (depths.x - depths.y), 0.0, 1.0);
}
`;

/** The stand-in is a square that faces the eye and touches the sphere's front. */
export const SPHERE = {
  vertexShader: /* glsl */ `${VERTEX}
void main() {
  ball = vec4(placed(start.xyz), scale * start.w);
  vec3 toward = eye > 0.0 ? normalize(vec3(0, 0, eye) - ball.xyz) : vec3(0, 0, 1);
  show(ball.xyz + ball.w * (frameAbout(toward) * vec3(position.xy, 1)));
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

/** A cylinder with round ends. The stand-in is the far side of the block around it. */
export const ROD = {
  vertexShader: /* glsl */ `${VERTEX}
in vec3 end;
flat out vec4 axis;
void main() {
  ball = vec4(placed(start.xyz), scale * start.w);
  vec3 span = placed(end) - ball.xyz;
  axis = length(span) > 0.0 ? vec4(normalize(span), length(span)) : vec4(0, 0, 1, 0);
  show(ball.xyz + (position.z > 0.0 ? span : vec3(0)) + ball.w * (frameAbout(axis.xyz) * position));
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
