// The language server on a script of 5,000 lines, timed from outside: from sending an edit to receiving the answer.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));
const LINES = 5000;
const uri = 'untitled:in.bench';

const HEAD = `units real
region box block 0 50 0 50 0 50
create_box 2 box
mass * 12
pair_style lj/cut 8
pair_coeff * * 0.1 3
variable T0 equal 300
group mobile type 1
thermo 100
timestep 2`;

/** Ten commands with no blank line or comment, as a program that writes scripts would give. */
const stage = (k) => `variable T${k} equal \${T${k - 1}}+sqrt(${k})/10
region r${k} sphere 25 25 25 $(v_T${k}/100) units box
compute c${k} mobile temp
fix nvt all nvt temp \${T${k - 1}} \${T${k}} $(100*dt) tchain 3
fix mean all ave/time 10 10 100 c_c${k} v_T${k} file mean.${k}.txt
dump d all custom 500 stage.${k}.dump id type x y z vx vy vz
thermo_style custom step temp pe c_c${k} f_mean[1] v_T${k}
if "\${T${k}} > 400" then "print 'hot at stage ${k}'"
run 1000
undump d`;

const text = [HEAD, ...Array.from({ length: LINES / 10 - 1 }, (_, k) => stage(k + 1)), ''].join('\n');

/** Opens the script, types a line at its end, and gives the median time of `ask` after each key. */
async function typing(ask) {
  const server = spawn(process.execPath, [CLI, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const diagnostics = () => new Promise((done) => connection.onNotification('textDocument/publishDiagnostics', done));
  connection.listen();
  try {
    await connection.sendRequest('initialize', { processId: null, capabilities: {} });
    const opened = diagnostics();
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lammps', version: 0, text },
    });
    const [wrong] = (await opened).diagnostics;
    if (wrong) throw new Error(`The script is valid, but: ${wrong.message}`);
    const times = [];
    for (const [character, key] of [...'fix b mobile langevin'].entries()) {
      const position = { line: LINES, character };
      const contentChanges = [{ range: { start: position, end: position }, text: key }];
      const start = performance.now();
      const checked = diagnostics();
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: character + 1 },
        contentChanges,
      });
      await ask(connection, { line: LINES, character: character + 1 });
      times.push((performance.now() - start) / 1000);
      if ((await checked).diagnostics.length === 0) throw new Error('The unfinished command was not reported.');
    }
    // The last keys are those of the style, whose list is the longest.
    return { seconds: times.slice(-7).sort((a, b) => a - b)[3] };
  } finally {
    connection.dispose();
    server.kill();
  }
}

async function complete(connection, position) {
  const items = await connection.sendRequest('textDocument/completion', { textDocument: { uri }, position });
  if (position.character > 13 && !items.some(({ label }) => label === 'langevin'))
    throw new Error('No fix style was offered.');
}

/** Code actions come from the findings, so this is the time of the whole check, without the pause that typing is given. */
function check(connection, position) {
  const params = { textDocument: { uri }, range: { start: position, end: position }, context: { diagnostics: [] } };
  return connection.sendRequest('textDocument/codeAction', params);
}

export const cases = [
  { name: 'editor: completion, 5,000 lines', limit: 0.03, ours: () => typing(complete) },
  { name: 'editor: diagnostics, 5,000 lines', limit: 0.15, ours: () => typing(check) },
];
