import { ScriptError } from '../../../language/errors.ts';
import { choice, described, id, integer, number, settings, text, yesNo } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

const recounts = yesNo('the degrees of freedom are counted at each use, as atoms come and go');

export const fixModify = defineCommand({
  name: 'fix_modify',
  summary: 'Changes a setting of a fix.',
  args: {
    fixId: id('fix'),
    changes: settings({
      temp: id('compute', { description: 'temperature compute for the thermostat or barostat' }),
      press: id('compute', { description: 'pressure compute for the barostat' }),
      energy: yesNo("the fix's energy counts in the potential energy, as a minimisation needs"),
      virial: yesNo("the fix's forces count in the pressure"),
      respa: integer('rRESPA level, which has no effect in a Verlet run', { min: 0 }),
      'dynamic/dof': recounts,
      bodyforces: choice('moment', {
        early: 'Forces on rigid bodies are summed straight after the forces on atoms.',
        late: 'They are summed after all other fixes have added theirs.',
      }),
      colname: described('Renames a column in the YAML file of fix ave/time.', {
        which: text('number or input of the column; a negative number counts from the right'),
        name: text('new name'),
      }),
    }),
  },
  run({ fixId, changes }, { fixes }) {
    const { fix, style } = fixes.require(fixId);
    for (const change of changes) {
      const offered = <T>(setting: T | undefined, hint?: string): T => {
        if (setting !== undefined) return setting;
        throw new ScriptError(`Fix ${fixId} has style ${style}, which has no ${change.kind} setting.`, {
          word: change.kind,
          hint,
        });
      };
      if (change.kind === 'temp') offered(fix.temperature).use(change.value);
      else if (change.kind === 'press') offered(fix.pressure).use(change.value);
      else if (change.kind === 'colname') offered(fix.renameColumn)(change.value.which, change.value.name);
      else if (change.kind === 'bodyforces') offered(fix.bodies).forces = change.value;
      else if (change.kind === 'dynamic/dof' && fix.bodies) fix.bodies.recounts = change.value;
      else if (change.kind === 'dynamic/dof' && change.value)
        offered(undefined, 'For a thermostat, use compute_modify on its temperature compute.');
      else if ((change.kind === 'energy' || change.kind === 'virial') && (change.value || fix[change.kind])) {
        const hint = fix.temperature && 'The thermo keyword econserve adds the energy of thermostats and barostats.';
        offered(fix[change.kind], hint).included = change.value;
      }
    }
  },
});

const extra = number('number of degrees of freedom to take off, by default the dimension');

export const computeModify = defineCommand({
  name: 'compute_modify',
  summary: 'Changes a setting of a compute.',
  args: {
    computeId: id('compute'),
    changes: settings({
      'extra/dof': extra,
      'dynamic/dof': recounts,
      extra: described('The older spelling of extra/dof.', extra),
      dynamic: described('The older spelling of dynamic/dof.', recounts),
      temp: id('compute', { description: 'temperature compute for the kinetic part of a pressure' }),
    }),
  },
  run({ computeId, changes }, { computes }) {
    for (const { kind, value } of changes) {
      if (kind === 'temp') {
        computes.thermometer(value);
        computes.barometer(computeId).temperatureId = value;
      } else if (typeof value === 'number') {
        const thermometer = computes.thermometer(computeId);
        thermometer.extraDof = value;
        thermometer.init();
      } else {
        // Computes that are not temperatures count their atoms at each use anyway.
        const { thermometer } = computes.require(computeId).compute;
        if (thermometer) thermometer.dynamic = value;
      }
    }
  },
});
