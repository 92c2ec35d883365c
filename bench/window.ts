// The window in Chromium without a GPU: from a drop to the fit on screen, and the frames of panning a long chart.
import { readFileSync } from 'node:fs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchBrowser } from '../test/e2e/support/browser';
import { drop, fitShown } from '../test/e2e/support/actions';
import { scratch, simulatedFile } from './product';
import { median, rounded } from './timing';

const server = spawn(process.execPath, ['bin/vollab.js', 'serve', '--port', '0', '--no-open'], {
  env: { ...process.env, VOLLAB_HOME: scratch },
});
const [address] = await once(createInterface(server.stdout), 'line');
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(address);
// The time that a person takes to find a file.
await sleep(2000);

async function dropToFit(name: string, bytes: Uint8Array): Promise<number> {
  await page.evaluate((file) => {
    window.addEventListener('drop', () => performance.mark('drop'), { capture: true, once: true });
    const isShown = (): boolean =>
      document.querySelector('article')?.textContent?.includes(file) === true &&
      document.querySelector('article canvas[width]') !== null;
    const watch = (): unknown => (isShown() ? performance.measure(file, 'drop') : requestAnimationFrame(watch));
    watch();
  }, name);
  await drop(page, name, bytes);
  await fitShown(page);
  return (await (
    await page.waitForFunction((file) => performance.getEntriesByName(file)[0]?.duration, name)
  ).jsonValue()) as number;
}

const prices = readFileSync('node_modules/vega-datasets/data/sp500-2000.csv');
const [first, second] = [await dropToFit('first.csv', prices), await dropToFit('second.csv', prices)];
const long = await dropToFit(
  'long.csv',
  readFileSync(simulatedFile({ parameters: { omega: -0.3, arch1: 0.15, leverage1: -0.1, garch1: 0.97 } }, 100_000)),
);

const box = await page.locator('article canvas').first().boundingBox();
if (!box) throw new Error('The chart is not on screen.');
const [middle, y] = [box.x + box.width / 2, box.y + box.height / 2];
await page.mouse.move(middle, y);
await page.keyboard.down('Control');
await page.mouse.wheel(0, -100);
await page.keyboard.up('Control');
await page.getByRole('button', { name: /reset/i }).first().waitFor();
await page.keyboard.down('Shift');
await page.mouse.down();
const frames: number[] = [];
for (let step = 1; step <= 60; step++) {
  const began = performance.now();
  await page.mouse.move(middle + 60 * Math.sin(step / 6), y);
  frames.push(performance.now() - began);
}
console.table([
  {
    'first drop to fit, ms': rounded(first),
    second: rounded(second),
    'of 100,000 returns': rounded(long),
    'a frame of panning them': rounded(median(frames)),
    'the slowest': rounded(Math.max(...frames)),
  },
]);
await browser.close();
server.kill();
await once(server, 'exit');
