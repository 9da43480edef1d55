/** `import { defineFix } from 'lampion/plugin'`: the declarations with which the engine's own styles are written. */
export {
  axis,
  choice,
  either,
  file,
  flag,
  id,
  integer,
  keywords,
  many,
  number,
  numberOrVariable,
  optional,
  text,
  type,
  yesNo,
} from '../../language/grammar/index.ts';
export type { Compute } from '../computes/compute.ts';
export { defineCompute, defineFix, defineThermoStyle } from '../definitions.ts';
export type { Fix } from '../fixes/fix.ts';
export { perAtomColumns, perAtomValues } from '../output/dumps/columns.ts';
export { defineDump } from '../output/dumps/define.ts';
export type { DumpColumn, DumpFrame, DumpRows, DumpWriter } from '../output/dumps/writer.ts';
export { defineThermoKeyword } from '../output/thermo/columns.ts';
export type { Layout, ThermoRow } from '../output/thermo/columns.ts';
export { STRIDE } from '../system/atoms.ts';
