/** The names of LAMMPS's own commands and styles, to tell one that this engine lacks from a misspelling. */
import type { StyleKind } from './grammar/shape.ts';

const NAMES: Partial<Record<StyleKind, string>> = {
  command: `
    angle_coeff angle_style atom_modify atom_style balance bond_coeff bond_style bond_write boundary box change_box
    clear comm_modify comm_style compute compute_modify create_atoms create_bonds create_box delete_atoms delete_bonds
    dielectric dihedral_coeff dihedral_style dimension displace_atoms dump dump_modify echo fix fix_modify geturl
    group hyper if improper_coeff improper_style include info jump kim kim_init kim_interactions kim_param
    kim_property kim_query kspace_modify kspace_style label labelmap lattice log mass min_modify min_style minimize
    molecule neb neigh_modify neighbor newton next package pair_coeff pair_modify pair_style pair_write partition prd
    print processors python quit read_data read_dump read_restart region replicate rerun reset_atom_ids reset_atoms
    reset_ids reset_mol_ids reset_timestep run run_style set shell special_bonds suffix tad temper temper/grem
    temper/npt thermo thermo_modify thermo_style timer timestep uncompute undump unfix units variable velocity
    write_coeff write_data write_dump write_restart`,
  atom: `
    angle atomic body bond charge dipole ellipsoid full hybrid line molecular peri sphere template tri`,
  pair: `
    adp agni airebo airebo/morse atm beck body/nparticle body/rounded/polygon body/rounded/polyhedron bop born
    born/coul/dsf born/coul/dsf/cs born/coul/long born/coul/long/cs born/coul/msm born/coul/wolf born/coul/wolf/cs
    brownian brownian/poly buck buck/coul/cut buck/coul/long buck/coul/long/cs buck/coul/msm buck/long/coul/long
    buck/mdf colloid comb comb3 cosine/squared coul/cut coul/cut/global coul/debye coul/diel coul/dsf coul/exclude
    coul/long coul/long/cs coul/msm coul/slater/cut coul/slater/long coul/streitz coul/wolf coul/wolf/cs dsmc e3b eam
    eam/alloy eam/cd eam/cd/old eam/fs eam/he edip edip/multi eim extep gauss gauss/cut gayberne gran/hertz/history
    gran/hooke gran/hooke/history granular gw gw/zbl hbond/dreiding/lj hbond/dreiding/morse hybrid hybrid/overlay
    hybrid/scaled kim lcbop lennard/mdf line/lj list lj/charmm/coul/charmm lj/charmm/coul/charmm/implicit
    lj/charmm/coul/long lj/charmm/coul/msm lj/charmmfsw/coul/charmmfsh lj/charmmfsw/coul/long lj/class2
    lj/class2/coul/cut lj/class2/coul/long lj/class2/coul/long/cs lj/cubic lj/cut lj/cut/coul/cut lj/cut/coul/debye
    lj/cut/coul/dsf lj/cut/coul/long lj/cut/coul/long/cs lj/cut/coul/msm lj/cut/coul/wolf lj/cut/dipole/cut
    lj/cut/dipole/long lj/cut/tip4p/cut lj/cut/tip4p/long lj/expand lj/expand/coul/long lj/gromacs
    lj/gromacs/coul/gromacs lj/long/coul/long lj/long/dipole/long lj/long/tip4p/long lj/mdf lj/relres lj/sf
    lj/sf/dipole/sf lj/smooth lj/smooth/linear lj96/cut local/density lubricate lubricate/poly lubricateU
    lubricateU/poly meam/spline meam/sw/spline mie/cut momb morse morse/smooth/linear nb3b/harmonic nm/cut
    nm/cut/coul/cut nm/cut/coul/long peri/eps peri/lps peri/pmb peri/ves polymorphic python reax rebo resquared soft
    srp sw table tersoff tersoff/mod tersoff/mod/c tersoff/table tersoff/zbl tip4p/cut tip4p/long tracker tri/lj ufm
    vashishta vashishta/table wf/cut yukawa yukawa/colloid zbl zero`,
  region: `
    block cone cylinder ellipsoid intersect plane prism sphere union`,
  fix: `
    accelerate/cos adapt addforce append/atoms atom/swap ave/atom ave/chunk ave/correlate ave/histo ave/histo/weight
    ave/spatial ave/spatial/sphere ave/time aveforce balance bond/break bond/create bond/create/angle bond/swap
    box/relax charge/regulation cmap deform deposit dt/reset efield ehex enforce2d evaporate external freeze gcmc
    gravity grem halt heat hyper/global hyper/local imd indent ipi langevin lineforce momentum move msst neb nph
    nph/asphere nph/body nph/sphere nphug npt npt/asphere npt/body npt/sphere nve nve/asphere nve/asphere/noforce
    nve/body nve/limit nve/line nve/noforce nve/sphere nve/tri nvt nvt/asphere nvt/body nvt/sllod nvt/sphere
    pair/tracker pimd planeforce poems pour press/berendsen print property/atom python python/invoke python/move
    qeq/comb qeq/dynamic qeq/fire qeq/point qeq/shielded qeq/slater rattle recenter restrain rigid rigid/nph
    rigid/nph/small rigid/npt rigid/npt/small rigid/nve rigid/nve/small rigid/nvt rigid/nvt/small rigid/small setforce
    shake spring spring/chunk spring/self srd store/force store/state temp/berendsen temp/rescale tfmc
    thermal/conductivity tune/kspace vector viscous wall/body/polygon wall/body/polyhedron wall/colloid wall/gran
    wall/gran/region wall/harmonic wall/lj1043 wall/lj126 wall/lj93 wall/morse wall/piston wall/reflect wall/region
    wall/srd widom`,
  compute: `
    aggregate/atom angle angle/local angmom/chunk body/local bond bond/local centro/atom centroid/stress/atom
    chunk/atom chunk/spread/atom cluster/atom cna/atom com com/chunk contact/atom coord/atom damage/atom dihedral
    dihedral/local dilatation/atom dipole dipole/chunk displace/atom erotate/asphere erotate/rigid erotate/sphere
    erotate/sphere/atom event/displace fabric fragment/atom global/atom group/group gyration gyration/chunk heat/flux
    improper improper/local inertia/chunk ke ke/atom ke/rigid msd msd/chunk omega/chunk orientorder/atom pair
    pair/local pe pe/atom plasticity/atom pressure property/atom property/chunk property/local rdf reduce reduce/chunk
    reduce/region rigid/local slice stress/atom temp temp/asphere temp/body temp/chunk temp/com temp/cs temp/deform
    temp/partial temp/profile temp/ramp temp/region temp/sphere torque/chunk vacf vcm/chunk viscosity/cos voronoi/atom`,
  dump: `
    atom atom/gz atom/zstd cfg cfg/gz cfg/zstd custom custom/gz custom/zstd image local local/gz local/zstd movie
    netcdf xyz xyz/gz xyz/zstd yaml`,
  minimizer: `
    cg fire fire/old hftn quickmin sd`,
  variable: `
    atom atomfile delete equal file format getenv index internal loop python string timer uloop universe vector world`,
  thermoStyle: `
    custom multi one yaml`,
};

export function lammpsNames(kind: StyleKind): string[] {
  return NAMES[kind]?.trim().split(/\s+/) ?? [];
}
