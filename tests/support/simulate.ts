// Runs scripts in the engine, each in a folder that goes when the test ends.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Engine } from '../../engine/engine.ts';
import { drain } from '../../engine/observer.ts';
import { ScriptError } from '../../language/errors.ts';

/** A folder with these files, by name. */
export function scratch(files = {}) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'lampion-test-'));
  onTestFinished(() => fs.rmSync(directory, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), contents);
  }
  return directory;
}

/** `rows` are the thermo rows as { Step: 0, Temp: 1.44, ... }. `run` executes more commands. */
export function simulate(script, { files = {}, directory = scratch(files), threads = 1, ...options } = {}) {
  let names = [];
  const result = {
    directory,
    screen: '',
    rows: [],
    warnings: [],
    get world() {
      return result.engine.session.world;
    },
    run(text) {
      drain(result.engine.execute({ name: 'in.test', text, path: path.join(directory, 'in.test') }));
      return result;
    },
    read: (name) => fs.readFileSync(path.join(directory, name), 'utf8'),
    engine: undefined,
  };
  const observer = {
    screen: (text) => (result.screen += text),
    warning: (warning) => result.warnings.push(warning),
    thermoHeader: ({ columns }) => (names = columns.map(({ name }) => name)),
    thermoRow: (values) => result.rows.push(Object.fromEntries(names.map((name, k) => [name, values[k]]))),
  };
  result.engine = new Engine({ directory, threads: { exactly: threads }, log: null, observer, ...options });
  onTestFinished(() => result.engine.close());
  return result.run(script);
}

/** These thermo columns after so many steps, not divided by the number of atoms. */
export const lastValues = (script, columns, steps = 0) =>
  Object.values(simulate(`${script}\nthermo_style custom ${columns}\nthermo_modify norm no\nrun ${steps}`).rows.at(-1));

/** The error that a script ends with, with the line and the text that it underlines. */
export function failure(script, options) {
  try {
    simulate(script, options);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const { message, hint, place } = error;
    const underlined = place?.lineText.slice(place.column - 1, place.column - 1 + place.length);
    return { name: error.name, message, hint, file: place?.file, line: place?.line, underlined };
  }
  return expect.unreachable('The script ran without an error.');
}

export function expectRelative(actual, expected, tolerance, label = '') {
  expect(Math.abs(actual - expected), `${label} is ${actual}, not ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

/** A Lennard-Jones crystal of 4 cells³ atoms, at rest. */
export function crystal(cells = 4, types = 1) {
  return `units lj
lattice fcc 0.8442
region box block 0 ${cells} 0 ${cells} 0 ${cells}
create_box ${types} box
create_atoms 1 box
mass * 1.0
pair_style lj/cut 2.5
pair_coeff * * 1.0 1.0
`;
}

/** The same, hot enough to melt, and ready to run. */
export function melt(cells = 4, temperature = 1.44) {
  return `${crystal(cells)}velocity all create ${temperature} 87287 loop geom
neigh_modify every 20 delay 0 check no
fix 1 all nve
`;
}
