import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import type { Api } from '@main/api';
import type { OperationName, RequestOf } from '@shared/api';
import { CHANNELS } from '@shared/transport/channels';
import { outcomeOf } from '@shared/transport/outcome';
import type { Progress } from '@shared/transport/progress';
import { openFiles, saveFile } from './dialogs';
import type { Jobs } from './jobs';
import { WINDOW_ADDRESS } from './session';

/** Answers the preload's channels, for the top frame of this window alone, and only while it shows Vollab's page. */
export function connectWindow(window: BrowserWindow, api: Api, jobs: Jobs): void {
  const contents = window.webContents;

  function handle<Args extends unknown[]>(channel: string, answer: (...args: Args) => unknown): void {
    ipcMain.handle(channel, ({ sender, senderFrame }: IpcMainInvokeEvent, ...args) => {
      const trusted = sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(WINDOW_ADDRESS);
      if (!trusted) throw new Error('Vollab answers only its own window.');
      return answer(...(args as Args));
    });
  }

  handle(CHANNELS.call, (ticket: number, name: OperationName, request: RequestOf<OperationName>) =>
    jobs.run(ticket, (signal) => {
      const onProgress = (progress: Progress): void => {
        if (!signal.aborted) contents.send(CHANNELS.progress, ticket, progress);
      };
      return api.call(name, request, { signal, onProgress });
    }),
  );
  handle(CHANNELS.cancel, (ticket: number) => jobs.cancel(ticket));
  handle(CHANNELS.openFiles, () => outcomeOf(() => openFiles(window)));
  handle(CHANNELS.saveFile, (file: unknown) => outcomeOf(() => saveFile(window, file)));

  const cancelAll = (): void => jobs.cancelAll();
  contents.on('did-navigate', cancelAll).on('render-process-gone', cancelAll).on('destroyed', cancelAll);
}
