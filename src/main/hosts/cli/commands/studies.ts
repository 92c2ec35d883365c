import type { Command } from 'commander';
import type { Session } from '../session';

export const addStudyCommands: (program: Command, session: Session) => void = () => undefined;
