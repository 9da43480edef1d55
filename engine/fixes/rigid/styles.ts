import { keywords, variant } from '../../../language/grammar/index.ts';
import { type Definition, defineFix } from '../../definitions.ts';
import { richardson, symplectic } from './body.ts';
import { RigidIntegrator, type Variety } from './integrator.ts';
import { BODY_STYLES, KEYWORDS, SMALL_BODY_STYLES, SMALL_KEYWORDS } from './keywords.ts';
import { MOTION, TEMPERATURE } from './readings.ts';

function summaryOf({ rotor, thermostat, barostat, reading }: Variety): string {
  const method = rotor === symplectic ? ', by a symplectic method' : '';
  const held = [thermostat && 'temperature', barostat && 'pressure'].filter(Boolean).join(' and ');
  const how = held ? ` at constant ${held}, with Nosé-Hoover chains` : method;
  const scalar = `${reading.description}${held ? ', plus the energy of the chains and the box' : ''}`;
  return `Moves sets of atoms as rigid bodies${how}. Do not add fix nve. The scalar is ${scalar}.`;
}

function defineRigid(variety: Variety): Definition<'fix'> {
  const { name, small } = variety;
  if (small) {
    return defineFix({
      name,
      summary: `${summaryOf(variety)} Fix deposit and fix pour can add bodies to it.`,
      args: { style: variant('body style', SMALL_BODY_STYLES), options: keywords(SMALL_KEYWORDS) },
      create: ({ style, options }, context) => new RigidIntegrator(variety, style, options, context),
    });
  }
  return defineFix({
    name,
    summary: `${summaryOf(variety)} The array has each body's centre, velocity, force, torque and image flags.`,
    args: { style: variant('body style', BODY_STYLES), options: keywords(KEYWORDS) },
    create: ({ style, options }, context) => new RigidIntegrator(variety, style, options, context),
  });
}

export const rigidStyles = [
  { name: 'rigid', rotor: richardson, reading: TEMPERATURE },
  { name: 'rigid/nve', rotor: symplectic, reading: TEMPERATURE },
  { name: 'rigid/nvt', rotor: symplectic, reading: { ...TEMPERATURE, extensive: true }, thermostat: true },
  {
    name: 'rigid/npt',
    rotor: symplectic,
    reading: { ...TEMPERATURE, extensive: true },
    thermostat: true,
    barostat: true,
  },
  { name: 'rigid/nph', rotor: symplectic, reading: { ...TEMPERATURE, extensive: true }, barostat: true },
  { name: 'rigid/small', rotor: richardson, reading: TEMPERATURE, small: true },
  { name: 'rigid/nve/small', rotor: symplectic, reading: { ...MOTION, extensive: false }, small: true },
  { name: 'rigid/nvt/small', rotor: symplectic, reading: MOTION, small: true, thermostat: true },
  { name: 'rigid/npt/small', rotor: symplectic, reading: MOTION, small: true, thermostat: true, barostat: true },
  { name: 'rigid/nph/small', rotor: symplectic, reading: MOTION, small: true, barostat: true },
].map(defineRigid);
