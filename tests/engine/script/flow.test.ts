import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { renderDiagnostic, ScriptError } from '../../../language/errors.ts';
import { crystal, failure, melt, simulate } from '../../support/simulate.ts';

const lines = (script, options) => simulate(script, options).screen.trimEnd().split('\n').slice(1);

describe('variables', () => {
  test('one that is used up is removed, and one jump is passed over', () => {
    const script =
      'label top\nvariable i loop 9 10 pad\nprint $i\nnext i\njump SELF top\nprint $(is_defined(variable,i))';
    expect(lines(script)).toEqual(['09', '10', '0']);
  });

  test('-var wins over an index or file variable, whose file is then not needed', () => {
    const script = 'variable a index 1\nvariable b file missing\nprint "$a $b"\nnext a\nprint $a';
    expect(lines(script, { variables: { a: ['x', 'y'], b: ['z'] } })).toEqual(['x z', 'y']);
  });

  test('a file is followed as the script adds to it', () => {
    expect(lines('print 1 file f screen no\nvariable f file f\nprint 2 append f screen no\nnext f\nprint $f')).toEqual([
      '2',
    ]);
  });

  test('clear keeps variables, but not values that belong to atoms', () => {
    const script = `${crystal(1)}variable a atomfile a\nvariable t timer\nclear
      print "$(is_defined(variable,a)) $(v_t>0) $(extract_setting(box_exist))"`;
    expect(lines(script, { files: { a: '1\n1 2' } }).at(-1)).toBe('0 1 0');
  });

  test.each([
    ['variable a equal 1\nvariable a string x', 'Variable a already has style equal.', 'string'],
    ['variable a equal 1\nnext a', 'Variable a has style equal, but a list of values', 'a'],
    ['variable a loop 0', 'A loop from 1 to 0 has no values.', '0'],
    ['variable a world 1 2', 'there is only one partition', '2'],
    ['variable a equal 1 + 2', 'variable equal has an argument too many: +.', '+'],
    ['variable a python f', "Lampion's engine does not have the variable style python.", 'python'],
    ['variable a file empty', 'empty has no values in it.', 'empty'],
    [`${crystal(1)}variable a atomfile short`, 'short ends after 1 of the 2 values that line 2 announces.', 'short'],
    [`${crystal(1)}variable a atomfile far`, 'far line 2 must have an atom ID from 1 to 4, but it has: 5 1.0', 'far'],
    ['jump SELF lop\nlabel loop', 'in.test has no label lop.', 'lop'],
    ['if 1 then else quit', 'There must be a command before else.', 'else'],
    ['variable c index "if 1 then $c"\nif 1 then "$c"', 'never ends', '$c'],
    [`variable c index "if 1 then '$c'"\n$c`, 'Commands are nested more than 100 deep.', '$c'],
    ['include self', 'Included scripts are nested more than 16 deep.', 'self'],
    [`${crystal(1)}reset_timestep 10\nrun 5 upto`, 'already at step 10', '5'],
    [`${crystal(1)}run 5 stop 4`, "stop cannot be before the run's last step, 5.", '4'],
    [`${melt(1)}run 4 every 2 clear`, 'A run cannot go on after clear.', 'clear'],
    ['timer timeout soon', 'The time limit must look like', 'soon'],
  ])('%j is refused', (script, message, underlined) => {
    const files = { empty: '# nothing\n', short: '\n2\n1 1.0', far: '1\n5 1.0', self: 'include self' };
    expect(failure(script, { files })).toMatchObject({ message: expect.stringContaining(message), underlined });
  });
});

describe('places', () => {
  test.each([
    ['timestep &\n  fast', 2, 'fast'],
    ['\r\n\r\ntimestep\tfast # why', 3, 'fast'],
    ['variable v index "1 2"\ntimestep ${v}', 2, '${v}'],
    ['variable v index "a long value"\nvariable w index ${v} $(1/0)', 2, '$(1/0)'],
    ['print """one\ntwo ${none}"""', 2, '${none}'],
    ['if "1 == 1" then &\n "timestep 1" &\n "timestep fast"', 3, 'fast'],
    ['if 0 then "timestep fast" &\n else "timestep fast"', 2, 'fast'],
    [`if 1 then "if 1 then 'timestep fast'"`, 1, 'fast'],
    ['variable x index a\nif "$x > 1" then quit', 2, '"$x > 1"'],
    [
      'variable none equal 1\nvariable e equal 2*v_none*count(none)\nregion r block 0 1 0 1 0 1\ncreate_box 1 r\nprint $e',
      2,
      'none',
    ],
    ['print "open', 1, '"open'],
    [`${melt(1)}fix p all print 2 "is $(1/(step-4))"\nrun 9`, 12, '$(1/(step-4))'],
  ])('%j', (script, line, underlined) => expect(failure(script)).toMatchObject({ line, underlined }));

  test('a word is found as a whole, and not inside another', () => {
    const script = `${crystal(1)}variable e equal 2*mass(all)*count(a)\nprint $e`;
    expect(() => simulate(script)).toThrow(expect.objectContaining({ place: expect.objectContaining({ column: 36 }) }));
  });

  test('an error in an included script names that script', () => {
    expect(failure('include a', { files: { a: '\nbogus' } })).toMatchObject({
      file: 'a',
      line: 2,
      underlined: 'bogus',
    });
  });

  test('the text of an error has the line with its word underlined', () => {
    const place = { file: 'in', line: 7, column: 7, length: 3, lineText: '\tmass bad' };
    expect(renderDiagnostic('ERROR', { message: 'No.', hint: 'Try.', place })).toBe(
      'ERROR: No.\nTry.\n  --> in:7\n   7 | \tmass bad\n     | \t     ^^^\n',
    );
  });
});

