/** From a profile's name to its back end. Those for LAMMPS bring the language service in, so they are loaded late. */
import { join } from 'node:path';
import { z } from 'zod';
import type { History } from '../history/history.ts';
import type { Handlers } from '../protocol/calls.ts';
import { EMBEDDED, type Build, type Offer, type Profile, type PROFILE_CALLS } from '../protocol/profiles.ts';
import type { Run } from '../protocol/runs.ts';
import { ProfileStore } from '../workspace/profiles.ts';
import { readJson, writeJson } from '../workspace/stored-json.ts';
import type { Backend, RunRequest } from './backend.ts';
import type { RunManager } from './manager.ts';

const buildSchema = z.object({
  version: z.string(),
  styles: z.record(z.string(), z.array(z.string())),
  switches: z.array(z.string()),
  hasMpi: z.boolean(),
});

/** What decides which executable a profile on a cluster has. */
const keyOf = ({ host, ssh, executable, modules, environment }: Profile): string =>
  JSON.stringify([host, ssh, executable, modules, environment]);

export class Profiles {
  readonly store: ProfileStore;
  /** What each cluster's LAMMPS last said of itself. */
  private readonly buildsPath: string;

  constructor(
    home: string,
    private readonly embedded: Backend,
  ) {
    this.store = new ProfileStore(home);
    this.buildsPath = join(home, 'cluster-builds.json');
  }

  /** Refuses what the request asks and the profile cannot do. */
  async backend(name: string, { ranks, dry }: RunRequest): Promise<Backend> {
    const profile = name === EMBEDDED ? undefined : this.store.get(name);
    if (ranks !== undefined && profile?.kind !== 'mpi' && profile?.kind !== 'slurm') {
      throw new Error(`The profile ${name} does not use MPI, so it has no ranks. The profile mpi has.`);
    }
    if (!profile) return this.embedded;
    if (dry) throw new Error('Only the embedded engine can make a dry run.');
    return profile.kind === 'slurm'
      ? (await import('./slurm/backend.ts')).slurmBackend(profile)
      : (await import('./lammps/local.ts')).localBackend(profile);
  }

  async check(profile: Profile): Promise<Build> {
    if (profile.kind !== 'slurm') {
      const { buildOf, locate } = await import('./lammps/installed.ts');
      return buildOf(await locate(profile));
    }
    const build = await (await import('./slurm/backend.ts')).buildOnCluster(profile);
    writeJson(this.buildsPath, { ...this.clusterBuilds(), [keyOf(profile)]: build });
    return build;
  }

  /** Connects to nothing: of a cluster, it is what the last check found. */
  async knownBuild(profile: Profile): Promise<Build | undefined> {
    if (profile.kind === EMBEDDED) return undefined;
    return profile.kind === 'slurm' ? this.clusterBuilds()[keyOf(profile)] : this.check(profile).catch(() => undefined);
  }

  async offer(request: RunRequest): Promise<Offer> {
    const { offerFor } = await import('./lammps/offer.ts');
    const others = this.store.list().profiles.filter(({ kind }) => kind !== EMBEDDED);
    return offerFor(request, others, (profile) => this.knownBuild(profile));
  }

  handlers(directoryFor: (path?: string) => string): Pick<Handlers, keyof typeof PROFILE_CALLS> {
    const { store } = this;
    return {
      listProfiles: () => store.list(),
      saveProfile: ({ profile, replaces }) => store.save(profile, replaces),
      deleteProfile: ({ name }) => store.delete(name),
      checkProfile: ({ profile }) => this.check(profile),
      knownBuild: async ({ name }) => (await this.knownBuild(store.get(name))) ?? null,
      offerProfiles: (script) => this.offer({ script, directory: directoryFor(script.path) }),
    };
  }

  private clusterBuilds(): Partial<Record<string, Build>> {
    return readJson(this.buildsPath, z.record(z.string(), buildSchema)) ?? {};
  }
}

/** Follows the jobs on clusters that no Lampion follows any more, and resolves to their runs. */
export async function pickUpJobs(history: History, manager: RunManager): Promise<Run[]> {
  if (history.jobs.orphans().length === 0) return [];
  const { resume } = await import('./slurm/backend.ts');
  const jobs = history.jobs.adopt().map(({ id, state }) => ({ run: history.run(id), state }));
  const controls = resume(
    jobs.map(({ run: { id, name, path, directory, variables }, state }) => ({
      script: { name, path, text: history.script(id) },
      directory,
      variables,
      state,
      report: (events) => manager.receive(id, events),
    })),
  );
  return jobs.map(({ run }, i) => manager.attend({ ...run, activity: { lasting: true } }, () => controls[i]));
}
