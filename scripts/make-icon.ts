// Draws resources/icon.png, from which electron-builder makes each system's icon: `npx tsx scripts/make-icon.ts`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../test/e2e/support/browser';

const SIDE = 1024;
/** What macOS leaves around its own icons. */
const MARGIN = 100;

const root = join(import.meta.dirname, '..');
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: SIDE, height: SIDE } });
await page.setContent(`<body style="margin: ${MARGIN}px">${readFileSync(join(root, 'src/renderer/icon.svg'), 'utf8')}`);
await page.screenshot({ path: join(root, 'resources/icon.png'), omitBackground: true });
await browser.close();
