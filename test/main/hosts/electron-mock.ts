import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

// The parts of Electron that the host and the preload use, with IPC that clones as Electron's does.

const handlers = new Map<string, (event: object, ...args: unknown[]) => unknown>();

export const ipcMain = { handle: handlers.set.bind(handlers) };

export async function invokeAs(event: object, channel: string, ...args: unknown[]): Promise<unknown> {
  return structuredClone(await handlers.get(channel)?.(event, ...structuredClone(args)));
}

export const mainFrame = { parent: null, url: '' };

export const ipcRenderer = Object.assign(new EventEmitter(), {
  invoke: (channel: string, ...args: unknown[]) =>
    invokeAs({ sender: webContents, senderFrame: mainFrame }, channel, ...args),
});

export const webContents = Object.assign(new EventEmitter(), {
  send: (channel: string, ...args: unknown[]) =>
    ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(args)),
  setWindowOpenHandler: vi.fn(),
  reload: vi.fn(),
});

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: vi.fn(() => true),
  getPath: vi.fn(),
  whenReady: vi.fn(async () => undefined),
  quit: vi.fn(),
  exit: vi.fn(),
});

export const windowOptions = vi.fn();
export const windows: BrowserWindow[] = [];
export const powerSaveBlocker = { start: vi.fn(() => 0), stop: vi.fn() };

export class BrowserWindow extends EventEmitter {
  readonly webContents = webContents;
  readonly show = vi.fn();
  readonly destroy = vi.fn();
  readonly isMinimized = vi.fn();

  constructor(options: object) {
    super();
    windowOptions(options);
    windows.push(this);
    app.emit('web-contents-created', {}, webContents);
  }

  isDestroyed(): boolean {
    return false;
  }

  async loadURL(url: string): Promise<void> {
    mainFrame.url = url;
  }
}

export const session = {
  defaultSession: {
    protocol: { handle: vi.fn() },
    webRequest: { onBeforeRequest: vi.fn() },
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  },
};
export const protocol = { registerSchemesAsPrivileged: vi.fn() };
export const dialog = {
  showOpenDialog: vi.fn(),
  showSaveDialog: vi.fn(),
  showErrorBox: vi.fn(),
  showMessageBox: vi.fn(async (): Promise<object> => ({ response: 1 })),
};
export const screen = { getPrimaryDisplay: () => ({ workAreaSize: { width: 1280, height: 720 } }) };
export const Menu = { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() };
export const contextBridge = { exposeInMainWorld: vi.fn() };
