/** `lampion profiles`: lists the run profiles, or asks the LAMMPS of one what it has. */
import { renderDiagnostic } from '../../language/errors.ts';
import { homeFolder } from '../installation.ts';
import { describeBuild, describeLack, describeProfile, EMBEDDED } from '../protocol/profiles.ts';
import type { RunRequest } from '../runs/backend.ts';
import { embeddedBackend } from '../runs/embedded/backend.ts';
import { forkEngine } from '../runs/embedded/fork.ts';
import { diagnosticOf } from '../runs/endings.ts';
import { Profiles } from '../runs/profiles.ts';
import { reportingErrors } from './reporting.ts';
import { aligned } from './tables.ts';

export const terminalProfiles = (): Profiles => new Profiles(homeFolder(), embeddedBackend(forkEngine));

/** After the embedded engine has failed: where the script could run, if that is why. */
export async function printOffer(profiles: Profiles, request: RunRequest): Promise<void> {
  const offer = await profiles.offer(request);
  if (offer.features.length === 0) return;
  const either = (names: readonly string[]): string => names.map((name) => `--on ${name}`).join(' or ');
  console.error(describeLack(request.script.name, offer));
  console.error(offer.advice ?? `Run it with ${either(offer.able)}.`);
  if (offer.unchecked.length > 0) console.error(`It may also run with ${either(offer.unchecked)}.`);
}

export function profiles(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const all = terminalProfiles();
    if (args.length === 0) {
      const { profiles: listed, faults } = all.store.list();
      process.stdout.write(aligned(listed.map((profile) => [profile.name, describeProfile(profile)])).join(''));
      for (const fault of faults) console.error(`WARNING: ${fault}`);
      return;
    }
    if (args.length !== 2 || args[0] !== 'check') throw new Error('Usage: lampion profiles [check PROFILE]');
    if (args[1] === EMBEDDED) throw new Error('The embedded engine is part of Lampion, and needs no check.');
    try {
      console.log(describeBuild(await all.check(all.store.get(args[1]))));
    } catch (error) {
      process.stderr.write(renderDiagnostic('ERROR', diagnosticOf(error)));
      process.exitCode = 1;
    }
  });
}
