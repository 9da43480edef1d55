import { expect, it } from 'vitest';
import { statements } from '../../language/lexer.ts';
import { tokensOf } from '../../renderer/editor/tokens.ts';

const tokens = (source: string) =>
  [...statements(source)]
    .flatMap((statement) => tokensOf(source, statement))
    .map(({ kind, start, end }) => `${kind} ${source.slice(start, end)}`);

it.each([
  ['fix 1 all nvt temp 3e2 # hot', ['command fix', 'id 1', 'id all', 'style nvt', 'number 3e2', 'comment # hot']],
  ['pair_style &\n  lj/cut ${rc}', ['command pair_style', 'style lj/cut', 'variable ${rc}', 'continuation &']],
  ['print "# $(a + b)" screen v_x', ['command print', 'string "# $(a + b)"', 'variable $(a + b)', 'variable v_x']],
  ['print """\nrun 1\n"""\nrun 2', ['command print', 'string """\nrun 1\n"""', 'command run', 'number 2']],
  ['# off &\nrun 1', ['comment # off &\nrun 1']],
  ['constructor ${open "half', ['command constructor', 'string "half']],
])('colours %j as the interpreter reads it', (source, expected) => {
  expect(tokens(source)).toEqual(expected);
});
