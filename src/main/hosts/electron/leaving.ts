import type { BrowserWindow } from 'electron';
import { agrees } from './dialogs';
import type { Jobs } from './jobs';

/** Asks before closing or quitting ends a job. Returns the menu's Reload, which asks too. */
export function askBeforeLeaving(window: BrowserWindow, jobs: Jobs): () => void {
  let isAsking = false;

  async function leave(action: string, proceed: () => void): Promise<void> {
    if (jobs.count === 0) return proceed();
    if (isAsking) return;
    isAsking = true;
    const detail = 'A study keeps the replications that it has, and can be resumed. Other work under way is lost.';
    const agreed = await agrees(window, `Stop and ${action}`, 'Vollab is still working.', detail, 'Keep Working');
    isAsking = false;
    if (agreed && !window.isDestroyed()) proceed();
  }

  window.on('close', (event) => {
    if (jobs.count === 0) return;
    event.preventDefault();
    void leave('Close', () => window.destroy());
  });
  return () => void leave('Reload', () => window.webContents.reload());
}
