import { choice } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { defineCommand } from '../../definitions.ts';
import { UNITS } from '../../system/units.ts';

export const units = defineCommand({
  name: 'units',
  summary: 'Chooses the units of every number in the script and its output, and resets the time step and the skin.',
  order: 'before box',
  args: {
    style: choice('style', {
      lj: 'Reduced units: ε, σ, the mass and the Boltzmann constant are 1.',
      real: 'Ångström, femtosecond, kcal/mol, atmosphere.',
      metal: 'Ångström, picosecond, electronvolt, bar.',
      si: 'Metre, second, joule, pascal.',
      cgs: 'Centimetre, second, erg, dyne/cm².',
      electron: 'Bohr, femtosecond, hartree, pascal.',
      micro: 'Micrometre, microsecond, picogram.',
      nano: 'Nanometre, nanosecond, attogram.',
    }),
  },
  run({ style }, { clock, neighbors, warn, world }) {
    const { timestep, skin } = (world.units = UNITS[style]);
    if (clock.dtWasSet && clock.dt !== timestep) {
      warn(sprintf('units resets the time step from %.8g to %.8g.', clock.dt, timestep), {
        hint: 'Put timestep after units.',
      });
    }
    clock.dt = timestep;
    clock.dtWasSet = false;
    neighbors.skin = skin;
  },
});
