/** The extension's side of the dot plot. While it is open, it shows the current comparison. */
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { MATCH_WORDS, matchAt } from '../../server/protocol';
import { DEFAULT_MIN_LENGTH } from '../../server/search/mems/mem';
import { registerCommands } from '../commands';
import { askWhereToSave } from '../export/prompts';
import { fileName, hasSequenceName } from '../files/names';
import { type Comparison, MatchFinding, type Side } from '../results/match-finding';
import type { Navigation } from '../results/navigation';
import type { Results } from '../results/results';
import { summarize } from '../results/summary';
import { FromPlot, type PlotSide, type ToPlot } from '../shared/messages';
import { throttle } from '../timing';
import { openPanel } from '../webview-page';

export class PlotPanel implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private panel?: vscode.WebviewPanel;
  /** What the page has been sent. */
  private shown?: Comparison;
  private serial = 0;
  private isLoaded = false;
  private wantsZoom = false;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly results: Results,
    private readonly navigation: Navigation,
  ) {
    const update = throttle(60, () => this.update());
    this.listeners = vscode.Disposable.from(
      update,
      results.onDidChange(update),
      results.onDidChangePhase(update),
      results.onDidSelect(() => this.markSelected()),
      registerCommands({ showDotPlot: (argument) => this.show(argument) }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private get comparison(): Comparison | undefined {
    return this.results.files[0]?.summary.comparison;
  }

  private show(argument: unknown): void {
    if (!this.comparison) throw new UsageError('There is nothing to plot. Run "Find maximal exact matches" first.');
    const { id, finding } = (argument ?? {}) as { id?: unknown; finding?: unknown };
    this.wantsZoom = !!(id || finding);
    if (this.wantsZoom) this.results.select(this.navigation.findingIn(argument));
    if (this.panel) return this.panel.reveal();
    const panel = (this.panel = openPanel(this.extensionUri, 'plot', 'Dot Plot', FromPlot, (message) =>
      this.receive(message),
    ));
    panel.onDidChangeViewState(() => (this.isLoaded &&= panel.visible));
    panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
      this.isLoaded = false;
    });
  }

  private async receive(message: FromPlot): Promise<void> {
    const { shown } = this;
    switch (message.type) {
      case 'ready':
        this.isLoaded = true;
        this.shown = undefined;
        return this.update();
      case 'reveal':
        if (!shown || shown !== this.comparison || message.serial !== this.serial) return;
        if (message.match >= shown.matches.length / MATCH_WORDS) return;
        await this.navigation.reveal(new MatchFinding(shown, matchAt(shown.matches, message.match), 'reference'), true);
        return this.panel?.reveal();
      case 'save': {
        const uri = shown && (await askWhereToSave(shown.reference.uri, 'dot-plot', message.format));
        if (!uri) return;
        if (hasSequenceName(uri)) throw new UsageError(`${fileName(uri)} is the name of a FASTA file. Choose another.`);
        await vscode.workspace.fs.writeFile(
          uri,
          Buffer.from(message.content, message.format === 'png' ? 'base64' : 'utf8'),
        );
        vscode.window.setStatusBarMessage('Saved the dot plot.', 5000);
      }
    }
  }

  private update(): void {
    const { comparison } = this;
    const { query } = this.results;
    if (!this.isLoaded || (comparison && comparison === this.shown)) return;
    this.shown = comparison;
    if (!comparison || query?.kind !== 'matches') {
      const text = query?.kind === 'matches' && summarize(this.results);
      return this.post({ type: 'empty', text: text || 'Run “Find maximal exact matches” to compare two sequences.' });
    }
    const sideOf = (side: Side): PlotSide => {
      const { uri, names, lengths } = comparison[side];
      return { file: fileName(uri), names, lengths };
    };
    const { matches, total } = comparison;
    const minLength = query.options.minLength ?? DEFAULT_MIN_LENGTH;
    const key = [query.serial, comparison.reference.revision, comparison.query.revision].join(' ');
    this.post({
      type: 'plot',
      plot: {
        serial: ++this.serial,
        key,
        reference: sideOf('reference'),
        query: sideOf('query'),
        matches,
        total,
        minLength,
      },
    });
    this.markSelected();
  }

  private markSelected(): void {
    const { selected } = this.results;
    if (!this.isLoaded || !(selected instanceof MatchFinding)) return;
    this.post({ type: 'select', mem: selected.mem, zoom: this.wantsZoom });
    this.wantsZoom = false;
  }

  private post(message: ToPlot): void {
    void this.panel?.webview.postMessage(message);
  }
}
