import { once } from 'node:events';
import type { Command } from 'commander';
import { installationAt } from '@main/api/installation';
import { wholeNumber } from '../arguments';
import { tell } from '../output';
import type { Session } from '../session';

export function addServeCommand(program: Command, session: Session): void {
  program
    .command('serve')
    .description('serve the window to a browser on this computer')
    .option('--port <n>', 'the port; by default, any free one', wholeNumber(0, 65535))
    .option('--no-open', "print the address, but don't open it")
    .action(async ({ port = 0, open }) => {
      const { startBrowserHost } = await import('../../browser/server');
      const { openBrowser } = await import('../../browser/open-browser');
      const api = await session.api();
      const host = await startBrowserHost(api, installationAt().window, port);
      api.warmUp();
      process.stdout.write(`${host.address}\n`);
      tell('note', 'Vollab is at this address until you press Ctrl-C. Keep it private: it gives access to your runs.');
      if (open) openBrowser(host.address);
      if (!session.interrupted.aborted) await once(session.interrupted, 'abort');
      await host.close();
    });
}
