import { join, resolve } from 'node:path';

export { version as VERSION } from '../../../package.json';

/** Where the built program's files are. */
export interface Installation {
  worker: string;
  sample: string;
  presets: string;
  window: string;
  preload: string;
}

/** By default the root is found from out/main, where every bundle and chunk sits. */
export function installationAt(root: string = resolve(import.meta.dirname, '..', '..')): Installation {
  return {
    worker: join(root, 'out', 'main', 'worker.js'),
    sample: join(root, 'resources', 'simulated-sample.csv'),
    presets: join(root, 'resources', 'studies'),
    window: join(root, 'out', 'renderer'),
    preload: join(root, 'out', 'preload', 'index.cjs'),
  };
}
