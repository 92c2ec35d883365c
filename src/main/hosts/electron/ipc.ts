import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import type { Api } from '@main/api';
import type { OperationName, RequestOf } from '@shared/api';
import { CHANNELS } from '@shared/transport/channels';
import { outcomeOf } from '@shared/transport/outcome';
import type { Progress } from '@shared/transport/progress';
import { openFiles, saveFile } from './dialogs';
import { WINDOW_ADDRESS } from './session';

/** Answers the preload's channels, for the top frame of this window alone, and only while it shows Vollab's page. */
export function connectWindow(window: BrowserWindow, api: Api): void {
  const contents = window.webContents;
  const underWay = new Map<number, AbortController>();

  function handle<Args extends unknown[]>(channel: string, answer: (...args: Args) => unknown): void {
    ipcMain.handle(channel, ({ sender, senderFrame }: IpcMainInvokeEvent, ...args) => {
      const trusted = sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(WINDOW_ADDRESS);
      if (!trusted) throw new Error('Vollab answers only its own window.');
      return answer(...(args as Args));
    });
  }

  handle(CHANNELS.call, async (ticket: number, name: OperationName, request: RequestOf<OperationName>) => {
    const cancellation = new AbortController();
    const { signal } = cancellation;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) contents.send(CHANNELS.progress, ticket, progress);
    };
    underWay.set(ticket, cancellation);
    const outcome = await api.call(name, request, { signal, onProgress });
    // After a reload, the ticket may already be another call's.
    if (underWay.get(ticket) === cancellation) underWay.delete(ticket);
    return outcome;
  });
  handle(CHANNELS.cancel, (ticket: number) => underWay.get(ticket)?.abort());
  handle(CHANNELS.openFiles, () => outcomeOf(() => openFiles(window)));
  handle(CHANNELS.saveFile, (file: unknown) => outcomeOf(() => saveFile(window, file)));

  const cancelAll = (): void => underWay.forEach((cancellation) => cancellation.abort());
  contents.on('did-navigate', cancelAll).on('render-process-gone', cancelAll).on('destroyed', cancelAll);
}
