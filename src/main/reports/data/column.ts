/** A column of a run's raw figures. All of an export's columns have the same length. */
export interface DataColumn {
  /** May hold the user's text. */
  name: string;
  values: (string | number | null)[];
}
