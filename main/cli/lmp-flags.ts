/** `lmp`'s command line. A flag's values run up to the next flag, so no general parser fits. */
import { MAX_THREADS } from '../../engine/kernels/kernels.ts';
import { ECHO_TARGETS, type EchoTarget } from '../../engine/output/log.ts';
import { ScriptError, suggest, UnsupportedError } from '../../language/errors.ts';
import { isFlag } from './variables.ts';

export interface LmpFlags {
  input?: string;
  log?: string;
  screen?: string;
  echo?: EchoTarget;
  threads?: number;
  help?: boolean;
  /** Commands to run in place of a script. */
  commands?: string;
  skipRuns?: boolean;
  readonly variables: Record<string, string[]>;
}

interface Flag {
  readonly names: readonly string[];
  /** How many values it takes at least. */
  readonly count: number;
  readonly takesMore?: boolean;
  apply(flags: LmpFlags, values: string[]): void;
}

/** For flags that only tune LAMMPS's own speed or its citation notices. */
const accept = (): void => {};

/** A flag that reads a restart file, its first value, and hands the other values to a command. */
function converter(target: string, count: number, command: (args: string[]) => string[]): Flag {
  // In quotes, spaces, # and $ in a file's name stay as they are.
  const line = (words: string[]): string =>
    words.map((word) => (/[\s#$&'"]/.test(word) ? `"""${word}"""` : word)).join(' ');
  return {
    names: [`-restart2${target}`, `-r2${target}`],
    count,
    takesMore: true,
    apply(flags, [restart, ...args]) {
      const remap = args[0] === 'remap' ? args.splice(0, 1) : [];
      flags.commands = `${line(['read_restart', restart, ...remap])}\n${line(command(args))}\n`;
    },
  };
}

const FLAGS: readonly Flag[] = [
  { names: ['-in', '-i'], count: 1, apply: (flags, [file]) => (flags.input = file) },
  { names: ['-log', '-l'], count: 1, apply: (flags, [file]) => (flags.log = file) },
  { names: ['-screen', '-sc'], count: 1, apply: (flags, [file]) => (flags.screen = file) },
  { names: ['-help', '-h', '--help'], count: 0, apply: (flags) => (flags.help = true) },
  { names: ['-skiprun', '-sr'], count: 0, apply: (flags) => (flags.skipRuns = true) },
  {
    names: ['-var', '-v'],
    count: 2,
    takesMore: true,
    apply: (flags, [name, ...values]) => (flags.variables[name] ??= values),
  },
  {
    names: ['-echo', '-e'],
    count: 1,
    apply(flags, [target]) {
      flags.echo = ECHO_TARGETS.find((known) => known === target);
      if (!flags.echo) throw new ScriptError(`-echo has no target ${target}.`, { hint: suggest(target, ECHO_TARGETS) });
    },
  },
  {
    names: ['--threads'],
    count: 1,
    apply(flags, [count]) {
      flags.threads = Number(count);
      if (!/^\d+$/.test(count) || flags.threads < 1 || flags.threads > MAX_THREADS) {
        throw new ScriptError(`--threads takes a number from 1 to ${MAX_THREADS}, not ${count}.`);
      }
    },
  },
  converter('data', 2, (args) => ['write_data', ...args, 'noinit']),
  converter('dump', 4, (args) => ['write_dump', ...args]),
  converter('info', 1, (args) => ['info', 'system', 'groups', 'computes', 'fixes', ...args]),
  { names: ['-suffix', '-sf', '-package', '-pk'], count: 1, takesMore: true, apply: accept },
  { names: ['-cite', '-c'], count: 1, apply: accept },
  { names: ['-nocite', '-nc', '-nonbuf', '-nb'], count: 0, apply: accept },
];

const LAMMPS_ONLY = `-kokkos -k -mdi -mpicolor -m -partition -p -plog -pl -pscreen -ps -reorder -ro`.split(/\s+/);

export function parseLmpFlags(args: readonly string[]): LmpFlags {
  const flags: LmpFlags = { variables: Object.create(null) as LmpFlags['variables'] };
  for (let next = 0; next < args.length;) {
    const name = args[next++];
    const flag = FLAGS.find(({ names }) => names.includes(name));
    if (!flag && LAMMPS_ONLY.includes(name)) throw new UnsupportedError(`the flag ${name}`);
    if (!flag) {
      const hint = isFlag(name)
        ? suggest(
            name,
            FLAGS.map(({ names }) => names[0]),
          )
        : 'A script is given as: -in FILE';
      throw new ScriptError(`There is no flag ${name}.`, { hint });
    }
    const values = args.slice(next, (next += flag.count));
    if (values.length < flag.count)
      throw new ScriptError(`${name} needs ${flag.count === 1 ? 'a value' : `${flag.count} values`}.`);
    while (flag.takesMore && next < args.length && !isFlag(args[next])) values.push(args[next++]);
    flag.apply(flags, values);
  }
  return flags;
}
