import { contextBridge, ipcRenderer } from 'electron';
import { toFailure } from '@shared/errors';
import type { Outcome } from '@shared/records';
import type { Bridge, MenuCommand } from '@shared/transport/bridge';
import { CHANNELS } from '@shared/transport/channels';
import type { Progress, ProgressListener } from '@shared/transport/progress';

function ask<Value>(channel: string, ...args: unknown[]): Promise<Outcome<Value>> {
  return ipcRenderer.invoke(channel, ...args).catch((error) => ({ ok: false, failure: toFailure(error) }));
}

// Listeners are never given IPC's event, whose `sender` would hand the page all of ipcRenderer.
const progressListeners = new Map<number, ProgressListener>();
ipcRenderer.on(CHANNELS.progress, (_, ticket: number, progress: Progress) => progressListeners.get(ticket)?.(progress));

const bridge: Bridge = {
  async call(ticket, name, request, onProgress) {
    progressListeners.set(ticket, onProgress);
    try {
      return await ask(CHANNELS.call, ticket, name, request);
    } finally {
      progressListeners.delete(ticket);
    }
  },
  cancel: (ticket) => void ask(CHANNELS.cancel, ticket),
  openFiles: () => ask(CHANNELS.openFiles),
  saveFile: (file) => ask(CHANNELS.saveFile, file),
  onMenuCommand: (listener) =>
    void ipcRenderer.on(CHANNELS.menuCommand, (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('vollab', bridge);
