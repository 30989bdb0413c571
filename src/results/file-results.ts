import type { Region, SearchResult } from '../../server/protocol';
import type { Finding } from '../shared/finding';

/** What a search said about a file, apart from the hits. */
export type FileSummary = Omit<SearchResult, 'hits'> & { error?: string };

/** The findings in one file, ordered by position for look-up. */
export class FileResults {
  readonly findings: Finding[];
  private readonly longest: number;
  private byId?: Map<string, Finding>;

  constructor(
    readonly summary: FileSummary,
    findings: Finding[],
  ) {
    this.findings = findings.toSorted((a, b) => a.record - b.record || a.start - b.start || a.end - b.end);
    this.longest = findings.reduce((longest, { start, end }) => Math.max(longest, end - start), 0);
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
  between(from: { record: number; offset: number }, to: { record: number; offset: number }): Finding[] {
    return this.findings
      .slice(this.firstFrom(from.record, from.offset - this.longest), this.firstFrom(to.record, to.offset))
      .filter(({ record, end }) => record > from.record || end > from.offset);
  }

  private firstFrom(record: number, offset: number): number {
    let low = 0;
    for (let high = this.findings.length; low < high;) {
      const middle = (low + high) >> 1;
      const finding = this.findings[middle];
      if ((finding.record - record || finding.start - offset) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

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
