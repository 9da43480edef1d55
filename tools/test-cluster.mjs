// node tools/test-cluster.mjs COMMAND...
//
// Runs a command beside a two-node Slurm cluster with an ssh server, made of Debian's munge, slurm-wlm and
// openssh-server. Its configuration and keys are in a scratch folder, which $LAMPION_TEST_CLUSTER names.
//
// mpirun and srun cannot be made to listen on loopback alone, so everything runs in a network namespace that has no
// other interface. It has a process namespace too: however this script ends, nothing is left running.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const START_SECONDS = 120;
const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;
const user = os.userInfo().username;
/** Open MPI passes loopback over unless it is told, and its ranks would spin while they wait for each other. */
const OPEN_MPI = { OMPI_MCA_oob_tcp_if_include: 'lo', OMPI_MCA_btl: 'self,vader', OMPI_MCA_mpi_yield_when_idle: '1' };

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function daemon(folder, name, program, args) {
  const log = fs.openSync(join(folder, `${name}.log`), 'a');
  const child = spawn(program, args, { stdio: ['ignore', log, log], env: { ...process.env, PATH } });
  fs.closeSync(log);
  return child;
}

async function waitFor(child, log, isReady) {
  for (const start = Date.now(); !isReady(); await setTimeout(100)) {
    if (child.exitCode === null && Date.now() - start < 1000 * START_SECONDS) continue;
    throw new Error(`${child.spawnfile} did not start:\n${fs.readFileSync(log, 'utf8').slice(-2000)}`);
  }
}

/** An ssh server, and a configuration that calls it `name`. Started again under that name, it has the same port. */
export async function startSshd(folder, name) {
  const [server, client] = [join(folder, `${name}.sshd_config`), join(folder, `${name}.ssh_config`)];
  if (!fs.existsSync(server)) {
    const port = await freePort();
    const environment = { ...OPEN_MPI, HOME: join(folder, 'home'), SLURM_CONF: join(folder, 'slurm.conf') };
    const assignments = Object.entries(environment).map((pair) => pair.join('='));
    fs.writeFileSync(
      server,
      `ListenAddress 127.0.0.1:${port}
      HostKey ${folder}/host_key
      AuthorizedKeysFile ${folder}/user_key.pub
      AuthenticationMethods publickey
      StrictModes no
      UsePAM no
      PermitUserRC no
      PidFile none
      SetEnv ${assignments.join(' ')}\n`,
    );
    fs.writeFileSync(
      client,
      `Host ${name}
        HostName 127.0.0.1
        Port ${port}
        User ${user}
        IdentityFile ${folder}/user_key
        IdentitiesOnly yes
        IdentityAgent none
        HostKeyAlias test-cluster
        UserKnownHostsFile ${folder}/known_hosts
        GlobalKnownHostsFile none
        StrictHostKeyChecking yes\n`,
    );
  }
  const log = join(folder, `${name}.log`);
  fs.rmSync(log, { force: true });
  const child = daemon(folder, name, '/usr/sbin/sshd', ['-D', '-e', '-f', server]);
  await waitFor(child, log, () => fs.readFileSync(log, 'utf8').includes('Server listening'));
  return { child, ssh: `ssh -F ${client}` };
}

/**
 * It keeps no accounts, and forgets a job within seconds of its end. A first node named localhost would have to be the
 * only one.
 */
async function slurmConfiguration(folder) {
  return `ClusterName=test
    SlurmctldHost=localhost(127.0.0.1)
    SlurmctldPort=${await freePort()}
    CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
    SlurmUser=${user}
    SlurmdUser=${user}
    AuthInfo=socket=${folder}/munge.socket
    StateSaveLocation=${folder}/state
    SlurmdSpoolDir=${folder}/spool/%n
    SlurmctldPidFile=${folder}/slurmctld.pid
    SlurmdPidFile=${folder}/slurmd.%n.pid
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    MailProg=/bin/true
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU_Memory
    DefMemPerCPU=1
    SchedulerParameters=batch_sched_delay=0,sched_interval=1
    SlurmdParameters=config_overrides
    MessageTimeout=60
    MinJobAge=2
    KillWait=10
    NodeName=second NodeAddr=127.0.0.1 Port=${await freePort()} CPUs=16 RealMemory=1000
    NodeName=localhost NodeAddr=127.0.0.1 Port=${await freePort()} CPUs=16 RealMemory=1000
    PartitionName=both Nodes=localhost,second State=UP
    PartitionName=main Nodes=localhost Default=YES State=UP
    PartitionName=closed Nodes=localhost State=DOWN\n`.replace(/^ +/gm, '');
}

