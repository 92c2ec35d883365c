export interface Progress {
  /** What is going on, such as "Reading rows". */
  stage: string;
  done: number;
  total: number;
}

export type ProgressListener = (progress: Progress) => void;
