import { app, dialog, Menu, session, type BrowserWindow } from 'electron';
import type { Api } from '@main/api';
import type { Installation } from '@main/api/installation';
import { toFailure } from '@shared/errors';
import { CHANNELS } from '@shared/transport/channels';
import { connectWindow } from './ipc';
import { Jobs } from './jobs';
import { askBeforeLeaving } from './leaving';
import { menuTemplate } from './menu';
import { offerReloadOnCrash, offerRepair } from './recovery';
import { registerScheme, secureSession, WINDOW_ADDRESS } from './session';
import { createWindow, forbidNavigation } from './window';

function closeOnQuit(api: Api): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Not `quit`, which Electron ignores if it comes before this event has been dealt with.
    void api.close().finally(() => app.exit(0));
  });
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
}

async function openWindow(api: Api, installation: Installation): Promise<void> {
  secureSession(session.defaultSession, installation.window);
  const window = createWindow(installation.preload);
  const jobs = new Jobs();
  connectWindow(window, api, jobs);
  offerReloadOnCrash(window);
  const template = menuTemplate({
    send: (command) => window.webContents.send(CHANNELS.menuCommand, command),
    repair: () => void offerRepair(window, api),
    reload: askBeforeLeaving(window, jobs),
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  app.on('second-instance', () => bringForward(window)).on('activate', () => bringForward(window));
  await window.loadURL(WINDOW_ADDRESS).catch((error: NodeJS.ErrnoException) => {
    // Closing or reloading the window while it loads is no fault.
    if (!window.isDestroyed() && error.code !== 'ERR_ABORTED') throw error;
  });
}

/** Call it before Electron is ready: what precedes its first `await` can't be done later. */
export async function startApplication(createApi: () => Api, installation: Installation): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  // No `app.enableSandbox()`: it strips the --no-sandbox without which an AppImage can't start on Ubuntu 24.04.
  registerScheme();
  app.on('web-contents-created', (_, contents) => forbidNavigation(contents));
  app.on('window-all-closed', () => app.quit());
  try {
    await app.whenReady();
    const api = createApi();
    closeOnQuit(api);
    api.warmUp();
    await openWindow(api, installation);
  } catch (error) {
    dialog.showErrorBox("Vollab can't open its window", `${toFailure(error).message}\n\nTry \`vollab serve\` instead.`);
    app.exit(1);
  }
}
