import type { Bridge } from '@shared/transport/bridge';
import { outcomeOf } from '@shared/transport/outcome';
import { decodeMessage, encodeMessage } from '@shared/transport/wire';
import { chooseFiles, download } from './browser-files';
import { httpCalls } from './http-calls';

declare global {
  interface Window {
    vollab?: Bridge;
  }
}

/** Electron can't clone Svelte's reactive proxies, so a request takes the same form as it would over HTTP. */
function electronBridge(preload: Bridge): Bridge {
  return {
    ...preload,
    call: (ticket, name, request, onProgress) =>
      preload.call(ticket, name, decodeMessage(encodeMessage(request)) as typeof request, onProgress),
  };
}

function browserBridge(): Bridge {
  const calls = httpCalls(location.href);
  // Leaving the page would cancel its calls, so the browser asks first.
  addEventListener('beforeunload', (event) => calls.isBusy() && event.preventDefault());
  return {
    ...calls,
    openFiles: () => outcomeOf(chooseFiles),
    saveFile: (file) => outcomeOf(() => download(file)),
    // A browser has no menu of Vollab's.
    onMenuCommand: () => undefined,
  };
}

export const bridge: Bridge = window.vollab ? electronBridge(window.vollab) : browserBridge();
