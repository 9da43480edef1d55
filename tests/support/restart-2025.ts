// tests/fixtures/2025.restart was written by LAMMPS (10 Sep 2025) from `WRITING`, with `solution()` as solution.data.
import { SOLUTION } from './solution.ts';

/** What a restart file does not keep. */
export const AGAIN = `fix held all shake 1e-10 50 0 b O-H a 2
fix bath all nvt temp 300 300 50
compute moved all msd
compute own all property/atom i_rank d_weight
variable own atom id*(c_own[1]+c_own[2])
compute sum all reduce sum v_own
thermo_style custom step time temp evdwl ecoul emol press f_bath c_moved[4] c_sum
thermo_modify format float %.15g
thermo 10
`;

export const PROPERTIES = 'fix own all property/atom i_rank d_weight\n';

export const WRITING = `${SOLUTION}group far molecule > 5
delete_atoms group far
group far delete
labelmap atom 1 C 2 HC 3 O 4 HO
labelmap bond 3 O-H
group oxygen type O
${PROPERTIES}set group oxygen i_rank -3 d_weight 0.5
${AGAIN}run 10
timestep 0.5
run 10
write_restart 2025.restart
run 20
`;
