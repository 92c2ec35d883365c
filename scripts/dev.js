// `npm run dev`: the window in a browser, updated as its sources are saved. Its calls go to the built `vollab serve`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { createServer } from 'vite';
import { alias } from '../aliases.js';

// Never the user's own store, unless it is asked for.
const env = { VOLLAB_HOME: '.dev-store', ...process.env };
const host = spawn(process.execPath, ['bin/vollab.js', 'serve', '--no-open'], { env, stdio: ['ignore', 'pipe', 2] });
host.on('exit', (status) => process.exit(status ?? 1));
process.on('exit', () => host.kill());
const [address] = await once(createInterface(host.stdout), 'line');
const { origin, pathname } = new URL(address);

const server = await createServer({
  configFile: false,
  root: 'src/renderer',
  base: pathname,
  resolve: { alias },
  plugins: [svelte()],
  server: {
    host: '127.0.0.1',
    open: !process.argv.includes('--no-open'),
    proxy: {
      [`${pathname}call`]: {
        target: origin,
        changeOrigin: true,
        // The host answers only its own page, so this page, and no other, takes that name.
        bypass({ headers }) {
          if (headers.origin === `http://${headers.host}`) headers.origin = origin;
        },
      },
    },
  },
});
await server.listen();
server.printUrls();
