import type { Command } from 'commander';
import type { FileTarget } from '../../engine/engine';
import { describeBytes, overBudget } from '../../engine/memory-budget';
import { FileError } from '../../errors';
import { plainText } from '../../formats/escape';
import { counted } from '../../formats/numbers';
import { checkReadable, openTarget } from '../../jobs/targets';
import * as shared from '../options';
import { type Tools, withEngine } from '../with-engine';

type Flags = shared.EngineFlags & shared.InputFlags;

const AFTER_HELP = `
Indexes are saved in the folder that FASTA_FIND_CACHE names, or else in your cache folder.

Example:
  fasta-find index genome.fa.gz`;

export function define(command: Command): void {
  command
    .summary('build and save indexes, for faster searches')
    .description('Build and save the index of each file. Later searches of the same content find it by themselves.')
    .argument('<file...>', 'FASTA or FASTQ, plain or gzip')
    .addOption(shared.alphabetOption());
  shared.addEngineOptions(command).addHelpText('after', AFTER_HELP).action(indexAll);
}

async function indexAll(paths: string[], flags: Flags): Promise<void> {
  const targets = shared.targetsOf(paths, flags);
  await checkReadable(targets);
  await withEngine(flags, async (tools) => {
    for (const target of targets) await tools.terminal.write(`${plainText(await indexOne(target, tools))}\n`);
  });
}

/** Returns what to tell the user. */
async function indexOne(target: FileTarget, { engine, terminal }: Tools): Promise<string> {
  const { dataset, release } = await openTarget(engine, target, terminal.control);
  try {
    dataset.onChange(() => {
      const state = dataset.indexState;
      if (state.kind === 'building')
        terminal.control.onProgress?.({ stage: 'indexing', file: target.path, fraction: state.fraction });
    });
    const { saved, saveFault } = await engine.index(dataset, { save: true });
    const state = dataset.indexState;
    if (state.kind !== 'ready') {
      const reason = state.kind === 'none' && state.reason ? `: ${state.reason}` : '';
      throw overBudget(`${dataset.name} was not indexed${reason}.`, 'search without an index');
    }
    if (!saved) {
      const fault = saveFault ?? `The index of ${dataset.name} was removed as soon as it was saved.`;
      throw new FileError(`${fault} FASTA_FIND_CACHE names the folder, and --cache-limit sets its size.`);
    }
    const content = `${counted(dataset.length, dataset.alphabet === 'dna' ? 'base' : 'residue')} in ${counted(dataset.recordCount, 'record')}`;
    const verb = state.source === 'built' ? 'saved' : 'already saved';
    return `${dataset.name}: ${content}; index ${verb} as ${saved.path} (${describeBytes(saved.bytes)})`;
  } finally {
    release();
  }
}
