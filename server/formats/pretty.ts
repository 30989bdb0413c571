/** Alignments for people to read. */
import { alignmentRows } from './alignment-rows';
import { plainText } from './escape';
import { counted } from './numbers';
import { eachRow, type FormatOptions, type HitWriter, type NamedHit } from './format';

const COLUMNS = 60;

export type Palette = Record<'strong' | 'faint' | 'error', (text: string) => string>;

export function paletteFor(colour: boolean | undefined): Palette {
  const style = (code: string) => (text: string) => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  return { strong: style('1'), faint: style('2'), error: style('1;31') };
}

/** The pattern above the text, 5' to 3', with the position of the first and last letter of each line. */
export function drawAlignment(hit: NamedHit, label: string, { error, faint }: Palette): string {
  const { pattern, marks, text } = alignmentRows(hit);
  const digits = String(Math.max(hit.end, pattern.length)).length;
  const step = hit.strand === '+' ? 1 : -1;
  const lanes = [
    { label, letters: pattern, next: 1, step: 1 },
    { label: 'text', letters: text, next: step > 0 ? hit.start + 1 : hit.end, step },
  ];
  let drawing = '';
  for (let from = 0; from < marks.length; from += COLUMNS) {
    const bars = marks.slice(from, from + COLUMNS);
    const [above, below] = lanes.map((lane) => {
      const letters = lane.letters.slice(from, from + COLUMNS);
      const first = lane.next;
      lane.next += lane.step * letters.replaceAll('-', '').length;
      const marked = letters.replace(/./g, (letter, at: number) => (bars[at] === '|' ? letter : error(letter)));
      const margin = `${lane.label.padEnd(label.length)} ${String(first).padStart(digits)}`;
      return `  ${faint(margin)} ${marked} ${faint(String(lane.next - lane.step))}\n`;
    });
    drawing += `${above}${`${' '.repeat(label.length + digits + 4)}${bars}`.trimEnd()}\n${below}\n`;
  }
  return drawing;
}

export function prettyWriter({ colour }: FormatOptions): HitWriter {
  const palette = paletteFor(colour);
  return {
    header: '',
    rows: eachRow((hit) => {
      const place = palette.strong(`${plainText(hit.recordName)}:${hit.start + 1}-${hit.end} (${hit.strand})`);
      const facts = [counted(hit.errors, 'error'), plainText(hit.patternName), ...(hit.pam ? [`PAM ${hit.pam}`] : [])];
      return `${place}  ${facts.join('  ')}\n${drawAlignment(hit, 'pattern', palette)}`;
    }),
    endPattern({ name, k, funnel: { hits }, hitsByErrors }, file) {
      const levels = hitsByErrors.flatMap((count, errors) =>
        count ? [`${count} with ${counted(errors, 'error')}`] : [],
      );
      const found = `${hits ? counted(hits, 'hit') : 'no hits'} within ${counted(k, 'error')} in ${file.name}`;
      return `${palette.strong(plainText(`${name}: ${found}`))}${hits ? ` (${levels.join(', ')})` : ''}\n\n`;
    },
  };
}
