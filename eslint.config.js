import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const LAYERS = ['engine', 'import', 'store', 'jobs', 'reports', 'api', 'hosts'];
const layers = (...names) => `^(@main/|(\\.\\./)+(main/)?)(${names.join('|')})(/|$)`;
const otherLayers = (...allowed) => layers(...LAYERS.filter((layer) => !allowed.includes(layer)));

const NODE = '^node:';
const ELECTRON = '^electron(/|$)';
const SQLITE = '^better-sqlite3';
const MAIN = '^@main/|^(\\.\\./)+main/';
const WINDOW = '^(\\.\\./)+(renderer|preload)/';

/** Forbids imports in a folder of src/; docs/architecture.md gives the reasons. */
function boundary(folder, ...forbidden) {
  const patterns = forbidden.map((regex) => ({ regex, message: `src/${folder} may not import this.` }));
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'src/main/engine/kernels/compiled.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { ignores: ['src/{renderer,shared}/**', 'src/main/engine/**'], languageOptions: { globals: globals.node } },
  { files: ['src/renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['src/main/engine/kernels/assembly/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  {
    files: ['src/shared/**', 'src/main/engine/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
  boundary('shared', MAIN, WINDOW, NODE, ELECTRON, SQLITE),
  boundary('renderer', MAIN, NODE, ELECTRON, SQLITE),
  boundary('preload', MAIN, NODE, SQLITE),
  boundary('main/engine', otherLayers('engine'), WINDOW, NODE, ELECTRON, SQLITE),
  boundary('main/import', otherLayers('import'), WINDOW, ELECTRON, SQLITE),
  boundary('main/store', otherLayers('store'), WINDOW, ELECTRON),
  boundary('main/jobs', otherLayers('jobs'), WINDOW, ELECTRON, SQLITE),
  boundary('main/reports', otherLayers('reports'), WINDOW, ELECTRON, SQLITE),
  boundary('main/api', layers('hosts'), WINDOW, ELECTRON, SQLITE),
  boundary('main/hosts', otherLayers('hosts', 'api'), WINDOW, ELECTRON, SQLITE),
  boundary('main/hosts/electron', otherLayers('hosts', 'api'), WINDOW, SQLITE),
);
