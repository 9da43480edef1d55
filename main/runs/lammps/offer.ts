import { missingFrom } from '../../../language/service/target.ts';
import { INSTALL_ADVICE, type Build, type Offer, type Profile } from '../../protocol/profiles.ts';
import type { RunRequest } from '../backend.ts';
import { analysisOf, lackedBy } from './preview.ts';

/** No executable is asked unless the engine lacks something. */
export async function offerFor(
  request: RunRequest,
  profiles: readonly Profile[],
  buildOf: (profile: Profile) => Promise<Build | undefined>,
): Promise<Offer> {
  const analysis = analysisOf(request);
  const features = lackedBy(analysis);
  const [able, unchecked, shortfalls]: string[][] = [[], [], []];
  for (const profile of features.length > 0 ? profiles : []) {
    const { name, kind } = profile;
    const build = await buildOf(profile);
    const missing = build && missingFrom(analysis, { name, styles: build.styles });
    if (missing?.length) shortfalls.push(`The LAMMPS of the profile ${name} lacks ${missing.join(', ')}.`);
    else if (build && (kind !== 'mpi' || build.hasMpi)) able.push(name);
    else if (kind === 'slurm') unchecked.push(name);
  }
  if (features.length === 0 || able.length > 0) return { features, able, unchecked };
  const rebuild = 'Install one that is built with the package that its manual names, and name it in a run profile.';
  return { features, able, unchecked, advice: shortfalls.length > 0 ? `${shortfalls[0]} ${rebuild}` : INSTALL_ADVICE };
}
