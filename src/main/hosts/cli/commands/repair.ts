import type { Command } from 'commander';
import { repairSentences } from '@shared/operations/store';
import { print } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';

export function addRepairCommand(program: Command, session: Session): void {
  resultCommand(program, 'repair', 'check the store; if it is damaged, set it aside and recover what is sound').action(
    async (flags) => {
      const repair = await session.call('repairStore', {});
      print(flags, { damaged: repair !== null, ...repair }, (page) => page.section('Store', repairSentences(repair)));
    },
  );
}
