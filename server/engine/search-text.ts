import { type Headers, headerOf } from '../fasta/headers';
import type { FmIndex } from '../index/fm-index';
import type { PackedText } from '../sequence/packed-text';

/** A text to search, whole or a piece of a stream, with what names its records. */
export class SearchText {
  private named = { record: -1, name: '' };

  constructor(
    readonly text: PackedText,
    private readonly headers: Headers,
    private readonly fileStem: string,
    readonly index?: FmIndex,
  ) {}

  nameOf(record: number): string {
    if (this.named.record !== record) this.named = { record, name: headerOf(this.headers, record, this.fileStem).name };
    return this.named.name;
  }
}
