// What the two launchers share. They run before anything is known of the Node that runs them, and aren't bundled.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export const COMMAND_LINE = new URL('../out/main/cli.js', import.meta.url);

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

export function requireBuild() {
  if (!existsSync(COMMAND_LINE)) fail("Vollab hasn't been built. Run `npm ci` in its folder.");
}

/** The folder of an installed package, or null. */
export function packageFolder(name) {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  } catch {
    return null;
  }
}

/** Runs a program in this one's stead, passing signals on. One that can't be started has code 1, and `error`. */
export function runChild(program, args, options) {
  return new Promise((resolve) => {
    const child = spawn(program, args, options);
    const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
    let interrupted = false;
    const forward = (signal) => {
      interrupted = true;
      child.kill(signal);
    };
    const finish = (ending) => {
      for (const signal of signals) process.off(signal, forward);
      resolve({ ...ending, interrupted });
    };
    for (const signal of signals) process.on(signal, forward);
    child.on('error', (error) => finish({ code: 1, error }));
    child.on('exit', (code, signal) => finish({ code, signal }));
  });
}

/** Ends this process as a child ended, so that a shell sees the same exit code or signal. */
export function endAs({ code, signal }) {
  process.exitCode = code ?? 1;
  if (signal) process.kill(process.pid, signal);
}
