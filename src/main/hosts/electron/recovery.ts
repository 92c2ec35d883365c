import { dialog, type BrowserWindow } from 'electron';
import type { Api } from '@main/api';
import { repairSentences } from '@shared/operations/store';
import { agrees } from './dialogs';

/** `vollab repair`, for those who have only the window. */
export async function offerRepair(window: BrowserWindow, api: Api): Promise<void> {
  const detail = 'If it is damaged, it is kept under another name, and a new store takes all that is sound in it.';
  if (!(await agrees(window, 'Check and Repair', 'Check the store of runs and datasets?', detail))) return;
  const outcome = await api.call('repairStore', {});
  if (window.isDestroyed()) return;
  if (outcome.ok && outcome.value) window.webContents.reload();
  const [message, ...rest] = outcome.ok ? repairSentences(outcome.value) : [outcome.failure.message];
  await dialog.showMessageBox(window, { type: outcome.ok ? 'info' : 'error', message, detail: rest.join('\n') });
}

/** A page that has crashed would otherwise stay blank. */
export function offerReloadOnCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const detail = 'Your runs and datasets are saved, and a study that was running can be resumed.';
    const agreed = await agrees(window, 'Reload', `Vollab's window has stopped (${reason}).`, detail);
    if (agreed && !window.isDestroyed()) window.webContents.reload();
  });
}
