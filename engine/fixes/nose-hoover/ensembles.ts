import { settings } from '../../../language/grammar/index.ts';
import { type Definition, defineFix } from '../../definitions.ts';
import { type Ensemble, NoseHoover } from './integrator.ts';
import { NOSE_HOOVER_KEYWORDS } from './keywords.ts';

function defineEnsemble(ensemble: Ensemble, summary: string): Definition<'fix'> {
  return defineFix({
    name: ensemble.name,
    summary: `${summary} Do not add fix nve. The scalar is the energy that has left the atoms.`,
    args: settings(NOSE_HOOVER_KEYWORDS),
    create: (given, context) => new NoseHoover(ensemble, given, context),
  });
}

export const nvt = defineEnsemble(
  { name: 'nvt', thermostat: true, barostat: false },
  'Moves atoms at constant temperature, with a Nosé-Hoover thermostat.',
);

export const npt = defineEnsemble(
  { name: 'npt', thermostat: true, barostat: true },
  'Moves atoms at constant temperature and pressure, with a Nosé-Hoover thermostat and barostat.',
);

export const nph = defineEnsemble(
  { name: 'nph', thermostat: false, barostat: true },
  'Moves atoms at constant pressure and enthalpy, with a Nosé-Hoover barostat.',
);
