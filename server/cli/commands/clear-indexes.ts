import type { Command } from 'commander';
import { describeBytes } from '../../engine/memory-budget';
import { plainText } from '../../formats/escape';
import { counted } from '../../formats/numbers';
import { defaultCacheFolder } from '../../index/cache-folder';
import { withEngine } from '../with-engine';

export function define(command: Command): void {
  command
    .summary('remove all saved indexes')
    .description('Remove all saved indexes, those of the editor too. Other files in their folder are left alone.')
    .action(() =>
      withEngine({}, async ({ engine, terminal }) => {
        const { files, bytes } = await engine.clearSavedIndexes();
        const removed = `${counted(files, 'saved index', 'saved indexes')} (${describeBytes(bytes)})`;
        await terminal.write(`Removed ${removed} from ${plainText(defaultCacheFolder())}\n`);
      }),
    );
}
