/**
 * The letters of a text that does not fit in the memory budget, packed in a temporary file. Any part can be had at once,
 * even of a gzip file or a pipe. Records and ambiguous letters stay in memory.
 */
import { messageOf } from '../errors';
import { copyGroups, GROUP_LETTERS, GROUP_WORDS, type PackedText } from '../sequence/packed-text';
import { GROUPS_PER_PAGE } from '../sequence/text-builder';
import { TemporaryFile } from '../temporary-file';
import { OverBudget } from './memory-budget';

const GROUPS = GROUPS_PER_PAGE.stream;
const PAGE_LETTERS = GROUPS * GROUP_LETTERS;

export class TextOnDisk {
  private readonly file = new TemporaryFile();
  private pagesStored = 0;

  constructor(private readonly fileName: string) {}

  /** Stores the pages that are full. Returns the position before which `text` need hold no letters. */
  async store(text: PackedText): Promise<number> {
    const pages = Math.floor(text.length / PAGE_LETTERS);
    try {
      for (; this.pagesStored < pages; this.pagesStored++)
        await this.file.append(new Uint8Array(this.page(text, this.pagesStored).buffer));
    } catch (error) {
      throw new OverBudget(`${this.fileName} fits neither in the memory budget nor on disk. ${messageOf(error)}`);
    }
    return pages * PAGE_LETTERS;
  }

  /** The text, with the pages that hold positions `from` to `to`. */
  part(text: PackedText, from: number, to: number): PackedText {
    const firstPage = Math.floor(Math.max(0, from) / PAGE_LETTERS);
    const length = Math.ceil(Math.min(to, text.length) / PAGE_LETTERS) - firstPage;
    const pages = Array.from({ length }, (_, at) => this.page(text, firstPage + at));
    return { ...text, groupsPerPage: GROUPS, firstPage, pages };
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private page(text: PackedText, number: number): Int32Array {
    const page = new Int32Array(GROUPS * GROUP_WORDS[text.alphabet]);
    const endGroup = Math.min((number + 1) * GROUPS, Math.ceil(text.length / GROUP_LETTERS));
    if (number < this.pagesStored) this.file.readNow(page, number * page.byteLength);
    else copyGroups(text, number * GROUPS, endGroup, page, 0);
    return page;
  }
}