async function start(folder, daemons) {
  const at = (name) => join(folder, name);
  for (const name of ['state', 'spool', 'home']) fs.mkdirSync(at(name));
  for (const key of ['host_key', 'user_key'])
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at(key)]);
  fs.writeFileSync(at('known_hosts'), `test-cluster ${fs.readFileSync(at('host_key.pub'))}`);
  fs.writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  fs.writeFileSync(at('slurm.conf'), await slurmConfiguration(folder));
  Object.assign(process.env, OPEN_MPI, { SLURM_CONF: at('slurm.conf'), LAMPION_TEST_CLUSTER: folder });

  const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
  const options = Object.entries(files).map(([option, suffix]) => `--${option}=${at(`munge.${suffix}`)}`);
  daemons.push(daemon(folder, 'munged', 'munged', ['--foreground', '--origin=127.0.0.1', ...options]));
  await waitFor(daemons[0], at('munged.log'), () => fs.existsSync(at('munge.socket')));
  daemons.push(daemon(folder, 'slurmctld', 'slurmctld', ['-D']));
  await waitFor(daemons[1], at('slurmctld.log'), () => /Running as primary/.test(fs.readFileSync(at('slurmctld.log'))));
  for (const node of ['localhost', 'second']) {
    daemons.push(daemon(folder, node, 'slurmd', ['-D', '-N', node]));
    const state = () =>
      spawnSync('sinfo', ['--noheader', `--nodes=${node}`, '--format=%T'], { encoding: 'utf8' }).stdout;
    await waitFor(daemons.at(-1), at(`${node}.log`), () => /^idle$/m.test(state()));
  }
  daemons.push((await startSshd(folder, 'cluster')).child);
}

async function inside(folder, [program, ...args]) {
  const daemons = [];
  try {
    await start(folder, daemons);
    const [code] = await once(spawn(program, args, { stdio: 'inherit' }), 'exit');
    process.exitCode = code ?? 1;
  } finally {
    for (const child of daemons) child.kill();
  }
}

async function outside(command) {
  // munged wants everyone to be able to reach its socket. The keys are private by their own modes.
  const folder = fs.realpathSync(fs.mkdtempSync(join(os.tmpdir(), 'lampion-cluster-')));
  fs.chmodSync(folder, 0o755);
  const isRoot = process.getuid() === 0;
  const namespaces = ['--net', '--mount', '--uts', '--pid', '--fork', '--kill-child', '--mount-proc'];
  if (!isRoot) namespaces.push('--map-current-user', '--keep-caps');
  // Root's sshd needs /run/sshd. The shell stays as process 1, which must collect what has lost its parent.
  const run = isRoot ? 'mount -t tmpfs tmpfs /run && mkdir -m 755 /run/sshd && ' : '';
  // With 127.0.0.1 as the only address, getaddrinfo would tell Slurm that the host has no IPv4.
  const prepare = `${run}ip link set lo up && ip address add 127.0.0.2/8 dev lo && hostname localhost && "$@"; exit`;
  const words = [...namespaces, 'bash', '-c', prepare, 'bash', process.execPath, import.meta.filename];
  const child = spawn('unshare', [...words, '--inside', folder, ...command], {
    stdio: 'inherit',
    env: { ...process.env, PATH },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill('SIGKILL'));
  try {
    process.exitCode = (await once(child, 'exit'))[0] ?? 1;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

if (process.argv[1] === import.meta.filename) {
  const args = process.argv.slice(2);
  if (args.length === 0) throw new Error('Usage: node tools/test-cluster.mjs COMMAND...');
  await (args[0] === '--inside' ? inside(args[1], args.slice(2)) : outside(args));
}
