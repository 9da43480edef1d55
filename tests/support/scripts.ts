/** Eight lines that set up a simulation which is ready to run. */
export const READY = `units real
region box block 0 20 0 20 0 20
create_box 2 box
mass * 12
pair_style lj/cut 8
pair_coeff * * 0.1 3
group mobile type 1
fix move all nve
`;
