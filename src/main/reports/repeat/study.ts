import { isDeepStrictEqual } from 'node:util';
import type { StudyPreset, StudyRun } from '@shared/results/study';
import type { Study } from '@shared/study/schema';
import type { Listing } from '../report';
import { flags } from './flags';

/** All that decides a study's figures, as a file would state it. */
function designOf(study: Study): object {
  return JSON.parse(JSON.stringify({ ...study, title: undefined, description: undefined }));
}

/** A preset with the flags that can change it; any other study is given in full. */
export function studyListings({ id, result: { study } }: StudyRun, presets: StudyPreset[]): Listing[] {
  const { replications, sizes, seed, generators } = study;
  const design = designOf(study);
  const preset = presets.find((each) =>
    isDeepStrictEqual(designOf({ ...each.study, replications, sizes, seed, generators }), design),
  );
  if (preset) {
    const options = flags({ replications, sizes: sizes.join(','), seed, generator: generators.join(',') });
    return [
      { purpose: 'From the preset that comes with Vollab:', words: ['vollab', 'study', preset.name, ...options] },
    ];
  }
  const file = `study-${id}.json`;
  return [
    { purpose: `Save this as ${file}:`, json: design },
    { purpose: 'Then, in its folder:', words: ['vollab', 'study', file] },
  ];
}
