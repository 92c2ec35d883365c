import { join } from 'node:path';
import type { Repair } from '@shared/operations/store';
import { Connection } from './connection';
import { Datasets } from './datasets';
import { Documents } from './documents';
import { repairStore } from './repair';
import { Replications } from './replications';
import { Runs } from './runs';

export { storeHome } from './home';
export { bulkOf, type Bulk, type Findings, type NewRun } from './runs';

/** The user's datasets and runs: one SQLite file, which several processes can use at once. */
export class Store {
  readonly datasets: Datasets;
  readonly runs: Runs;
  readonly replications: Replications;
  private readonly file: string;
  private readonly connection: Connection;

  constructor(home: string) {
    this.file = join(home, 'vollab.sqlite');
    this.connection = new Connection(this.file);
    const documents = new Documents(this.connection);
    this.datasets = new Datasets(this.connection, documents);
    this.runs = new Runs(this.connection, documents);
    this.replications = new Replications(this.connection, this.runs);
  }

  /** Any use opens the store. Calling this first reports a fault before long work whose result would be lost. */
  open(): void {
    this.connection.isHeld();
  }

  /** Does a write once no other program is writing, and leaves this thread free meanwhile. */
  whenFree<Value>(write: () => Value): Promise<Value> {
    return this.connection.whenFree(write);
  }

  repair(): Repair | null {
    this.close();
    return repairStore(this.file);
  }

  close(): void {
    this.connection.close();
  }
}
