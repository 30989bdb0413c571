/** What `--stats` says: the methods that really ran and why, the funnel, and the time. */
import { displayName } from '../fasta/byte-source';
import { counted, withCommas } from '../formats/numbers';
import type { Funnel, Method, PatternReport } from '../search/query';

/** With more patterns than this, a file gets a summary instead of a line for each. */
const PATTERNS_LISTED = 10;
const REASONS_LISTED = 3;

interface Tally {
  patterns: number;
  milliseconds: number;
  funnel: Funnel;
  reasons: Map<string, number>;
}

interface FileStats {
  patterns: number;
  withHits: number;
  listed: PatternReport[];
  byMethod: Map<Method, Tally>;
}

export class Stats {
  private readonly files = new Map<string, FileStats>();

  add(reports: PatternReport[], name: string): void {
    const file: FileStats = this.files.get(name) ?? { patterns: 0, withHits: 0, listed: [], byMethod: new Map() };
    this.files.set(name, file);
    for (const report of reports) {
      if (++file.patterns <= PATTERNS_LISTED) file.listed.push(report);
      if (report.funnel.hits > 0) file.withHits++;
      if (!file.byMethod.has(report.method)) file.byMethod.set(report.method, emptyTally());
      addTo(file.byMethod.get(report.method)!, report);
    }
  }

  lines(hits: number): string[] {
    const peak = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
    return [
      ...[...this.files].flatMap(([name, file]) => fileLines(name, file)),
      `${counted(hits, 'hit')} in ${duration(performance.now())} from start to end; peak memory ${peak} MB`,
    ];
  }
}

function emptyTally(): Tally {
  return {
    patterns: 0,
    milliseconds: 0,
    funnel: { seedOccurrences: 0, located: 0, verified: 0, hits: 0 },
    reasons: new Map(),
  };
}

function addTo(tally: Tally, { funnel, milliseconds, reason }: PatternReport): void {
  tally.patterns++;
  tally.milliseconds += milliseconds;
  for (const stage of Object.keys(funnel) as (keyof Funnel)[]) tally.funnel[stage] += funnel[stage];
  const { reasons } = tally;
  const listed = reasons.has(reason) || reasons.size < REASONS_LISTED ? reason : 'other reasons';
  reasons.set(listed, (reasons.get(listed) ?? 0) + 1);
}

function fileLines(name: string, { patterns, withHits, listed, byMethod }: FileStats): string[] {
  const details =
    patterns <= PATTERNS_LISTED
      ? listed.flatMap((report) => [
          `  ${report.name}, k=${report.k}: ${report.method} (${report.reason})`,
          funnelLine(report),
        ])
      : [...byMethod].flatMap(([method, tally]) => {
          const reasons = [...tally.reasons].map(([reason, count]) => `${withCommas(count)}: ${reason}`);
          return [`  ${method} for ${counted(tally.patterns, 'pattern')} (${reasons.join('; ')})`, funnelLine(tally)];
        });
  return [`${displayName(name)}: ${counted(patterns, 'pattern')}, ${withCommas(withHits)} with hits`, ...details];
}

function funnelLine({ funnel, milliseconds }: Pick<Tally, 'funnel' | 'milliseconds'>): string {
  const stages = [
    ...(funnel.seedOccurrences > 0 ? [counted(funnel.seedOccurrences, 'seed occurrence')] : []),
    ...(funnel.located > 0 ? [`${withCommas(funnel.located)} located`] : []),
    `${withCommas(funnel.verified)} verified`,
    counted(funnel.hits, 'hit'),
  ];
  return `    ${stages.join(' -> ')}; ${duration(milliseconds)} summed over threads`;
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds.toFixed(1)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}
