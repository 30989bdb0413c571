import type { Command } from 'commander';
import { UsageError } from '../../errors';
import { PRODUCT_FORMATS, type ProductFormat } from '../../formats/names';
import { type AmpliconOptions, DEFAULT_MAX_LENGTH } from '../../jobs/amplicons';
import { exportProducts, type ProductExport, writeProducts } from '../../jobs/export-products';
import type { JobControl } from '../../jobs/targets';
import type { ColumnChoice } from '../../lists/entry';
import { PatternList } from '../../lists/pattern-list';
import { type PrimerPair, readPrimerPairs } from '../../lists/primer-pairs';
import * as shared from '../options';
import { withEngine } from '../with-engine';

interface Flags
  extends
    Omit<AmpliconOptions, 'k' | 'exact3Prime'>,
    ColumnChoice,
    shared.EngineFlags,
    shared.InputFlags,
    shared.OutputFlags<ProductFormat> {
  forward?: string[];
  reverse?: string[];
  pairFile?: string[];
  maxErrors?: number;
  exact3prime?: number;
}

const EXAMPLES = `
Examples:
  fasta-find amplicons -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT -k 1 genome.fa
  fasta-find amplicons -f pairs.csv --exact-3prime 3 -o products.fa genome.fa`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function define(command: Command): void {
  command
    .summary('find the PCR products of primer pairs')
    .description('Find every two primer sites that point at each other, with up to k errors in each primer.')
    .usage('(-F SEQ -R SEQ | -f PAIRS)... [options] FILE...')
    .argument('<file...>', 'FASTA or FASTQ, plain or gzip; - is standard input')
    .optionsGroup("Primers, both 5' to 3' (-F, -R and -f may be repeated):")
    .option('-F, --forward <sequence>', 'the forward primer', collect)
    .option('-R, --reverse <sequence>', 'the reverse primer', collect)
    .option(
      '-f, --pair-file <list>',
      'a pair on each row, or primers named x_F and x_R, or x_LEFT and x_RIGHT',
      collect,
    )
    .option('--forward-column <column>', "a table's column of forward primers, by heading or number")
    .option('--reverse-column <column>', "a table's column of reverse primers, by heading or number");
  shared.addColumnOptions(command);
  shared
    .addMatchingOptions(command)
    .option('--max-length <n>', 'of a product, primers included', shared.wholeNumber(1), DEFAULT_MAX_LENGTH)
    .option('--exact-3prime <n>', "allow no error in a primer's last n bases", shared.wholeNumber(0))
    .option('--single-primer', 'also report products of one primer with itself')
    .addOption(shared.alphabetOption());
  shared.addOutputOptions(command, PRODUCT_FORMATS);
  shared.addEngineOptions(command).addOption(shared.methodOption()).addHelpText('after', EXAMPLES).action(amplicons);
}

async function amplicons(paths: string[], flags: Flags): Promise<void> {
  const { maxErrors: k, metric, method, circular, maxLength, singlePrimer, exact3prime, pairFile } = flags;
  const { format, path } = shared.outputOf(flags, PRODUCT_FORMATS);
  const targets = shared.targetsOf(paths, flags, pairFile);
  const options: AmpliconOptions = { k, metric, method, circular, maxLength, singlePrimer, exact3Prime: exact3prime };

  await withEngine(flags, async ({ engine, terminal }) => {
    const pairs = await pairsOf(flags, terminal.control);
    const job: ProductExport = { targets, pairs, options, format, protectedPaths: pairFile };
    if (path) terminal.cleanUpOnSignals();
    const products = await (path
      ? exportProducts(engine, job, path, terminal.control)
      : writeProducts(engine, { ...job, colour: terminal.colour }, terminal.write, terminal.control));
    if (products === 0 && format === 'pretty') terminal.say('No products. Try a larger -k or --max-length.');
  });
}

async function pairsOf(flags: Flags, { onWarning }: JobControl): Promise<PrimerPair[]> {
  const { forward = [], reverse = [], pairFile = [] } = flags;
  if (forward.length !== reverse.length || forward.length + pairFile.length === 0)
    throw new UsageError('PCR needs both primers of each pair. Give -F with -R, or a list of pairs with -f.');
  let pairs: PrimerPair[] = forward.map((primer, at) => ({ forward: primer, reverse: reverse[at] }));
  for (const list of pairFile.map((path) => PatternList.fromFile(path, flags))) {
    const reading = readPrimerPairs(list, { onWarning: (warning) => onWarning?.(list.name, warning) });
    pairs = pairs.concat(await reading.finally(() => list.close()));
  }
  return pairs;
}
