/** Tells files of atoms by their beginning, since LAMMPS puts no rule on their names. */
export const isTrajectoryText = (head: string): boolean =>
  (/^\s*ITEM: (TIME|UNITS)/.test(head) && !head.includes('NUMBER OF ENTRIES')) ||
  /^\s*\d+[ \t]*\n.*\n[ \t]*\S+([ \t]+\S*\d\S*){3}/.test(head);

export const isDataText = (head: string): boolean => /^[ \t]*\d+[ \t]+atom types\b/m.test(head);
