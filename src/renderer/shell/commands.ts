import type { Run } from '@shared/records';
import type { MenuCommand } from '@shared/transport/bridge';
import { bridge } from '../bridge';
import { alerts } from '../state/alerts.svelte';
import { comparison } from '../state/comparison.svelte';
import { saveResult } from '../state/save-result';
import { studies } from '../state/studies.svelte';
import { watchlist } from '../state/watchlist.svelte';
import { SCREENS, workspace, type ScreenName } from '../state/workspace.svelte';

/** The run that the present screen shows. */
export function runOnScreen(): Run | null {
  const { screen, analysis } = workspace;
  if (screen === 'studies') return studies.shown;
  if (screen === 'watchlist') return watchlist.result.value;
  if (screen === 'correlation') return analysis?.correlation.value ?? null;
  if (screen === 'forecast') return analysis?.risk.shown ?? null;
  if (screen === 'fit') return analysis?.fit.value ?? null;
  return screen === 'compare' && comparison.view === 'candidates' ? (analysis?.selection.value ?? null) : null;
}

async function saveRunOnScreen(): Promise<void> {
  const run = runOnScreen();
  if (run) return saveResult(run);
  alerts.add('There is no result on this screen to save', { kind: 'refused', message: 'Open a run first.' });
}

const COMMANDS: Record<MenuCommand, () => Promise<void>> = {
  'open-file': async () => workspace.offer(await bridge.openFiles()),
  'open-sample': () => workspace.addSample(),
  'save-result': saveRunOnScreen,
};

export function runCommand(command: MenuCommand): void {
  void COMMANDS[command]();
}

/** Alt with a digit goes to a screen. The key's place is used, as on some layouts Alt changes the character. */
export function runShortcut(event: KeyboardEvent): void {
  const screen = Object.keys(SCREENS).find((_, index) => event.code === `Digit${index + 1}`);
  if (!screen || !event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  workspace.screen = screen as ScreenName;
}
