/**
 * A program that is started from a desktop lacks what the user's shell sets up: the PATH to lmp, mpirun and ffmpeg from
 * conda or Homebrew, LAMMPS_POTENTIALS, the socket of ssh's agent.
 */
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';

const PATIENCE_MILLISECONDS = 5000;
/** They describe the shell that was asked. */
const OF_THE_SHELL = /^(_|PWD|OLDPWD|SHLVL)$/;

/** The variables of an interactive login shell. There are none if it fails or takes too long. */
export function loginEnvironment(shell: string, patience = PATIENCE_MILLISECONDS): Promise<Record<string, string>> {
  // Start-up files may print anything, before the command and after it.
  const mark = randomUUID();
  // The C shells take -l only on its own.
  const flags = shell.endsWith('csh') ? ['-i', '-c'] : ['-i', '-l', '-c'];
  const child = spawn(shell, [...flags, `echo ${mark}; /usr/bin/env -0; echo ${mark}`], {
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: patience,
    killSignal: 'SIGKILL',
  });
  return new Promise((done) => {
    let output = '';
    // An agent that the shell has started may hold the pipe open, so its end is not waited for.
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      const parts = (output += text).split(`${mark}\n`);
      if (parts.length < 3) return;
      const pairs = [...parts[1].matchAll(/([^=\0]+)=([^\0]*)\0/g)].map(([, name, value]) => [name, value] as const);
      done(Object.fromEntries(pairs.filter(([name]) => !OF_THE_SHELL.test(name))));
    });
    child.on('error', () => done({})).on('close', () => done({}));
    setTimeout(done, patience, {}).unref();
  });
}
