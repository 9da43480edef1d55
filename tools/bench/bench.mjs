// `npm run bench [-- WORD...]`: times Lampion and its peer in turn, and prints medians of times and ratios. Words
// choose the cases whose names contain them. Each file in subjects/ exports `cases`; see measure.mjs for their form.
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { measure } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
});
const folder = new URL('subjects/', import.meta.url);
const subjects = await Promise.all(fs.readdirSync(folder).map((name) => import(new URL(name, folder))));
const chosen = subjects
  .flatMap(({ cases }) => cases)
  .filter(({ name }) => positionals.every((word) => name.includes(word)));
if (chosen.length === 0) throw new Error(`No case has ${positionals.join(' and ')} in its name.`);

const width = Math.max(...chosen.map(({ name }) => name.length));
const line = (name, ...cells) =>
  console.log([name.padEnd(width), ...cells.map((cell) => cell.padStart(10))].join(' ').trimEnd());
const time = (seconds) =>
  seconds === undefined ? '' : seconds < 1 ? `${(1000 * seconds).toFixed(1)} ms` : `${seconds.toFixed(3)} s`;

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}; medians of ${values.rounds}\n`,
);
line('', 'Lampion', 'Peer', 'Ratio', 'Quartiles', 'Target');
for (const subject of chosen) {
  const {
    ours,
    peer,
    quartiles: [low, middle, high] = [],
  } = await measure(subject, Math.min(Number(values.rounds), subject.rounds ?? Infinity));
  const { name, ratio, limit, unit } = subject;
  const show = unit ? (amount) => `${amount.toFixed(1)} ${unit}` : time;
  const met = ratio ? middle >= ratio : !(ours > limit);
  line(
    name,
    show(ours),
    time(peer),
    middle?.toFixed(2) ?? '',
    peer ? `${low.toFixed(2)}-${high.toFixed(2)}` : '',
    ratio?.toFixed(2) ?? show(limit),
    met ? '' : 'missed',
  );
}
