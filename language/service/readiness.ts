/** What is checked when a run starts: that all it needs is set, and that its physics is likely to be what was meant. */
import { type UnitStyle, unitOf } from '../quantities.ts';
import type { Command } from './command.ts';
import type { Site } from './findings.ts';
import { lineOf } from './ids.ts';
import type { State } from './state.ts';
import type { Entry } from './symbols.ts';

/** The atom styles in which each type has a mass. */
const MASS_BY_TYPE = ['atomic', 'charge', 'bond', 'angle', 'molecular', 'full'];

const INTEGRATOR = /^(nve|nvt|npt|nph|nphug|msst|rigid)(\/|$)/;
/** These change velocities or forces, and leave the moving to an integrator. */
const THERMOSTAT = /^(langevin|temp\/(berendsen|rescale|csvr|csld))$/;
/** Beside the integrators, the declared fixes that move, add or remove atoms, or give a run a purpose without that. */
const ACTS_ALONE = /^(move|deform|deposit|pour|evaporate|adapt|gcmc|widom|atom\/swap|brownian|gjf|numdiff)/;

/** Beyond these, even coarse-grained models blow up. The slip is usually a step in fs where the unit is ps. */
const LONGEST_TIMESTEPS: Partial<Record<UnitStyle, readonly [limit: number, usual: string]>> = {
  lj: [0.2, '0.001 to 0.01 τ'],
  real: [50, '0.5 to 2 fs'],
  metal: [0.1, '0.0005 to 0.005 ps'],
};

function listed(types: readonly number[]): string {
  const shown = types.length > 8 ? `${types.slice(0, 8).join(', ')} and ${types.length - 8} more` : types.join(', ');
  return types.length === 1 ? `Atom type ${shown} has` : `Atom types ${shown} have`;
}

function lacking({ setup }: State, have: ReadonlySet<number> | undefined): number[] {
  const count = Math.min(setup.typeCounts.atom ?? 0, 10_000);
  return have ? Array.from({ length: count }, (_, k) => k + 1).filter((type) => !have.has(type)) : [];
}

function checkMasses(state: State, site: Site): void {
  const types = MASS_BY_TYPE.includes(state.setup.styles.atom ?? '') ? lacking(state, state.withMass) : [];
  if (types.length === 0) return;
  const hint = `Set it before this command: mass ${types[0]} VALUE`;
  state.reportInContext({ ...site, severity: 'error', message: `${listed(types)} no mass.`, hint });
  if (state.reach === 'sure') state.withMass = undefined;
}

function lastCommand({ commands }: State, name: string): Command | undefined {
  return commands.findLast((command) => command.name === name);
}

function checkForces(state: State, site: Site): void {
  const { pair = 'none', kspace } = state.setup.styles;
  if (pair === 'none') return;
  const types = lacking(state, state.withCoefficients);
  if (types.length > 0) {
    const hint = `Set them before this command: pair_coeff ${types[0]} ${types[0]} ...`;
    state.reportInContext({ ...site, severity: 'error', message: `${listed(types)} no pair coefficients.`, hint });
    if (state.reach === 'sure') state.withCoefficients = undefined;
  }
  const chosen = kspace === 'none' && /long|msm|hybrid/.test(pair) ? lastCommand(state, 'pair_style') : undefined;
  const index = chosen?.texts.findIndex((word) => /(^|\/)(coul|tip4p)\/(long|msm)/.test(word)) ?? -1;
  if (!chosen || index < 0 || chosen.texts[index].includes('long/')) return;
  const style = chosen.texts[index];
  state.reportInContext({
    ...chosen.site(chosen.words[index]),
    severity: 'warning',
    message: `${style} leaves the long-range part of the Coulomb forces to a solver, but there is no kspace_style.`,
    hint: `Add one before the run: kspace_style ${style.includes('msm') ? 'msm' : 'pppm'} 1e-4`,
  });
}

const groupOf = ({ command }: Entry): string | undefined => command?.exact(2);

function checkIntegration(state: State, site: Site): void {
  const warn = (at: Site | undefined, message: string, hint: string): void =>
    at && state.reportInContext({ ...at, severity: 'warning', message, hint });
  const fixes = state.symbols.all('fix');
  const integrators = fixes.filter(({ state, style = '' }) => state === 'defined' && INTEGRATOR.test(style));
  integrators.forEach((fix, i) => {
    const group = groupOf(fix);
    const other = integrators.slice(0, i).find((e) => group === groupOf(e) || [group, groupOf(e)].includes('all'));
    if (!other?.site || !fix.site || group === undefined) return;
    const message = `Atoms are integrated twice: by this fix, and by fix ${other.name} on ${lineOf(other.site, fix.site)}.`;
    warn(fix.site, message, `Remove the first with unfix ${other.name}, or give them groups with no atom in common.`);
  });
  const { units, timestep = 0, open } = state.setup;
  const [limit = Infinity, usual] = (units && LONGEST_TIMESTEPS[units]) ?? [];
  const step = units && timestep > limit && integrators.length > 0 ? lastCommand(state, 'timestep') : undefined;
  if (units && step) {
    const message = `A time step of ${timestep} ${unitOf('time', units)} is far too long for atoms.`;
    warn(step.site(step.words[1]), message, `In ${units} units it is usually ${usual}.`);
  }
  const mayMove = ({ style }: Entry): boolean =>
    style === undefined || INTEGRATOR.test(style) || ACTS_ALONE.test(style) || !state.vocabulary.get('fix', style);
  if (open.includes('fix') || fixes.some((fix) => mayMove(fix) && !THERMOSTAT.test(fix.style ?? ''))) return;
  const thermostat = fixes.find(({ state, style = '' }) => state === 'defined' && THERMOSTAT.test(style));
  const hint = `Add one: fix integrate ${(thermostat && groupOf(thermostat)) ?? 'all'} nve`;
  if (thermostat) warn(thermostat.site, `fix ${thermostat.style} moves no atoms, and no fix integrates them.`, hint);
  else warn(site, 'No fix integrates the atoms, so they will not move.', hint);
}

export function checkReadiness(state: State, command: Command): void {
  const { name, texts } = command;
  const site = (): Site => command.site(command.words[0]);
  if (state.setup.box !== true) return;
  if (name === 'velocity' && texts[2] === 'create') checkMasses(state, site());
  if (name !== 'run' && name !== 'minimize' && name !== 'rerun') return;
  if (state.reach === 'sure') state.atRun.splice(0).forEach((check) => check());
  checkMasses(state, site());
  checkForces(state, site());
  if (name === 'run' && Number(command.exact(1) ?? 0) > 1) checkIntegration(state, site());
}
