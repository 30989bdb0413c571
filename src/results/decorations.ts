/** Draws the findings near the viewport of each text editor, and a sample of all of them in the overview ruler. */
import * as vscode from 'vscode';
import type { Region } from '../../server/protocol';
import { isFastaDocument } from '../files/names';
import { toRange } from '../files/reveal';
import { residuesAt } from '../files/selections';
import type { Server } from '../server/server';
import { type Finding, levelOf } from '../shared/finding';
import { clipMark, type Place } from '../shared/marks';
import { throttle } from '../timing';
import { createStyles, type StyleName } from './decoration-styles';
import type { FileResults } from './file-results';
import { labelsIn } from './labels';
import type { Results } from './results';

const MARGIN_CHARACTERS = 5000;
const MAX_DRAWN = 3000;
const MAX_RULER_MARKS = 1000;

type Drawing = Map<StyleName, vscode.DecorationOptions[]>;

function add(drawing: Drawing, style: StyleName, range: vscode.Range): void {
  if (!drawing.has(style)) drawing.set(style, []);
  drawing.get(style)!.push({ range });
}

export class Decorations implements vscode.Disposable {
  private readonly styles: Map<StyleName, vscode.TextEditorDecorationType>;
  private readonly listeners: vscode.Disposable;
  private readonly rulers = new WeakMap<FileResults, Drawing>();
  private readonly turns = new WeakMap<vscode.TextEditor, number>();

  /** What each editor shows now. */
  readonly drawn = new WeakMap<vscode.TextEditor, Drawing>();

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly results: Results,
  ) {
    this.styles = createStyles(extensionUri);
    const redraw = throttle(25, () => vscode.window.visibleTextEditors.forEach((editor) => void this.draw(editor)));
    this.listeners = vscode.Disposable.from(
      redraw,
      ...this.styles.values(),
      results.onDidChange(redraw),
      results.onDidSelect(redraw),
      vscode.window.onDidChangeVisibleTextEditors(redraw),
      vscode.window.onDidChangeTextEditorVisibleRanges(redraw),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async draw(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    const file = isFastaDocument(document) ? this.results.file(document.uri) : undefined;
    const turn = (this.turns.get(editor) ?? 0) + 1;
    this.turns.set(editor, turn);
    if (!file?.findings.length) return this.apply(editor, new Map());
    // A request fails when the text changes or the server restarts; the next change or scroll draws again.
    const layers = await Promise.all([this.ruler(file), this.viewport(editor, file)]).catch(() => undefined);
    const isCurrent = this.turns.get(editor) === turn && this.results.file(file.uri) === file;
    if (layers && isCurrent && document.version === version) this.apply(editor, new Map([...layers[0], ...layers[1]]));
  }

  private apply(editor: vscode.TextEditor, drawing: Drawing): void {
    const before = this.drawn.get(editor);
    for (const [name, style] of this.styles) {
      if (drawing.get(name) !== before?.get(name)) editor.setDecorations(style, drawing.get(name) ?? []);
    }
    this.drawn.set(editor, drawing);
  }

  private async viewport(editor: vscode.TextEditor, file: FileResults): Promise<Drawing> {
    const places = await this.edgesOfViewport(editor);
    const marks = this.findingsBetween(places, file)
      .flatMap((finding) => finding.marks())
      .flatMap((mark) => clipMark(mark, places[0], places.at(-1)!));
    const ranges = await this.rangesOf(file, marks);
    const drawing: Drawing = new Map();
    marks.forEach(({ kind, level, points }, mark) => {
      const head = points === '+' ? ranges[mark].at(-1) : ranges[mark][0];
      for (const range of ranges[mark]) add(drawing, `${points && range === head ? points : kind} ${level}`, range);
      if (points && head) add(drawing, `gutter ${points}`, head);
    });
    return drawing.set('label', labelsIn(editor.document, marks, ranges));
  }

  /** The start and the end of each stretch on screen, with a margin. */
  private async edgesOfViewport({ document, visibleRanges }: vscode.TextEditor): Promise<Place[]> {
    const moved = (position: vscode.Position, by: number): vscode.Position =>
      document.positionAt(Math.max(0, document.offsetAt(position) + by));
    const edges = visibleRanges.flatMap(({ start, end }) => [
      moved(start, -MARGIN_CHARACTERS),
      moved(end, MARGIN_CHARACTERS),
    ]);
    return (await residuesAt(this.server, document, edges)).map((residue, at) => ({
      record: residue?.record.record ?? (at % 2 ? Infinity : 0),
      offset: residue?.offset ?? 0,
    }));
  }

  private findingsBetween(edges: Place[], file: FileResults): Finding[] {
    const near = [...new Set(edges.flatMap((from, at) => (at % 2 ? [] : file.between(from, edges[at + 1]))))];
    if (near.length <= MAX_DRAWN) return near;
    // An unwrapped line counts as visible from end to end, so favour the hit that the user went to.
    const selected = near.indexOf(this.results.selected!);
    const first = Math.max(0, Math.floor((selected < 0 ? near.length / 2 : selected) - MAX_DRAWN / 2));
    return near.slice(first, first + MAX_DRAWN);
  }

  private async ruler(file: FileResults): Promise<Drawing> {
    const known = this.rulers.get(file);
    if (known) return known;
    const sample = rulerSample(file.findings);
    const ranges = await this.rangesOf(
      file,
      sample.map(({ record, start }) => ({ record, start, end: start + 1 })),
    );
    const drawing: Drawing = new Map();
    sample.forEach(({ errors }, at) => ranges[at].forEach((range) => add(drawing, `ruler ${levelOf(errors)}`, range)));
    this.rulers.set(file, drawing);
    return drawing;
  }

  private async rangesOf({ uri }: FileResults, regions: Region[]): Promise<vscode.Range[][]> {
    const { ranges } = await this.server.request('fastaFind/ranges', { uri, regions });
    return ranges.map((spans) => spans.map(toRange));
  }
}

/** The best finding of each run of neighbours. */
function rulerSample(findings: Finding[]): Finding[] {
  const run = Math.ceil(findings.length / MAX_RULER_MARKS);
  return Array.from({ length: Math.ceil(findings.length / run) }, (_, at) =>
    findings.slice(at * run, (at + 1) * run).reduce((best, finding) => (finding.errors < best.errors ? finding : best)),
  );
}
