import type { Command } from 'commander';
import { UsageError } from '../../errors';
import { HIT_FORMATS, type HitFormat } from '../../formats/names';
import { exportHits, type HitExport, type HitExportControl, writeHits } from '../../jobs/export-hits';
import { isList, type PatternSource } from '../../jobs/pattern-set';
import type { ColumnChoice } from '../../lists/entry';
import { REPORT_MODES, type SearchOptions, STRAND_CHOICES } from '../../search/query';
import * as shared from '../options';
import { withEngine } from '../with-engine';

interface Flags
  extends
    Omit<SearchOptions, 'k' | 'pamSide'>,
    ColumnChoice,
    shared.EngineFlags,
    shared.InputFlags,
    shared.OutputFlags<HitFormat> {
  maxErrors?: number;
  pamSide?: '3' | '5';
  flank?: number;
  stats?: boolean;
}

/** A -p or a -f. */
type Asked = { sequence: string } | { path: string };

const MAX_FLANK = 100_000;

const EXAMPLES = `
Examples:
  fasta-find search -p AGAGTTTGATCMTGGCTCAG -k 3 --format pretty genome.fa.gz
  fasta-find search -f primers.csv -k 2 -o hits.bed plasmids/*.fa
  fasta-find search -f guides.txt --pam NGG -k 4 genome.fa
  xz -dc genome.fa.xz | fasta-find search -p GAATTC -`;

export function define(command: Command): void {
  const asked: Asked[] = [];
  command
    .summary('find patterns within k errors')
    .description('Find every occurrence of the patterns within k errors, on both strands.')
    .usage('(-p SEQ | -f LIST)... [options] FILE...')
    .argument('<file...>', 'FASTA or FASTQ, plain or gzip; - is standard input')
    .optionsGroup('Patterns (-p and -f may be repeated and mixed):')
    .option('-p, --pattern <sequence>', 'IUPAC nucleotides, or amino acids', (sequence) => asked.push({ sequence }))
    .option('-f, --pattern-file <list>', 'FASTA, FASTQ, a table, or one sequence a line', (path) =>
      asked.push({ path }),
    );
  shared.addColumnOptions(command);
  shared
    .addMatchingOptions(command)
    .addOption(shared.choice('--strand <strand>', 'where to look', STRAND_CHOICES).default('both'))
    .addOption(shared.choice('--report <mode>', 'a hit per site, or per end position', REPORT_MODES).default('sites'))
    .option('--pam <sequence>', 'must match exactly right beside the pattern, such as NGG')
    .addOption(shared.choice('--pam-side <side>', "the pattern's end that has the PAM; 3 unless given", ['3', '5']))
    .addOption(shared.alphabetOption());
  shared
    .addOutputOptions(command, HIT_FORMATS)
    .option('--flank <n>', 'letters on each side of a hit, for the format fasta', shared.wholeNumber(0, MAX_FLANK))
    .option('--stats', 'say on standard error what ran, why, and for how long');
  shared
    .addEngineOptions(command)
    .addOption(shared.methodOption())
    .addHelpText('after', EXAMPLES)
    .action((paths: string[], flags: Flags) => search(asked, paths, flags));
}

async function search(asked: Asked[], paths: string[], flags: Flags): Promise<void> {
  const { maxErrors: k, metric, strand, report, method, circular, pam, pamSide, flank } = flags;
  const { format, path } = shared.outputOf(flags, HIT_FORMATS);
  if (asked.length === 0)
    throw new UsageError('There is nothing to search for. Give a pattern with -p, or a list with -f.');
  if (pam === '' || (pamSide && !pam)) throw new UsageError('The PAM is missing. Give it as in --pam NGG.');
  if (flank !== undefined && format !== 'fasta') throw new UsageError('Only FASTA has flanks. Add --format fasta.');
  const patterns = await Promise.all(asked.map((one) => sourceOf(one, flags)));
  const lists = patterns.filter(isList);
  const targets = shared.targetsOf(
    paths,
    flags,
    lists.map((list) => list.path),
  );
  const options: SearchOptions = { k, metric, strand, report, method, circular, pam, pamSide: pamSide === '5' ? 5 : 3 };
  const job: HitExport = { targets, patterns, options, format, flank };
  const stats = flags.stats ? new (await import('../stats')).Stats() : undefined;

  await withEngine(flags, async ({ engine, terminal }) => {
    const control: HitExportControl = { ...terminal.control, onReports: stats?.add.bind(stats) };
    if (path) terminal.cleanUpOnSignals();
    const hits = await (path
      ? exportHits(engine, job, path, control)
      : writeHits(engine, { ...job, colour: terminal.colour }, terminal.write, control));
    for (const line of stats?.lines(hits) ?? []) terminal.say(line);
  }).finally(() => Promise.all(lists.map((list) => list.close())));
}

async function sourceOf(asked: Asked, columns: ColumnChoice): Promise<PatternSource> {
  if ('sequence' in asked) return asked;
  return (await import('../../lists/pattern-list')).PatternList.fromFile(asked.path, columns);
}
