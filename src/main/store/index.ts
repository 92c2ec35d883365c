import { join } from 'node:path';
import { Connection } from './connection';
import { Datasets } from './datasets';
import { Replications } from './replications';
import { Runs } from './runs';

export { storeHome } from './home';
export type { Findings, NewRun } from './runs';

/** The user's datasets and runs: one SQLite file, which several processes can use at once. */
export class Store {
  readonly datasets: Datasets;
  readonly runs: Runs;
  readonly replications: Replications;
  private readonly connection: Connection;

  constructor(home: string) {
    this.connection = new Connection(join(home, 'vollab.sqlite'));
    this.datasets = new Datasets(this.connection);
    this.runs = new Runs(this.connection);
    this.replications = new Replications(this.connection, this.runs);
  }

  /** Any use opens the store. Calling this first reports a fault before long work whose result would be lost. */
  open(): void {
    this.connection.open();
  }

  close(): void {
    this.connection.close();
  }
}
