import type { Command } from 'commander';
import { MEM_FORMATS, type MemFormat } from '../../formats/names';
import { exportMems, type MemExport, writeMems } from '../../jobs/export-mems';
import { DEFAULT_MIN_LENGTH, type MemOptions } from '../../search/mems/mem';
import * as shared from '../options';
import { withEngine } from '../with-engine';

type Flags = MemOptions & shared.EngineFlags & shared.InputFlags & shared.OutputFlags<MemFormat>;

const EXAMPLES = `
Examples:
  fasta-find mems -l 20 k12.fa.gz 536.fa.gz
  fasta-find mems --unique -o anchors.paf reference.fa assembly.fa
  fasta-find mems -l 100 --skip-diagonal genome.fa genome.fa`;

export function define(command: Command): void {
  command
    .summary('compare two sequences by maximal exact matches')
    .description('Find every exact match, on either strand, that cannot be extended. The reference is indexed.')
    .usage('[options] REFERENCE QUERY')
    .argument('<reference>', 'FASTA or FASTQ, plain or gzip; - is standard input')
    .argument('<query>', 'the same')
    .optionsGroup('What counts as a match:')
    .option('-l, --min-length <n>', 'the fewest letters', shared.wholeNumber(1), DEFAULT_MIN_LENGTH)
    .option('--unique', 'only matches that occur once in the reference and once in their query record')
    .option('--skip-diagonal', "for a file against itself: leave out each stretch's match with itself")
    .addOption(shared.alphabetOption());
  shared.addOutputOptions(command, MEM_FORMATS);
  shared.addEngineOptions(command).addHelpText('after', EXAMPLES).action(mems);
}

async function mems(referencePath: string, queryPath: string, flags: Flags): Promise<void> {
  const { minLength, unique, skipDiagonal } = flags;
  const { format, path } = shared.outputOf(flags, MEM_FORMATS);
  const [reference, query] = shared.targetsOf([referencePath, queryPath], flags);
  const job: MemExport = { reference, query, options: { minLength, unique, skipDiagonal }, format };
  await withEngine(flags, async ({ engine, terminal }) => {
    if (path) terminal.cleanUpOnSignals();
    await (path
      ? exportMems(engine, job, path, terminal.control)
      : writeMems(engine, job, terminal.write, terminal.control));
  });
}
