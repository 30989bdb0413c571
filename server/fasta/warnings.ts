import { MAX_WARNINGS_PER_KIND } from '../limits';

export type WarningKind =
  | 'empty-file'
  | 'text-above-header'
  | 'glued-header'
  | 'duplicate-name'
  | 'empty-name'
  | 'gaps'
  | 'unknown-letter'
  | 'stray-character'
  | 'incomplete-file';

export interface ReadWarning {
  kind: WarningKind;
  /** From 0. */
  line: number;
  message: string;
}

const ONCE_PER_FILE: WarningKind[] = ['gaps', 'unknown-letter', 'stray-character'];

/** The warnings of one file, capped per kind. */
export class Warnings {
  readonly list: ReadWarning[] = [];
  private readonly counts = new Map<WarningKind, number>();

  wants(kind: WarningKind): boolean {
    return (this.counts.get(kind) ?? 0) < (ONCE_PER_FILE.includes(kind) ? 1 : MAX_WARNINGS_PER_KIND);
  }

  add(kind: WarningKind, line: number, message: string): void {
    if (!this.wants(kind)) return;
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    const last = count === MAX_WARNINGS_PER_KIND;
    this.list.push({ kind, line, message: last ? `${message} Further warnings of this kind are left out.` : message });
  }
}
