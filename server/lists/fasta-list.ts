import { isBlankOrComment, looksLikeNucleotides } from './likeness';
import type { Lines, ListContext, ListEntry, ListParser } from './entry';
import { MAX_ENTRY_CHARACTERS } from './limits';
import { entryTooLong } from './lines';

const ONLY_LETTERS = /^[A-Za-z]+$/;
const POSITION_NUMBERS = /^\s*\d+\s+(?=[A-Za-z])|\s\d+\s*$/g;

/** The first word after the `>` or `@`. */
export function nameInHeader(header: string): string | undefined {
  return /\S+/.exec(header.slice(1))?.[0];
}

export class FastaListParser implements ListParser {
  private open: ListEntry | undefined;
  private done: ListEntry[] = [];

  constructor(private readonly context: ListContext) {}

  push({ first, texts }: Lines): ListEntry[] {
    texts.forEach((text, at) => this.read(text, first + at));
    return this.done.splice(0);
  }

  finish(): ListEntry[] {
    this.close();
    return this.done;
  }

  private read(text: string, line: number): void {
    if (text[0] === '>') return this.start(text, line);
    if (ONLY_LETTERS.test(text)) return this.extend(text, line);
    if (isBlankOrComment(text)) return;
    const header = text.indexOf('>');
    const letters = (header < 0 ? text : text.slice(0, header)).replace(POSITION_NUMBERS, '').trim();
    if (letters) this.extend(letters, line);
    if (header < 0) return;
    if (letters) this.context.warn(line, 'A header is glued to the end of this line. It starts a new pattern.');
    this.start(text.slice(header), line);
  }

  private start(header: string, line: number): void {
    this.close();
    this.open = { name: nameInHeader(header), sequence: '', line };
  }

  private extend(letters: string, line: number): void {
    if (!this.open && !looksLikeNucleotides(letters, 6))
      return this.context.warn(line, 'Text above the first header is left out.');
    this.open ??= { name: undefined, sequence: '', line };
    this.open.sequence += letters;
    if (this.open.sequence.length > MAX_ENTRY_CHARACTERS) throw entryTooLong(this.context.listName, this.open.line);
  }

  private close(): void {
    if (this.open?.sequence) this.done.push(this.open);
    else if (this.open) this.context.warn(this.open.line, 'This header has no sequence, and is left out.');
  }
}
