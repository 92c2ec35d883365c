import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { alias } from './aliases.js';

export default defineConfig({
  main: {
    resolve: { alias },
    build: {
      // Bundled, these load several times faster than as their own many files, at each command and in each worker.
      externalizeDeps: { exclude: ['commander', 'papaparse', 'zod'] },
      rolldownOptions: {
        input: {
          electron: 'src/main/hosts/electron/main.ts',
          cli: 'src/main/hosts/cli/main.ts',
          worker: 'src/main/api/worker.ts',
        },
        // Chunks sit beside the entries, so that any of them finds worker.js by a relative URL.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    resolve: { alias },
    // A sandboxed preload must be one CommonJS file.
    build: { externalizeDeps: false, rolldownOptions: { output: { format: 'cjs' } } },
  },
  // The content security policy allows no font that is inlined as a data: address.
  renderer: { resolve: { alias }, plugins: [svelte()], build: { assetsInlineLimit: 0 } },
});
