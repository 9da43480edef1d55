/** Every command and style that ships with the engine. A folder's index.ts exports its definitions and nothing else. */
import * as atomCommands from './commands/atoms/index.ts';
import * as fileCommands from './commands/files/index.ts';
import * as forceCommands from './commands/forces/index.ts';
import * as outputCommands from './commands/output/index.ts';
import * as runCommands from './commands/run/index.ts';
import * as scriptCommands from './commands/script/index.ts';
import * as setupCommands from './commands/setup/index.ts';
import * as computes from './computes/index.ts';
import type { Definition } from './definitions.ts';
import * as minimizers from './dynamics/minimizers/index.ts';
import * as fixes from './fixes/index.ts';
import * as forces from './forces/index.ts';
import * as output from './output/index.ts';
import * as script from './script/index.ts';
import * as system from './system/index.ts';

const FAMILIES: readonly Readonly<Record<string, Definition | readonly Definition[]>>[] = [
  atomCommands,
  fileCommands,
  forceCommands,
  outputCommands,
  runCommands,
  scriptCommands,
  setupCommands,
  computes,
  fixes,
  forces,
  minimizers,
  output,
  script,
  system,
];

export function builtinDefinitions(): Definition[] {
  return FAMILIES.flatMap((family) => Object.values(family).flat());
}
