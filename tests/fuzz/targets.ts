// What is fuzzed. A target makes an input from dice, and `attempt` throws unless it gives a result or a located error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { Engine } from '../../engine/engine.ts';
import { ScriptError } from '../../language/errors.ts';
import { folds, format, LanguageService, outline, roleTokens } from '../../language/service/service.ts';
import { diskView } from '../../main/lsp/disk.ts';
import { LogParser } from '../../main/tables/lammps-log.ts';
import { MORE_POTENTIALS, SAMPLES } from '../inputs/samples.ts';
import { WATER } from '../support/molecules.ts';
import { generatedScript } from './commands.ts';
import { mutatedBytes, mutatedText } from './mutations.ts';

/** A loop or a long run is no hang, as it can be stopped at any of these. */
const CHECKPOINTS = 150;

function inFolder(files, work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lampion-fuzz-'));
  try {
    for (const [name, contents] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), contents);
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** A dry run executes no shell command, and whatever it writes goes to a scratch folder of its own. */
function execute(text, directory, dry = false) {
  const engine = new Engine({ directory, threads: 1, log: null, dry });
  try {
    let count = 0;
    for (const checkpoint of engine.execute({ name: 'in.fuzz', text }))
      if (checkpoint === 'shell' || ++count > CHECKPOINTS) break;
  } finally {
    engine.close();
  }
}

function run({ script, dry }, folder) {
  try {
    execute(script, folder, dry);
    return 'result';
  } catch (error) {
    if (!(error instanceof ScriptError) || !error.place || /\bundefined\b|\[object/.test(error.message)) throw error;
    return 'error';
  }
}

function check({ script: text, cursor }, folder) {
  const service = new LanguageService(
    builtinDefinitions(),
    diskView((file) => file.startsWith(folder)),
  );
  const script = { name: 'in.fuzz', path: path.join(folder, 'in.fuzz'), folder, text };
  const analysis = service.analyze(script);
  for (const { source, range, message } of analysis.findings)
    if (!(range.start >= 0 && range.start <= range.end && range.end <= source.text.length))
      throw new Error(`Misplaced: ${message}`);
  const offset = Math.floor(cursor * text.length);
  service.complete(script, offset, [analysis]);
  service.signature(script, offset, [analysis]);
  service.hover(analysis, script, offset);
  for (const view of [outline, roleTokens]) view(analysis, script);
  folds(script);
  format(text);
  return analysis.findings.some(({ severity }) => severity === 'error') ? 'error' : 'result';
}

function readLog({ files: { f } }) {
  let [width, rows] = [0, 0];
  const row = ({ length }) => {
    if (length !== width) throw new Error(`A row has ${length} values for ${width} columns.`);
    rows++;
  };
  const parser = new LogParser({ header: ({ length }) => (width = length), row });
  for (let at = 0; at < f.length; at += 97) parser.push(f.slice(at, at + 97));
  parser.end();
  return rows > 0 ? 'result' : 'error';
}

const MOLECULES = `units real
atom_style full
region box block -6 6 -6 6 -6 6
create_box 2 box bond/types 1 angle/types 1
molecule m water
create_atoms 0 random 3 1 NULL mol m 1 overlap 2
mass * 8
labelmap atom 1 O 2 H
pair_style lj/cut/coul/cut 4
pair_coeff * * 0.1 2
bond_style harmonic
bond_coeff 1 100 1
angle_style harmonic
angle_coeff 1 50 106
group oxygens type 1
compute drift all msd
fix bath all nvt temp 300 300 100
thermo 1
`;

const FLOW = `variable i loop 3
variable names index a "b c" d
variable half equal v_i/2
variable padded format half %8.3f
label top
if "$i == 1 && !(\${half} > 2)" then "print 'first \${names}'" &
  elif "$i < 3" "variable text string $(v_half^2:%.3f)" else "jump SELF done"
print """two
lines \${padded}""" append out screen no # and a remark
next i names
jump SELF top
label done
include part
`;

const FORMULAS = [
  'equal "-2^3 + sqrt(abs(-4.5e1)) * (1 < 2 || !0) % 7 - atan2(1, PI) + ternary(step > 0, ramp(0, 1), random(0, 1, 5))"',
  'equal "xcm(oxygens, x) + count(all, box) + c_thermo_press[2] + x[1] + is_defined(group, all) + extract_setting(dimension)"',
  'equal "sum(c_drift) + stagger(10, 2) + logfreq(1, 3, 10) + stride(1, 9, 2) + label2type(atom, H) + v_v[2]"',
  'atom "mass * (vx^2 + vy^2) * gmask(oxygens) + rmask(box) * normal(0, 1, 7) + (type == 1) * q"',
  'vector "sort(v_v) * 2 + v_v[1]"',
];

let written;

/** Files that the engine writes for a small molecular system. */
function seeds() {
  const script = `${MOLECULES}log log
run 2
thermo_style multi
run 1
thermo_style yaml
run 1
log none
write_data data
write_restart restart
write_dump all custom dump.bin id type x y z`;
  return (written ??= inFolder({ water: WATER }, (folder) => {
    execute(script, folder);
    const read = (name) => [name, fs.readFileSync(path.join(folder, name))];
    const files = Object.fromEntries(fs.readdirSync(folder).map(read));
    // Times differ from run to run, and the same seed must give the same input.
    return {
      ...files,
      log: String(files.log).replace(/(CPU = +|Loop time of )\S+|^(Performance|\S+% CPU|\w+ +\|).*/gm, '$11'),
    };
  }));
}

const SCRIPTS = [
  FLOW,
  `${MOLECULES}dump d all custom 1 out id x\nminimize 0 0 2 2\nrun 2\n`,
  ...Object.values(SAMPLES).map(({ script }) => script('f')),
];

function script(random) {
  const text = mutatedText(random.pick([SCRIPTS[0], SCRIPTS[1], random.pick(SCRIPTS)]), random);
  const files = { water: WATER, part: SAMPLES.include.text, f: SAMPLES.data.text };
  return { script: text, files, dry: true, cursor: random.below(100) / 99 };
}

const ALL_SAMPLES = { ...SAMPLES, ...MORE_POTENTIALS };

const sample =
  (...names) =>
  (random) => {
    const { text, script } = ALL_SAMPLES[random.pick(names)];
    const f = random.chance(0.05) ? mutatedBytes(gzipSync(text), random) : mutatedText(text, random);
    return { script: script('f'), files: { f } };
  };

const STYLES = MOLECULES.replace(/^(?!units|\w+_style).*\n/gm, '');

export const TARGETS = {
  script: [script, run],
  command: [(random) => ({ script: generatedScript(random), files: { water: WATER } }), run],
  formula: [
    (random) => {
      const [, style, formula] = /^(\w+) "(.*)"/.exec(random.pick(FORMULAS));
      const use = style === 'atom' ? 'compute r all reduce sum v_f\nprint $(c_r)' : 'print ${f}';
      const definitions = `variable v vector [3,1,2]\nvariable f ${style} """${mutatedText(formula, random)} """`;
      return { script: `${MOLECULES}run 0\n${definitions}\n${use}`, files: { water: WATER }, dry: true };
    },
    run,
  ],
  data: [
    (random) =>
      random.chance(0.3)
        ? sample('data')(random)
        : { script: `${STYLES}read_data f\nrun 0`, files: { f: mutatedText(String(seeds().data), random) } },
    run,
  ],
  dump: [
    (random) =>
      random.chance(0.6)
        ? sample('dump', 'XYZ')(random)
        : {
            script: `${MOLECULES}rerun f dump x y z`,
            files: { water: WATER, f: mutatedBytes(seeds()['dump.bin'], random) },
          },
    run,
  ],
  restart: [
    (random) => ({
      script: 'read_restart f\ncompute drift all msd\nfix bath all nvt temp 300 300 100\nrun 1\nwrite_data out',
      files: { f: mutatedBytes(seeds().restart, random) },
    }),
    run,
  ],
  potential: [sample('eam', 'eam/alloy', 'Stillinger-Weber', 'tersoff', 'vashishta'), run],
  table: [sample('pair table', 'bond table'), run],
  molecule: [sample('molecule', 'JSON molecule'), run],
  'other files': [sample('file variable', 'atomfile variable', 'rigid bodies', 'STL'), run],
  log: [(random) => ({ files: { f: mutatedText(seeds().log, random) } }), readLog],
  checker: [
    (random) =>
      random.chance(0.5)
        ? script(random)
        : { script: mutatedText(generatedScript(random), random), files: {}, cursor: 0.98 },
    check,
  ],
};

/** Gives `result` or `error`. The time limit can interrupt code that never yields. */
export function attempt(judge, input, seconds) {
  return inFolder(input.files, (folder) =>
    runInNewContext('work()', { work: () => judge(input, folder) }, { timeout: 1000 * seconds }),
  );
}
