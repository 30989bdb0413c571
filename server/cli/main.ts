#!/usr/bin/env node
import './optimizer';
import { Command } from 'commander';
import { version } from '../../package.json';
import { restartIfAddressesAreLimited } from './address-space';
import { exitWith } from './exit';

/** A command is a file that exports `define`, and a line here. Only the one that runs is loaded. */
const COMMANDS = new Map<string, () => Promise<{ define(command: Command): void }>>([
  ['search', () => import('./commands/search')],
  ['amplicons', () => import('./commands/amplicons')],
  ['mems', () => import('./commands/mems')],
  ['index', () => import('./commands/index')],
  ['clear-indexes', () => import('./commands/clear-indexes')],
  ['lsp', () => import('./commands/lsp')],
]);

const AFTER_HELP = `
Examples:
  fasta-find search -p AGAGTTTGATCMTGGCTCAG -k 3 genome.fa.gz
  fasta-find amplicons -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT genome.fa
  fasta-find mems reference.fa query.fa
  fasta-find search --help

Exit status: 0 done, with or without hits; 1 a file or system fault; 2 wrong usage.`;

async function main(): Promise<void> {
  if (await restartIfAddressesAreLimited()) return;
  const program = new Command('fasta-find')
    .description('Find every occurrence of a sequence within k substitutions, insertions and deletions.')
    .version(version)
    .addHelpText('after', AFTER_HELP)
    .configureOutput({ outputError: (message, write) => write(`fasta-find: ${message}`) })
    .exitOverride();
  const asked = process.argv[2];
  for (const [name, load] of COMMANDS) {
    if (name !== asked && COMMANDS.has(asked)) continue;
    (await load()).define(program.command(name).showHelpAfterError(`Run "fasta-find ${name} --help" for its options.`));
  }
  await program.parseAsync();
}

process.on('uncaughtException', exitWith);
main().catch(exitWith);
