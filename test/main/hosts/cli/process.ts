import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  firstLine: Promise<string>;
  ended: Promise<Ending>;
}

export function startNode(args: string[], env: NodeJS.ProcessEnv): Running {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env }, timeout: 100_000 });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk) => (output[stream] += chunk));
  }
  return {
    child,
    firstLine: once(createInterface(child.stdout), 'line').then(([line]) => line),
    ended: once(child, 'close').then(([status]) => ({ status, ...output })),
  };
}
