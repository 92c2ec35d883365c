export interface Progress {
  /** What is going on, such as "Reading rows". */
  stage: string;
  done: number;
  total: number;
  /** Something to be told before long work, such as how long it will take. */
  notice?: string;
}

export type ProgressListener = (progress: Progress) => void;
