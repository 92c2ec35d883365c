import type { StudyRun } from '../../results/study';
import type { Outline } from '../outline';

export function studyOutline({ result }: StudyRun): Outline {
  return { facts: [], warnings: result.warnings, warningsTitle: 'Warnings', blocks: [] };
}
