import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, scratchFolders } from '../../fixtures';
import { startNode, type Running } from './process';

const scratch = scratchFolders();

/** The launchers and the build, among no packages but the files given. So nothing real is ever downloaded. */
function installation(files: Record<string, string> = {}): string {
  const root = scratch();
  cpSync(join(ROOT, 'bin'), join(root, 'bin'), { recursive: true });
  symlinkSync(join(ROOT, 'out'), join(root, 'out'));
  for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text, { mode: 0o755 });
  }
  return root;
}

async function servedPage({ firstLine }: Running): Promise<string> {
  return (await fetch(await firstLine)).text();
}

describe.skipIf(process.platform === 'win32').concurrent('on an old Node', () => {
  const nodePackage = `node_modules/node-${process.platform}-${process.arch}`;
  const oldNode = { 'old.cjs': "Object.defineProperty(process.versions, 'napi', { value: '9' });" };
  const newNode = {
    [`${nodePackage}/package.json`]: '{}',
    [`${nodePackage}/bin/node`]: `#!/bin/sh\nexec "${process.execPath}" "$@"`,
  };
  const start = (files: Record<string, string>, ...args: string[]): Running => {
    const root = installation(files);
    return startNode(['-r', join(root, 'old.cjs'), join(root, 'bin/vollab.js'), ...args], { VOLLAB_HOME: scratch() });
  };

  it('the launcher asks for a newer one if none is installed', async () => {
    const { status, stderr } = await start(oldNode, 'runs').ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('Install a newer Node.js')]);
  });

  it('the launcher moves to the newer one, and keeps the exit code', async () => {
    expect((await start({ ...oldNode, ...newNode }, 'nonsense').ended).status).toBe(2);
  });

  // The output closes only once the second process has ended too.
  it.each([
    ['SIGTERM', 0],
    ['SIGKILL', null],
  ] as const)('%s to the launcher stops the server', async (signal, status) => {
    const running = start({ ...oldNode, ...newNode }, 'serve', '--no-open');
    expect(await servedPage(running)).toContain('Vollab');
    running.child.kill(signal);
    expect(await running.ended).toMatchObject({ status, stdout: `${await running.firstLine}\n` });
  });
});

describe.skipIf(process.platform === 'win32').concurrent('npm start', () => {
  const start = (files: Record<string, string>): Running => {
    const inPackage = Object.entries({ 'package.json': '{}', ...files });
    const root = installation(
      Object.fromEntries(inPackage.map(([name, text]) => [`node_modules/electron/${name}`, text])),
    );
    const env = { VOLLAB_HOME: scratch(), DISPLAY: 'mock' };
    return startNode([join(root, 'bin/start.js'), '--no-open'], env);
  };
  const binary = (script: string) => ({ 'path.txt': 'electron', 'dist/electron': `#!/bin/sh\n${script}` });

  it("runs Electron's binary on the project", async () => {
    const { status, stdout } = await start(binary('ls "$1"')).ended;
    expect([status, stdout]).toEqual([0, expect.stringContaining('package.json')]);
  });

  it.each([
    ['the download fails', { 'install.js': 'process.exit(1)' }, "couldn't be downloaded"],
    ['the binary fails', binary('exit 1'), "couldn't start"],
  ])('serves the browser when %s', async (_, files, cause) => {
    const running = start(files);
    expect(await servedPage(running)).toContain('Vollab');
    running.child.kill('SIGINT');
    expect((await running.ended).stderr).toContain(`${cause}, so Vollab will open in your browser instead.\n`);
  });
});
