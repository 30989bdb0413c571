import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Command } from 'commander';
import { DIST_FOLDER } from '../../dist-folder';
import { FileError } from '../../errors';

export function define(command: Command): void {
  command
    .summary('run the language server, for other editors')
    .description(
      'Run the language server. An editor starts this command, and talks to it by the Language Server Protocol.',
    )
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <pid>', 'end when this process does')
    .action(() => {
      const server = join(DIST_FOLDER, 'server.js');
      if (!existsSync(server)) throw new FileError(`${server} is missing. Install FASTA Find again.`);
      // Loaded at run time, so that searches do not pay for it. It reads these options from the arguments itself.
      createRequire(server)(server);
    });
}
