/** The IPC channels between Electron's host and its preload. */
export const CHANNELS = {
  call: 'vollab:call',
  progress: 'vollab:progress',
  cancel: 'vollab:cancel',
  openFiles: 'vollab:open-files',
  saveFile: 'vollab:save-file',
  menuCommand: 'vollab:menu-command',
} as const;
