/** A negative number is not one. */
export const isFlag = (word: string): boolean => /^-[^\d.]/.test(word);

/** As in `lmp`, the values of a `-var` run up to the next flag, and its first value may be negative. */
export function takeVariables(
  args: string[],
  usage: string,
): { variables: Record<string, string[]>; others: string[] } {
  const variables = new Map<string, string[]>();
  const others: string[] = [];
  for (let i = 0; i < args.length;) {
    if (args[i] !== '-var' && args[i] !== '-v') {
      others.push(args[i++]);
      continue;
    }
    const start = i + 2;
    if (start >= args.length) throw new Error(`-var takes a name and at least one value.\n${usage}`);
    for (i = start + 1; i < args.length && !isFlag(args[i]);) i++;
    if (!variables.has(args[start - 1])) variables.set(args[start - 1], args.slice(start, i));
  }
  return { variables: Object.fromEntries(variables), others };
}
