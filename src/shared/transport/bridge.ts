import type { OperationName, RequestOf, ResultOf } from '../api';
import type { SourceFile } from '../import';
import type { Outcome } from '../records';
import type { ProgressListener } from './progress';

export type MenuCommand = 'open-file' | 'open-sample' | 'save-result';

/** All that the window can reach. Electron's preload exposes it as `window.vollab`; in a browser it runs over HTTP. */
export interface Bridge {
  /** The caller chooses a `ticket` that no other call of its own has, and cancels by it. It never rejects. */
  call<Name extends OperationName>(
    ticket: number,
    name: Name,
    request: RequestOf<Name>,
    onProgress: ProgressListener,
  ): Promise<Outcome<ResultOf<Name>>>;
  cancel(ticket: number): void;
  /** Asks the user for files; none if they cancel. */
  openFiles(): Promise<Outcome<SourceFile[]>>;
  /** Asks the user where to save; false if they cancel. */
  saveFile(file: SourceFile): Promise<Outcome<boolean>>;
  onMenuCommand(listener: (command: MenuCommand) => void): void;
}
