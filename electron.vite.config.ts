import { readFileSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { alias } from './aliases.js';

/** The fonts of PDF reports. Their packages are a hundred megabytes, so only these files ship, in out/main/fonts. */
const FONTS = {
  'regular.ttf': '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  'bold.ttf': '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf',
  'mono.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  'scripts.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  'han.woff': '@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff',
  'LICENSE-Inter.txt': '@expo-google-fonts/inter/LICENSE_FONT',
  'LICENSE-DejaVu.txt': 'dejavu-fonts-ttf/LICENSE',
  'LICENSE-Noto.txt': '@fontsource/noto-sans-sc/LICENSE',
};

const reportFonts: Plugin = {
  name: 'report-fonts',
  generateBundle() {
    for (const [name, path] of Object.entries(FONTS)) {
      const source = readFileSync(new URL(`node_modules/${path}`, import.meta.url));
      this.emitFile({ type: 'asset', fileName: `fonts/${name}`, source });
    }
  },
};

/** The project's other .js files are ES modules. */
const commonJsFolder: Plugin = {
  name: 'commonjs-folder',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [reportFonts, commonJsFolder],
    build: {
      // Bundled, these load several times faster than as their own many files, at each command and in each worker.
      externalizeDeps: {
        exclude: [
          'any-ascii',
          'commander',
          'fft.js',
          'hyparquet',
          'hyparquet-compressors',
          'papaparse',
          'seedrandom',
          'zod',
        ],
      },
      rolldownOptions: {
        input: {
          electron: 'src/main/hosts/electron/main.ts',
          cli: 'src/main/hosts/cli/main.ts',
          worker: 'src/main/api/workers/worker.ts',
        },
        output: {
          // bin/compile-cache.js can load only CommonJS, and can't serve an import().
          format: 'cjs',
          dynamicImportInCjs: false,
          strict: true,
          // Each command reads and checks the whole text, which a comment's Greek letter would make twice the size.
          comments: false,
          entryFileNames: '[name].js',
          // Chunks sit beside the entries, so that any of them finds the installation from its own folder.
          chunkFileNames: '[name]-[hash].js',
        },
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
