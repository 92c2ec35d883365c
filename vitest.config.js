import { defineConfig } from 'vitest/config';
import { alias } from './aliases.js';

export default defineConfig({
  resolve: { alias },
  test: { maxWorkers: '100%', include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
