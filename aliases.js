import { fileURLToPath } from 'node:url';

const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The bundler's copy of `paths` in tsconfig.base.json. */
export const alias = { '@shared': folder('src/shared'), '@main': folder('src/main') };
