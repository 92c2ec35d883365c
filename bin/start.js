// `npm start`: the Electron window where it can be had, and otherwise the same window in a browser.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasDisplay, installedBinary } from './electron-binary.js';
import { endAs, packageFolder, requireBuild, runChild } from './launch.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Electron that fails sooner than this never opened a window, as when its sandbox or a library is missing. */
const STARTUP_MS = 10_000;

async function download(folder) {
  const scripts = [join(ROOT, 'bin', 'fetch-electron.js'), join(folder, 'install.js')];
  const { interrupted } = await runChild(process.execPath, scripts, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (interrupted) process.exit(130);
}

/** Runs the window to its end, or returns why it can't be opened. */
async function runElectron() {
  if (!hasDisplay()) return "There is no display for Electron's window";
  const folder = packageFolder('electron');
  if (!folder) return "Electron isn't installed";
  if (!installedBinary(folder)) await download(folder);
  const binary = installedBinary(folder);
  if (!binary) return "Electron's binary couldn't be downloaded";

  // Terminals inside Electron-based editors can set this, and Electron would then act as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const started = Date.now();
  const ending = await runChild(binary, [ROOT], { stdio: 'inherit' });
  if (ending.code !== 0 && !ending.interrupted && Date.now() - started < STARTUP_MS) return "Electron couldn't start";
  endAs(ending);
  return null;
}

requireBuild();
const obstacle = await runElectron();
if (obstacle) {
  console.error(`${obstacle}, so Vollab will open in your browser instead.`);
  process.argv.splice(2, 0, 'serve');
  await import('./vollab.js');
}
