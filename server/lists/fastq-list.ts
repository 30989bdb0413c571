import { FileError } from '../errors';
import { type Lines, type ListContext, type ListEntry, type ListParser, placeOf } from './entry';
import { nameInHeader } from './fasta-list';
import { isBlankOrComment } from './likeness';
import { MAX_ENTRY_CHARACTERS } from './limits';
import { entryTooLong } from './lines';

export class FastqListParser implements ListParser {
  private open: ListEntry | undefined;
  /** Qualities may start with `@` or `+`, so only their count tells where they end. Undefined before the `+` line. */
  private qualitiesDue: number | undefined;

  constructor(private readonly context: ListContext) {}

  push({ first, texts }: Lines): ListEntry[] {
    const done: ListEntry[] = [];
    texts.forEach((untrimmed, at) => {
      const text = untrimmed.trim();
      if (!this.open) return this.start(text, first + at);
      if (this.qualitiesDue !== undefined) this.qualitiesDue -= text.length;
      else if (text[0] === '+') this.qualitiesDue = this.open.sequence.length;
      else this.open.sequence += text;
      if (this.open.sequence.length > MAX_ENTRY_CHARACTERS) throw entryTooLong(this.context.listName, this.open.line);
      if (this.qualitiesDue === undefined || this.qualitiesDue > 0) return;
      if (this.qualitiesDue < 0) throw this.damaged(this.open.line, 'does not have one quality for each letter');
      if (this.open.sequence) done.push(this.open);
      else this.context.warn(this.open.line, 'This read has no sequence, and is left out.');
      this.open = this.qualitiesDue = undefined;
    });
    return done;
  }

  finish(): ListEntry[] {
    if (this.open) throw this.damaged(this.open.line, 'is cut short');
    return [];
  }

  private start(text: string, line: number): void {
    if (text[0] === '@') this.open = { name: nameInHeader(text), sequence: '', line };
    else if (!isBlankOrComment(text)) throw this.damaged(line, 'does not start with "@"');
  }

  private damaged(line: number, fault: string): FileError {
    return new FileError(`${placeOf(this.context.listName, line)}: this FASTQ read ${fault}. Copy the file again.`);
  }
}
