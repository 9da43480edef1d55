/** Functions that ask about files, labels and the machine. */
import fs from 'node:fs';
import { suggest } from '../../../../language/errors.ts';
import { choice, id, isNumber, spellingOfNumber, text, TYPE_KINDS } from '../../../../language/grammar/index.ts';
import { operatingSystem } from '../../../output/reports.ts';
import { column, type Value } from '../values.ts';
import { defineFunction } from './define.ts';

export const nextValue = defineFunction({
  name: 'next',
  summary: 'The value of a file- or atomfile-style variable, which then goes on to its next one.',
  args: { name: id('variable', { late: true }) },
  create:
    ({ name }, site) =>
    (evaluation) => {
      const { variables } = site.session;
      const { style } =
        variables.get(name) ??
        site.fail(`There is no variable ${name}`, 'A variable is removed when its file has no more values.');
      let value: Value;
      if (style === 'atomfile') {
        site.requireAtoms(evaluation);
        value = column(variables.perAtom(name, site.system.groups.all));
      } else if (style === 'file') {
        const word = variables.text(name);
        value = isNumber(word)
          ? Number(word)
          : site.fail(`Variable ${name} is "${word}", which is not a number`, spellingOfNumber(word));
      } else return site.fail(`next takes a file- or atomfile-style variable, but ${name} has style ${style}`);
      variables.advance(name);
      return value;
    },
});

function isReadableFile(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return !fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const isFile = defineFunction({
  name: 'is_file',
  summary: '1 if a file exists and can be read, else 0.',
  args: { name: text('file name') },
  create:
    ({ name }, { session }) =>
    () =>
      +isReadableFile(session.files.resolve(name)),
});

export const isOs = defineFunction({
  name: 'is_os',
  summary: "1 if a regular expression matches the operating system's name, release and processor, else 0.",
  args: { pattern: text('regular expression, such as ^Windows') },
  create({ pattern }, site) {
    try {
      const matches = +new RegExp(pattern).test(operatingSystem());
      return () => matches;
    } catch {
      return site.fail(`${pattern} is not a regular expression`);
    }
  },
});

export const isTimeout = defineFunction({
  name: 'is_timeout',
  summary: '1 once the limit of timer timeout has passed or fix halt has ended a run, else 0.',
  args: {},
  create:
    (_, { session }) =>
    () =>
      +session.world.timer.expired,
});

const LABEL = { kind: choice('kind of type', TYPE_KINDS), label: text('type label') };

export const labelToType = defineFunction({
  name: 'label2type',
  summary: 'The number of the type that has a label.',
  args: LABEL,
  create:
    ({ kind, label }, site) =>
    () => {
      const types = site.session.world.labels.of(kind);
      return types.get(label) ?? site.fail(`No ${kind} type has the label ${label}`, suggest(label, types.keys()));
    },
});

export const isTypeLabel = defineFunction({
  name: 'is_typelabel',
  summary: '1 if some type has this label, else 0.',
  args: LABEL,
  create:
    ({ kind, label }, { session }) =>
    () =>
      +session.world.labels.of(kind).has(label),
});
