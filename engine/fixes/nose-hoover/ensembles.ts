import { settings } from '../../../language/grammar/index.ts';
import { sphereTemperature } from '../../computes/temperature/temp-sphere.ts';
import { defineFix } from '../../definitions.ts';
import { asDiscs, Spins } from '../integrators/spins.ts';
import { NoseHoover } from './integrator.ts';
import { NOSE_HOOVER_KEYWORDS, type NoseHooverSetting } from './keywords.ts';

const ENSEMBLES = [
  { name: 'nvt', thermostat: true, barostat: false, holds: 'temperature, with a Nosé-Hoover thermostat' },
  {
    name: 'npt',
    thermostat: true,
    barostat: true,
    holds: 'temperature and pressure, with a Nosé-Hoover thermostat and barostat',
  },
  { name: 'nph', thermostat: false, barostat: true, holds: 'pressure and enthalpy, with a Nosé-Hoover barostat' },
];

const ADVICE = 'Do not add fix nve. The scalar is the energy that has left the atoms.';

export const pointEnsembles = ENSEMBLES.map((ensemble) =>
  defineFix({
    name: ensemble.name,
    summary: `Moves atoms at constant ${ensemble.holds}. ${ADVICE}`,
    args: settings(NOSE_HOOVER_KEYWORDS),
    create: (given, context) => new NoseHoover(ensemble, given, context),
  }),
);

export const sphereEnsembles = ENSEMBLES.map((ensemble) => {
  const name = `${ensemble.name}/sphere`;
  return defineFix({
    name,
    summary: `Moves and spins spheres at constant ${ensemble.holds}. ${ADVICE}`,
    args: settings({ ...NOSE_HOOVER_KEYWORDS, disc: asDiscs }),
    create(given, context) {
      const usual = given.filter((setting): setting is NoseHooverSetting => setting.kind !== 'disc');
      const spins = new Spins(name, usual.length < given.length, context);
      const ownTemperature = { style: 'temp/sphere', create: sphereTemperature };
      return new NoseHoover({ ...ensemble, name, spins, ownTemperature }, usual, context);
    },
  });
});
