// Runs Electron's own installer, which by itself shows nothing for 30 s, waits on a dead link, and hides a fault's cause.
import { pathToFileURL } from 'node:url';

const STALL_SECONDS = Number(process.env.VOLLAB_DOWNLOAD_SECONDS) || 30;
/** A terminal's line is redrawn; a log gets a new one. */
const REPORT_MS = process.stderr.isTTY ? 200 : 5000;
const NEW_LINE = process.stderr.isTTY ? '\r\x1b[K' : '';

function say(text, { keep = true } = {}) {
  process.stderr.write(`${NEW_LINE}${text}${keep || !NEW_LINE ? '\n' : ''}`);
}

function giveUp(cause) {
  say(`Electron's download failed: ${cause.replace(/\.$/, '')}.`);
  say(
    'Run `npm start` again to retry. Behind a proxy, set HTTPS_PROXY and ELECTRON_GET_USE_PROXY=1; ' +
      'for a mirror, set ELECTRON_MIRROR.',
  );
  process.exit(1);
}

function withProgress(response, stall) {
  const megabytes = (bytes) => Math.round(bytes / 2 ** 20);
  const length = Number(response.headers.get('content-length'));
  let [received, reportedAt] = [0, -Infinity];
  const counter = new TransformStream({
    transform(chunk, next) {
      stall.refresh();
      received += chunk.length;
      if (performance.now() - reportedAt > REPORT_MS) {
        reportedAt = performance.now();
        say(`Fetching Electron: ${megabytes(received)}${length ? ` of ${megabytes(length)}` : ''} MB`, { keep: false });
      }
      next.enqueue(chunk);
    },
    flush() {
      clearTimeout(stall);
      say('Unpacking Electron…');
    },
  });
  return new Response(response.body.pipeThrough(counter), response);
}

const { fetch } = globalThis;
globalThis.fetch = async (url, options) => {
  const { host } = new URL(url);
  say(`Fetching Electron from ${host}. This is needed only once.`);
  const stall = setTimeout(() => giveUp(`nothing came from ${host} for ${STALL_SECONDS} s`), STALL_SECONDS * 1000);
  const response = await fetch(url, options).catch(({ cause, message }) =>
    giveUp(`${host} can't be reached (${cause?.message || cause?.code || message})`),
  );
  return response.ok ? withProgress(response, stall) : giveUp(`${host} answered with status ${response.status}`);
};

// The installer reports any other fault with its stack. A connection that drops is only "terminated".
console.error = (stack) => {
  const message = String(stack)
    .split('\n')[0]
    .replace(/^\w*Error: /, '');
  giveUp(message === 'terminated' ? 'the connection was lost' : message);
};
process.env.ELECTRON_GET_NO_PROGRESS = '1';
await import(pathToFileURL(process.argv[2]));
