/** The names of patterns and primers in the text editor. */
import * as vscode from 'vscode';
import type { Mark } from '../shared/finding';
import { abbreviate } from '../shared/format';

/** A longer line wraps, so its end may be far from the hit. */
const LONGEST_LINE_LABELLED_AT_END = 160;
const LONGEST_LABEL = 60;

/** Names stand at the end of the line on which their mark starts, so that columns stay in line. */
export function labelsIn(
  document: vscode.TextDocument,
  marks: Mark[],
  ranges: vscode.Range[][],
): vscode.DecorationOptions[] {
  const names = new Map<number, Set<string>>();
  marks.forEach(({ label }, mark) => {
    const [first] = ranges[mark];
    if (!label || !first) return;
    const lineEnd = document.lineAt(first.start.line).range.end;
    const offset = document.offsetAt(lineEnd.character > LONGEST_LINE_LABELLED_AT_END ? first.end : lineEnd);
    names.set(offset, (names.get(offset) ?? new Set<string>()).add(label));
  });
  return [...names].map(([offset, labels]) => ({
    range: new vscode.Range(document.positionAt(offset), document.positionAt(offset)),
    renderOptions: { after: { contentText: abbreviate([...labels].join(', '), LONGEST_LABEL) } },
  }));
}
