import { BrowserWindow, screen, type WebContents } from 'electron';
import { WINDOW_ADDRESS } from './session';

export function createWindow(preload: string): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Vollab',
    width: Math.min(1360, width),
    height: Math.min(860, height),
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  // On Wayland a hidden window may never be painted, and so never be ready to show (Electron's issue 48859).
  let isShown = false;
  const show = (): void => {
    if (!isShown && !window.isDestroyed()) window.show();
    isShown = true;
  };
  window.once('ready-to-show', show);
  window.webContents.once('did-finish-load', show);
  return window;
}

/** The page may reload itself, but can't become, open or embed another. */
export function forbidNavigation(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url.split('#')[0] !== WINDOW_ADDRESS) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
