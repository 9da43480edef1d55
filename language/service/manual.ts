/** Where the LAMMPS manual describes a command or style. */
import type { StyleKind } from '../grammar/index.ts';
import { plainName } from '../style-names.ts';

const MANUAL = 'https://docs.lammps.org';

/** Families whose styles are all on the page of their command. */
const ONE_PAGE: Partial<Record<StyleKind, string>> = {
  atom: 'atom_style',
  region: 'region',
  kspace: 'kspace_style',
  minimizer: 'min_style',
  variable: 'variable',
  function: 'variable',
  thermoStyle: 'thermo_style',
  thermoKeyword: 'thermo_style',
};

/** A page is named after its style, except for these. The first pattern that matches the whole name counts. */
// prettier-ignore
const SHARED_PAGES: Partial<Record<StyleKind, Readonly<Record<string, string>>>> = {
  command: { kim_commands: 'kim.*', group2ndx: 'ndx2group', reset_atoms: 'reset_(?!timestep).*', mdi: 'mdi/engine' },
  dump: {
    image: 'image|movie', netcdf: 'netcdf', h5md: 'h5md', vtk: 'vtk', molfile: 'molfile', adios: '.*/adios',
    cfg_uef: 'cfg/uef', '': '.*',
  },
  fix: {
    nh: 'nvt|npt|nph', nh_eff: '(nvt|npt|nph)/eff', nh_uef: '(nvt|npt)/uef', ave_histo: 'ave/histo/weight',
    bond_create: 'bond/create/angle', brownian: 'brownian/.*', drude_transform: 'drude/transform/.*',
    dpd_source: '[et]dpd/source', efield: 'efield/tip4p', electrode: 'electrode/.*', momentum: 'momentum/chunk',
    electron_stopping: 'electron/stopping/fit', mvv_dpd: 'mvv/.*', orient: 'orient/[bf]cc', pimd: 'pimd.*',
    polarize: 'polarize/.*', qeq: 'qeq/(dynamic|fire|point|shielded|slater|ctip)', shake: 'rattle',
    rigid: 'rigid/(?!meso).*', setforce: 'setforce/spin', temp_csvr: 'temp/csld', tgnh_drude: 'tgn.t/drude',
    ttm: 'ttm/.*', wall: 'wall/(colloid|harmonic.*|lj.*|lepton|morse|table)', wall_ees: 'wall/region/ees',
    smd_move_triangulated_surface: 'smd/move_tri_surf',
  },
  compute: {
    cluster_atom: '(aggregate|fragment)/atom', stress_atom: 'centroid/stress/atom', dipole: 'dipole/tip4p',
    dipole_chunk: 'dipole/tip4p/chunk', tally: '.*/tally', reduce: 'reduce/region', sna_atom: 'sna.*',
    stress_curvilinear: 'stress/(cylinder|spherical)', stress_mop: 'stress/mop/profile',
  },
  pair: {
    cs: '.*/cs', dielectric: '.*/dielectric', fep_soft: '.+/soft(/gapsys)?', mdf: '.*/mdf', hybrid: 'hybrid.*',
    zero: 'zero/coul', lepton: 'lepton/.*', airebo: 'airebo/.*|rebo', amoeba: 'hippo', bondval: 'bondval/vec',
    born: 'born/coul/.*', brownian: 'brownian/poly', buck: 'buck/coul/.*', buck_long: 'buck/long/.*',
    buck6d_coul_gauss: 'buck6d/.*', comb: 'comb3', coul_slater: 'coul/slater/.*', dpd: 'dpd/tstat',
    coul: 'coul/(?!diel|shield|tt).*|tip4p/.*', dpd_ext: 'dpd/ext/tstat', dpd_fdt: 'dpd/fdt/energy',
    eam_apip: 'eam.*/apip', eam: 'eam/.*', edip: 'edip/multi', mesodpd: '[emt]dpd.*', eff: 'eff/cut',
    gauss: 'gauss/cut', gran: 'gran/.*', gw: 'gw/zbl', hbond_dreiding: 'hbond/.*', charmm: 'lj/charmm.*',
    class2: 'lj/class2.*', lj: 'lj/cut', lj_cut_coul: 'lj/cut/coul/.*', dipole: 'lj/.*/dipole/.*',
    thole: 'lj/cut/thole/long', lj_cut_tip4p: 'lj/cut/tip4p/.*', lj_expand: 'lj/expand/coul/long',
    gromacs: 'lj/gromacs.*', lj_long: 'lj/long/.*', spica: 'lj/(spica|sdk).*', lj96: 'lj96/cut',
    lj_switch3_coulgauss_long: 'mm3/.*', lubricate: 'lubricate/poly', lubricateU: 'lubricateU/poly',
    meam: 'meam/(ms|c)', mesocnt: 'mesocnt/viscous', mie: 'mie/cut', morse: 'morse/.*', nb3b: 'nb3b/.*',
    nm: 'nm/.*', oxdna: 'oxdna/.*', oxdna2: 'oxdna2/.*', oxdna3: 'oxdna3/.*', oxrna2: 'oxrna2/.*',
    pace_apip: 'pace.*/apip', pace: 'pace/.*', peri: 'peri/.*', reaxff: 'reax.*', saip_metal: 'saip/.*',
    smatb: 'smatb/single', smd_triangulated_surface: 'smd/tri_surface', spin_dipole: 'spin/dipole/.*',
    spin_exchange: 'spin/exchange/.*', srp: 'srp/react', sw: 'sw/mod', tersoff: 'tersoff/table',
    tersoff_mod: 'tersoff/mod/c', vashishta: 'vashishta/table', lambda_input_apip: 'lambda/input/.*',
  },
  bond: { fene: 'fene/nm', oxdna: 'ox[dr]na.*' },
  angle: { class2: 'class2.+', spica: 'sdk' },
  dihedral: { charmm: 'charmmfsw', class2: 'class2xe', table: 'table/cut' },
};

function pageOf(kind: StyleKind, name: string): string {
  const shared = Object.entries(SHARED_PAGES[kind] ?? {}).find(([, names]) => new RegExp(`^(${names})$`).test(name));
  const own = shared?.[0] ?? name.replaceAll('/', '_');
  return ONE_PAGE[kind] ?? (kind === 'command' ? own : own === '' ? kind : `${kind}_${own}`);
}

export function manualUrl(kind: StyleKind, name: string): string {
  return `${MANUAL}/${pageOf(kind, plainName(kind, name))}.html`;
}

export function isManualUrl(url: string): boolean {
  return url.startsWith(MANUAL) && /^\/\w+\.html$/.test(url.slice(MANUAL.length));
}
