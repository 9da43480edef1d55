/** Sums weighted by atom ID, so that a force or a share of the energy on the wrong atom shows. */
export const PROBES = `compute e all pe/atom
compute s all stress/atom NULL
variable f atom sin(id)*fx+cos(id)*fy+sin(2*id)*fz
variable e atom sin(id)*c_e
variable s atom sin(id)*(c_s[1]+2*c_s[2]+3*c_s[3]+4*c_s[4]+5*c_s[5]+6*c_s[6])
compute probes all reduce sum v_f v_e v_s
thermo_style custom step pe evdwl ecoul elong ebond eangle edihed eimp pxx pyy pzz pxy pxz pyz fnorm c_probes[*]`;
