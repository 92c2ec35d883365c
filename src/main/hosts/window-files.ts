import { readdir, readFile } from 'node:fs/promises';
import { extname, join, relative, sep } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Sent with every answer to the window, in Electron and in a browser. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export interface WindowFile {
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

/** A file of the built window, or null. The name is only compared with the folder's listing: it never becomes a path. */
export async function windowFile(folder: string, name: string): Promise<WindowFile | null> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const path = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .find((file) => relative(folder, file).replaceAll(sep, '/') === (name || 'index.html'));
  if (!path) return null;
  const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
  return { headers: { ...SECURITY_HEADERS, 'Content-Type': type }, body: await readFile(path) };
}
