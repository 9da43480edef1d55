import type { Ide } from '../ide.ts';
import { LAMMPS_TEMPERATURE, melt } from '../scripts.ts';
import { expect, slurm, test } from './lab.ts';

const AIREBO = `units metal
lattice diamond 3.57
region cell block 0 2 0 2 0 2
create_box 1 cell
create_atoms 1 box
mass 1 12.011
pair_style airebo 3.0
pair_coeff * * CH.airebo C
fix move all nve
thermo_style custom step temp pe
run 10
`;

const picker = (ide: Ide) => ide.page.getByRole('combobox', { name: 'Run profile' });
const expectTemperature = (ide: Ide, step: number) =>
  expect.poll(() => ide.valueOf('Temp')).toBeCloseTo(LAMMPS_TEMPERATURE[step], 7);

async function expectAccessibleInBothThemes(ide: Ide) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await ide.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await ide.expectAccessible();
  }
}

test('under MPI the chart grows during the run, and what LAMMPS cannot do says why', async ({ ide, desk }) => {
  desk.define('mpi', { kind: 'mpi', ranks: 2 });
  await ide.open(desk.gated(250).replace('thermo 50\ndump', 'dump see all image 250 melt.*.ppm type type\ndump'));
  await picker(ide).selectOption('mpi');
  await ide.run('Running');
  await expectTemperature(ide, 50);
  await expect(ide.statusBar).toContainText('Step 50 of 250');
  await expect(ide.editor.locator('.mark-executing')).toHaveText('run 250');
  await expect
    .poll(() =>
      desk
        .stored()
        .all('file')
        .map(({ frame }) => frame?.step),
    )
    .toContain(0);
  for (const control of ['Pause', 'Take a Step']) {
    await expect(ide.button(control)).toBeDisabled();
    await expect(ide.button(control)).toHaveAttribute('title', /Only the embedded engine.*mpi/);
  }
  for (const panel of ['Inspector', 'Console']) {
    await ide.command(`Show ${panel}`);
    await expect(ide.page.getByRole('tabpanel', { name: panel })).toContainText('Only the embedded engine');
  }
  await desk.release();
  await expect(ide.status).toHaveText('Finished');
  await expectTemperature(ide, 250);
});

test('the chart of a job grows while it runs, and goes on when the IDE reopens', async ({ ide, desk }) => {
  await ide.open(desk.gated(250));
  await picker(ide).selectOption('far');
  await ide.run('Running');
  await expectTemperature(ide, 50);
  const job = (await ide.status.getAttribute('title')).replace('Job ', '');
  await ide.end();
  expect(slurm('squeue', '--noheader', `--jobs=${job}`, '--format=%T')).toBe('RUNNING');

  await ide.start(`${ide.folder}/in.test`);
  await expect(ide.statusBar).toContainText('Step 50 of 250');
  await expect(ide.status).toHaveText('Running');
  await desk.release();
  await expect(ide.status).toHaveText('Finished');
  await expectTemperature(ide, 250);
  expect(desk.stored().steps).toEqual([0, 50, 100, 150, 200, 250]);

  desk.gated();
  await expect(picker(ide)).toHaveValue('far');
  await ide.run('Running');
  await expectTemperature(ide, 50);
  await ide.button('Stop').click();
  await expect(ide.status).toHaveText('Stopped');
  expect(desk.processes('lmp')).toEqual([]);
});

test("a script with airebo goes from the offer to a finished run, and the editor knows that LAMMPS's styles", async ({
  ide,
  desk,
}) => {
  await ide.open(AIREBO);
  const { stderr } = await desk.run('embedded');
  expect(stderr).toMatch(/needs the pair style airebo.*\nRun it with --on lammps or --on mpi/);
  await ide.button('Run').click();
  const offer = ide.page.getByRole('dialog');
  await expect(offer).toContainText('the pair style airebo');
  await expectAccessibleInBothThemes(ide);
  await offer.getByRole('button', { name: 'Run on lammps' }).click();
  await expect(ide.status).toHaveText('Finished');
  // Diamond's cohesive energy is 7.4 eV.
  expect((await ide.valueOf('PotEng')) / 64).toBeCloseTo(-7.45, 1);

  await ide.retype('pair_style', 'pair_style meam ');
  await ide.command('Show Problems');
  await expect(
    ide.page.getByText('The LAMMPS of the profile lammps does not have the pair style meam').first(),
  ).toBeVisible();
  await ide.retype('pair_style', 'pair_style aireb');
  await expect(ide.page.getByRole('option', { name: 'airebo' }).first()).toContainText('in lammps');
});

test('a profile is made, checked and deleted in the settings', async ({ ide, desk }) => {
  const { host, ssh } = await desk.server.start();
  await ide.open(melt('run 50'));
  const dialog = ide.page.getByRole('dialog');
  const fill = (label: string, text: string) => dialog.getByLabel(label, { exact: true }).fill(text);
  await ide.command('Edit Run Profiles');
  await ide.button('New Profile').click();
  await fill('Name', 'big iron');
  await fill('Host', host);
  await fill('ssh command', ssh);
  await fill('Time limit', 'an hour');
  await fill('Options for sbatch', '--job-name=mine');
  await ide.button('Save').click();
  await expect(dialog.getByLabel('Time limit')).toHaveAccessibleDescription(/Write minutes/);
  await expect(dialog.getByLabel('Options for sbatch')).toHaveAccessibleDescription(/from following/);
  await expectAccessibleInBothThemes(ide);
  await fill('Time limit', '1:00:00');
  await fill('Options for sbatch', '');
  await ide.button('Check').click();
  await expect(dialog.getByRole('status')).toHaveText(/^LAMMPS .* styles, built with MPI/);
  await ide.button('Save').click();
  await expect(ide.page.getByRole('list', { name: 'Run profiles' })).toContainText(`Slurm on ${host}, limit 1:00:00`);
  await expectAccessibleInBothThemes(ide);

  await ide.tab('in.test').click();
  await ide.command('Choose the Run Profile');
  await expectAccessibleInBothThemes(ide);
  await dialog.getByRole('button', { name: 'big iron' }).click();
  await ide.run();
  await expectTemperature(ide, 50);

  await ide.command('Edit Run Profiles');
  await ide.button('Delete big iron').click();
  await ide.button('Delete').click();
  await expect(picker(ide)).toHaveValue('embedded');
});
