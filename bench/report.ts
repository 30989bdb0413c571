/** Results as Markdown tables on standard output. */

type Cell = string | number;

let missed = 0;

export function figure(value: number): string {
  return value.toLocaleString(
    'en',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

export function table(title: string, headings: string[], rows: Cell[][]): void {
  const line = (cells: Cell[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n'));
}

function judged(value: number, unit: string, target: string, met: boolean): string {
  if (!met) missed++;
  return `${figure(value)}${unit} (target ${target}${unit}${met ? '' : ': **missed**'})`;
}

export function atLeast(value: number, least: number, unit: string): string {
  return judged(value, unit, `≥ ${least}`, value >= least);
}

export function atMost(value: number, most: number, unit: string): string {
  return judged(value, unit, `≤ ${most}`, value <= most);
}

export function near(value: number, expected: number, share: number): string {
  return judged(value, '', `${figure(expected)} ± ${100 * share}%`, Math.abs(value / expected - 1) <= share);
}

export function targetsMissed(): number {
  return missed;
}