test('an endless loop ends when the host asks', () => {
  const { engine } = simulate('');
  const task = engine.execute({ name: 'loop', text: 'jump SELF' });
  for (let k = 0; k < 1000; k++) expect(task.next().done).toBe(false);
  engine.stop();
  expect(task.next().done).toBe(true);
});

test('a jump to the main script by name uses the text that is running', () => {
  const script = 'variable i loop 2\nprint $i\nnext i\njump in.test';
  expect(lines(script, { files: { 'in.test': 'print saved' } })).toEqual(['1', '2']);
});

test.each([
  ['CRLF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['a stray byte', (text) => Buffer.concat([Buffer.from(`\ufeff${text}\n# `), Buffer.of(0xe9)])],
  ['gzip', (text) => gzipSync(text)],
])('included scripts and value files may have %s', (_, save) => {
  const files = {
    inner: save('variable f file values\nprint &\n"$f Å"\nnext f\nprint $(v_f)'),
    values: save('one\n2\n'),
  };
  expect(lines('include inner', { files })).toEqual(['one Å', '2']);
});

test('log and echo decide where commands and output go', () => {
  const { read, screen } = simulate('log a\nprint one\nlog none\nprint two\necho screen\nlog a append\nprint three');
  expect(read('a')).toBe('print one\none\nlog none\nthree\n');
  expect(screen).toContain('one\ntwo\nlog a append\nprint three\nthree\n');
});

test('reset_timestep moves the time as LAMMPS 10 Sep 2025 does', () => {
  const script = `${crystal(1)}${['100', '50', '60 time 7'].map((to) => `reset_timestep ${to}\nprint $(time)\n`).join('')}`;
  expect(lines(script).slice(-3)).toEqual(['0.5', '0', '7']);
});

test('after the time limit runs are skipped, until it is lifted', () => {
  const { rows, screen } = simulate(
    `${melt(1)}timer timeout 0\nrun 5 every 1 "print no"\ntimer timeout 1:00:00\nrun 3`,
  );
  expect(rows.map(({ Step }) => Step)).toEqual([0, 3]);
  expect(screen).toContain('Skipping this run, as the time limit has passed\n');
  expect(screen).not.toMatch(/^no$/m);
});

test('info lists what is defined', () => {
  const { read } = simulate(`${melt(1)}variable a equal 1+2\ndump d all atom 7 out\ninfo all out overwrite info.txt`);
  for (const line of [
    /^Atoms += +4, +types = +1, +style = lj\/cut$/m,
    /^ +1 +1: is set$/m,
    /^Fix\[ +0\]: +1, +style = nve, +group = all$/m,
    /^Dump\[ +0\]: +d, +file = out, .* every = 7$/m,
    /^Variable\[ +0\]: a, +style = equal, +def = 1\+2$/m,
    /^Integrate styles:\nverlet$/m,
  ])
    expect(read('info.txt')).toMatch(line);
});

describe('shell', () => {
  test('acts on files from the folder of the script, and warns of failures', () => {
    const { directory, read, warnings } = simulate(`shell mkdir a/b gone
      print text file f screen no
      print text file g screen no
      shell mv f a
      shell rm -f g none
      shell rmdir gone a
      shell cd a
      shell cd nowhere
      shell mv f b/moved`);
    expect(fs.readdirSync(directory)).toEqual(['a']);
    expect(read('a/b/moved')).toBe('text\n');
    expect(warnings.map(({ message }) => message)).toEqual([
      'shell rmdir failed for a: it is not empty.',
      'shell cd failed for nowhere: there is no such file or folder.',
    ]);
  });

  test('runs a program, which sees what has been written and set', () => {
    const program =
      "console.log(process.env.GIVEN, require('fs').readFileSync('log', 'utf8').length > 0); process.exit(3)";
    const script = `log log\nshell putenv GIVEN=a=b\nshell '"${process.execPath}"' program.cjs`;
    const { screen, warnings } = simulate(script, { files: { 'program.cjs': program } });
    expect(screen).toContain('\na=b true\n');
    expect(warnings[0].message).toBe('The shell command ended with status 3.');
  });

  test('does nothing before the host has had the chance to refuse', () => {
    const { engine, directory } = simulate('');
    const task = engine.execute({ name: 'in', text: 'if 1 then "shell mkdir made"' });
    expect([1, 2, 3].map(() => task.next().value)).toEqual(['command', 'command', 'shell']);
    expect(() => task.throw(new ScriptError('Not allowed.'))).toThrow('Not allowed.');
    expect(fs.existsSync(path.join(directory, 'made'))).toBe(false);
  });
});
