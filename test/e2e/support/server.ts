import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const LAUNCHER = fileURLToPath(new URL('../../../bin/vollab.js', import.meta.url));

export interface Server {
  address: string;
  stop(): Promise<void>;
}

/** Runs the built product's browser host on a free port, with its store in `home`. */
export async function startServer(home: string): Promise<Server> {
  const child = spawn(process.execPath, [LAUNCHER, 'serve', '--port', '0', '--no-open'], {
    env: { ...process.env, VOLLAB_HOME: home },
  });
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const exited = once(child, 'exit');
  for await (const address of createInterface(child.stdout)) {
    const stop = async (): Promise<void> => {
      child.kill();
      await exited;
    };
    return { address, stop };
  }
  throw new Error(`The server did not start: ${log}`);
}
