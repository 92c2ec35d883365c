import type { MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '@shared/transport/bridge';

interface MenuActions {
  send(command: MenuCommand): void;
  repair(): void;
  reload(): void;
}

export function menuTemplate({ send, repair, reload }: MenuActions): MenuItemConstructorOptions[] {
  const isMac = process.platform === 'darwin';
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: '&Open File…', accelerator: 'CmdOrCtrl+O', click: () => send('open-file') },
        { label: 'Open Simulated Sa&mple', click: () => send('open-sample') },
        { type: 'separator' },
        { label: '&Save Result…', accelerator: 'CmdOrCtrl+S', click: () => send('save-result') },
        { type: 'separator' },
        { label: '&Repair Store…', click: repair },
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { label: '&Reload', accelerator: 'CmdOrCtrl+R', click: reload },
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
  ];
}
