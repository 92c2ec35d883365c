import type { Command } from 'commander';
import type { Session } from '../session';

export const addReportCommands: (program: Command, session: Session) => void = () => undefined;
