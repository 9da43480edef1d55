/** `import { Simulation } from 'lampion'`. Everything here is a public promise; docs/library.md describes it. */
export { ScriptError, UnsupportedError } from '../../language/errors.ts';
export type { Diagnostic } from '../../language/errors.ts';
export type { Place } from '../../language/source.ts';
export type { Atom } from './atoms.ts';
export { Simulation } from './simulation.ts';
export type { Argument, Callback, Plugin, Run, SimulationOptions } from './simulation.ts';
export type { Communication, Defined, System } from './state.ts';
export type { ScriptVariable, VariableValue } from './variables.ts';
