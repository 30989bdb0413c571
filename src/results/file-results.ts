import type { Region, SearchedFile, Tally, Totals } from '../../server/protocol';
import type { PatternReport } from '../../server/search/query';
import type { Finding } from '../shared/finding';
import type { Place } from '../shared/marks';
import { type Comparison, MatchFinding } from './match-finding';

/** What a job said about a file, apart from the findings. */
export interface FileSummary extends SearchedFile, Totals {
  error?: string;
  /** One for each pattern or pair. */
  tallies: Tally[];
  /** Of a search for patterns. */
  reports: PatternReport[];
  /** Of a search for maximal exact matches. */
  comparison?: Comparison;
  /** The query of a comparison shows the reference's matches again. They are drawn, but not listed or counted. */
  isMirror?: boolean;
}

const byPosition = (a: Region, b: Region): number => a.record - b.record || a.start - b.start || a.end - b.end;

/** The findings in one file, ordered by position for look-up. */
export class FileResults {
  readonly findings: Finding[];
  /** A finding across the origin of a circle has two. */
  private readonly pieces: (Region & { finding: Finding })[];
  private readonly longest: number;
  private byId?: Map<string, Finding>;

  constructor(
    readonly summary: FileSummary,
    findings: Finding[],
  ) {
    this.findings = findings.toSorted(byPosition);
    this.pieces = this.findings
      .flatMap((finding) => finding.extent().map(({ record, start, end }) => ({ record, start, end, finding })))
      .sort(byPosition);
    this.longest = this.pieces.reduce((longest, { start, end }) => Math.max(longest, end - start), 0);
  }

  get uri(): string {
    return this.summary.uri;
  }

  withId(id: string): Finding | undefined {
    this.byId ??= new Map(this.findings.map((finding) => [finding.id, finding]));
    return this.byId.get(id);
  }

  overlapping({ record, start, end }: Region): Finding[] {
    return this.between({ record, offset: start }, { record, offset: end });
  }

  inRecord(record: number): Finding[] {
    return this.overlapping({ record, start: 0, end: Infinity });
  }

  /** The findings that overlap a stretch of the file, which may cross records. */
  between(from: Place, to: Place): Finding[] {
    const pieces = this.pieces
      .slice(this.firstFrom(from.record, from.offset - this.longest), this.firstFrom(to.record, to.offset))
      .filter(({ record, end }) => record > from.record || end > from.offset);
    return [...new Set(pieces.map(({ finding }) => finding))];
  }

  private firstFrom(record: number, offset: number): number {
    let low = 0;
    for (let high = this.pieces.length; low < high;) {
      const middle = (low + high) >> 1;
      const piece = this.pieces[middle];
      if ((piece.record - record || piece.start - offset) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const matchLength = (finding: Finding): number => (finding instanceof MatchFinding ? finding.mem.length : 0);

/** Hits and products with fewest errors come first, and so do the longest matches. */
export const byMerit = (a: Finding, b: Finding): number => a.errors - b.errors || matchLength(b) - matchLength(a);

/** Cuts the files down to `limit` findings in all, keeping those with fewest errors. */
export function keepBest(files: FileResults[], limit: number): FileResults[] {
  if (files.reduce((count, { findings }) => count + findings.length, 0) <= limit) return files;
  const all = files.flatMap(({ findings }) => findings);
  const dropped = new Set(all.sort((a, b) => a.errors - b.errors).slice(limit));
  return files.map((file) => {
    const kept = file.findings.filter((finding) => !dropped.has(finding));
    return kept.length === file.findings.length ? file : new FileResults(file.summary, kept);
  });
}
