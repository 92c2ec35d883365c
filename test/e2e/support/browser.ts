// The window's tests use CHROMIUM if that is set, or else an installed browser, or else one from a package.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';

const MODULES = join(import.meta.dirname, '../../../node_modules');
const COMMANDS = 'chromium-headless-shell chromium google-chrome google-chrome-stable microsoft-edge chromium-browser';

const within = (folders: (string | undefined)[], paths: string[]): string[] =>
  paths.flatMap((path) => folders.flatMap((folder) => (folder ? [join(folder, path)] : [])));

/** Where each system keeps Chrome, Edge and Chromium. */
function usualPlaces(): string[] {
  const { platform, env } = process;
  if (platform === 'win32') {
    const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
    return within(folders, [...programs, 'Chromium/Application/chrome.exe']);
  }
  if (platform === 'darwin') {
    const apps = ['Google Chrome', 'Microsoft Edge', 'Chromium'].map((name) => `${name}.app/Contents/MacOS/${name}`);
    return within(['/Applications', join(homedir(), 'Applications')], apps);
  }
  const onPath = within((env.PATH ?? '').split(delimiter), COMMANDS.split(' '));
  return [...onPath, '/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge'].filter((path) => !isSnap(path));
}

/** A snap has a /tmp of its own, so the tests' files wouldn't reach it. Ubuntu's `chromium-browser` only starts one. */
function isSnap(path: string): boolean {
  if (path.startsWith('/snap/')) return true;
  return path.endsWith('chromium-browser') && existsSync(path) && readFileSync(path).includes('/snap/bin/chromium');
}

/** Unpacks it once, whole or not at all, since several test files may ask at the same time. */
function packagedBrowser(): LaunchOptions {
  const source = join(MODULES, '@sparticuz/chromium/bin');
  if (process.platform !== 'linux' || process.arch !== 'x64' || !existsSync(source))
    throw new Error("The window's tests need Chrome, Edge or Chromium. Install one, or set CHROMIUM to its path.");
  const folder = join(MODULES, '.cache/chromium');
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    const partial = mkdtempSync(`${folder}-`);
    const unpacked = (name: string): Buffer => brotliDecompressSync(readFileSync(join(source, `${name}.br`)));
    writeFileSync(join(partial, 'chromium'), unpacked('chromium'), { mode: 0o755 });
    for (const name of ['al2023', 'swiftshader'])
      execFileSync('tar', ['-xC', partial, '--no-same-owner'], { input: unpacked(`${name}.tar`) });
    // A bare system may have no font, and Chromium needs one.
    const fonts = `<dir>${join(MODULES, 'dejavu-fonts-ttf/ttf')}</dir><cachedir>${join(folder, 'fonts')}</cachedir>`;
    writeFileSync(join(partial, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
    try {
      renameSync(partial, folder);
    } catch {
      rmSync(partial, { recursive: true });
    }
  }
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder };
  return { executablePath: join(folder, 'chromium'), env };
}

export function launchBrowser(): Promise<Browser> {
  const chosen = process.env.CHROMIUM || usualPlaces().find((path) => existsSync(path));
  const options = chosen && chosen !== 'packaged' ? { executablePath: chosen } : packagedBrowser();
  return chromium.launch({ ...options, args: ['--disable-gpu'] });
}
