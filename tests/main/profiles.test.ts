import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { profileSchema, type Build, type Profile } from '../../main/protocol/profiles.ts';
import { launchDefaults, quoted } from '../../main/runs/lammps/command-line.ts';
import { offerFor } from '../../main/runs/lammps/offer.ts';
import { analysisOf, shellPlace } from '../../main/runs/lammps/preview.ts';
import { ProfileStore } from '../../main/workspace/profiles.ts';
import { scratchFolder } from './scratch.ts';

const FAR = { name: 'große', kind: 'slurm', host: 'far' } as const;

function storeWith(content: string | Buffer) {
  const path = join(scratchFolder(), 'profiles.json');
  fs.writeFileSync(path, content);
  return { path, store: new ProfileStore(join(path, '..')) };
}

const requestFor = (text: string) => ({ script: { name: 'in.a', text }, directory: scratchFolder() });

test.for(['utf8', 'utf16le'] as const)('profiles.json may be %s with a byte order mark', (encoding) => {
  const { store } = storeWith(Buffer.from(`\ufeff${JSON.stringify([FAR])}\r\n`, encoding));
  expect(store.get(FAR.name)).toEqual(FAR);
});

test('a profiles.json with a mistake is reported by its line, and never written over', () => {
  const text = '[\n{"name": "a"\n "kind": "mpi"}]';
  const { path, store } = storeWith(text);
  expect(store.list().faults).toEqual([expect.stringContaining(`${path} cannot be read. Line 3`)]);
  expect(store.get('lammps').kind).toBe('lammps');
  expect(() => store.save(FAR)).toThrow('Line 3');
  expect(fs.readFileSync(path, 'utf8')).toBe(text);
});

test('a profile with an unknown field is left out by name, and survives a save', () => {
  const odd = { name: 'mpi', kind: 'mpi', rank: 4 };
  const { path, store } = storeWith(JSON.stringify([odd]));
  expect(() => store.get('mpi')).toThrow(/left out.*rank/);
  store.save(FAR);
  expect(JSON.parse(fs.readFileSync(path, 'utf8'))).toEqual([odd, FAR]);
  expect(() => store.save(FAR)).toThrow('already');
});

test.for([
  { host: '-oProxyCommand=x' },
  { partition: 'a\n#SBATCH --x' },
  { flags: '-screen none' },
  { flags: '-var a "b' },
  { options: '--mem=1G -J mine' },
  { options: '--array=1-5' },
  { environment: ['a b=c'] },
])('a profile cannot have %j', (fields) => {
  expect(profileSchema.safeParse({ ...FAR, ...fields }).error.issues[0].path[0]).toBe(Object.keys(fields)[0]);
});

test('switches that only begin like reserved ones are allowed', () => {
  const fields = { flags: '-pk omp 4 -sf omp', options: '--exclusive --wait-all-nodes=1 -A lab' };
  expect(profileSchema.parse({ ...FAR, ...fields })).toMatchObject(fields);
});

test('a rank with threads is not bound to one core', () => {
  const bindings = [[{}], [{}, 4], [{ flags: '-sf omp' }]].map(
    ([fields, threads]) => launchDefaults({ ...FAR, ...fields }, threads).OMPI_MCA_hwloc_base_binding_policy,
  );
  expect(bindings).toEqual([undefined, 'none', 'none']);
});

test.skipIf(process.platform === 'win32')('a shell reads a quoted text as that text', () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...' \n\'"\\$`;*~#=!(){}aé') }), { seed: 1, numRuns: 300 });
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${texts.map(quoted).join(' ')}`], { cwd: scratchFolder() });
  expect(printed.toString().split('\0').slice(0, -1)).toEqual(texts);
});

test.for([
  ['print "a shell of atoms"', undefined],
  ['units lj\nshell ls', 2],
  ['if "1 > 0" then "shell ls"', 1],
  ['variable c getenv C\n${c} ls', 2],
  ['variable f getenv F\ninclude ${f}', 2],
] as const)('before LAMMPS is given %j, leave is asked for line %s', ([text, line]) => {
  expect(shellPlace(analysisOf(requestFor(text)))?.line).toBe(line);
});

test('the offer names the profiles that have a style, or else what to install', async () => {
  const request = requestFor('pair_style airebo 3');
  const local: Profile = { name: 'lammps', kind: 'lammps' };
  const having = (...pair: string[]): Build => ({ version: '', styles: { pair }, switches: [], hasMpi: false });
  const offer = (build?: Build) =>
    offerFor(request, [local, { name: 'mpi', kind: 'mpi' }], () => Promise.resolve(build));
  expect(await offer(having('airebo'))).toEqual({
    features: ['the pair style airebo'],
    able: ['lammps'],
    unchecked: [],
  });
  expect((await offer(having('lj/cut'))).advice).toContain('lammps lacks the pair style airebo');
  expect((await offer()).advice).toContain('apt install lammps');
});
