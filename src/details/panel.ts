/** The details of the selected hit, beside the editor. While it is open, it follows the selection. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import { reverseComplement } from '../../server/sequence/alphabet';
import { registerCommands } from '../commands';
import { fileName } from '../files/names';
import { HitFinding } from '../results/hit-finding';
import type { Navigation } from '../results/navigation';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import { alignmentText } from '../shared/alignment';
import { type Bin, binFindings, type FindingReference } from '../shared/finding';
import { FromDetails, type HitDetails, MAP_BINS, type ToDetails } from '../shared/messages';
import { throttle } from '../timing';
import { loadPage } from '../webview-page';

const FLANK = 30;

export class DetailsPanel implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private panel?: vscode.WebviewPanel;
  /** Outlives the finding, so that the page comes back if a new search finds the same hit. */
  private subject?: FindingReference;
  private turn = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly results: Results,
    private readonly navigation: Navigation,
  ) {
    const update = throttle(30, () => void this.update());
    this.listeners = vscode.Disposable.from(
      update,
      results.onDidChange(update),
      results.onDidSelect(({ uri, id }) => {
        this.subject = { uri, id };
        update();
      }),
      registerCommands({ showDetails: (argument) => this.show(argument) }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private show(argument: unknown): void {
    this.results.select(this.navigation.findingIn(argument));
    if (this.panel) return this.panel.reveal();
    const panel = vscode.window.createWebviewPanel('fastaFind.details', 'Hit Details', vscode.ViewColumn.Beside);
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media', 'icons', 'icon.png');
    const page = loadPage(panel.webview, this.extensionUri, 'details', FromDetails, (message) => this.receive(message));
    panel.onDidDispose(() => {
      page.dispose();
      this.panel = undefined;
    });
    this.panel = panel;
  }

  private get finding(): HitFinding | undefined {
    const finding = this.subject && this.results.find(this.subject);
    return finding instanceof HitFinding ? finding : undefined;
  }

  private async receive(message: FromDetails): Promise<void> {
    if (message.type === 'ready') return this.update();
    const { finding } = this;
    if (!finding) return;
    if (message.type === 'select') {
      const chosen = this.results.find({ uri: finding.uri, id: message.id });
      return chosen && this.navigation.reveal(chosen, true);
    }
    switch (message.action) {
      case 'previous':
      case 'next':
        this.results.select(finding);
        return this.navigation.step(message.action === 'next' ? 1 : -1, true);
      case 'reveal':
        return this.navigation.reveal(finding, false);
      case 'copy': {
        const { title, facts } = finding.card();
        const alignment = alignmentText(finding.hit, finding.report.sequence);
        await vscode.env.clipboard.writeText(`${[title, ...facts].join(', ')}\n\n${alignment}\n`);
        vscode.window.setStatusBarMessage('Copied the alignment.', 3000);
      }
    }
  }

  private async update(): Promise<void> {
    if (!this.panel) return;
    const turn = ++this.turn;
    const { finding } = this;
    let message: ToDetails = { type: 'empty', text: 'Select a hit in the Hits view to see its details.' };
    try {
      if (finding) message = { type: 'hit', details: await this.detailsOf(finding) };
    } catch (error) {
      message = { type: 'empty', text: messageOf(error) };
    }
    if (turn === this.turn) void this.panel?.webview.postMessage(message);
  }

  private async detailsOf({ uri, id, hit, report }: HitFinding): Promise<HitDetails> {
    const file = this.results.file(uri)!;
    const start = Math.max(0, hit.start - FLANK);
    const region = { record: hit.record, start, end: hit.end + FLANK };
    const { record, alphabet, letters } = await this.server.request('fastaFind/letters', {
      uri,
      ...region,
      wholeRecord: true,
    });
    const [left, right] = [letters.slice(0, hit.start - start), letters.slice(hit.end - start)];
    const flanks =
      hit.strand === '+'
        ? { before: left, after: right }
        : { before: reverseComplement(right), after: reverseComplement(left) };
    const inRecord = file.inRecord(hit.record);
    const binsOf = (strand: string): Bin[] =>
      binFindings(
        inRecord.filter((finding) => finding.strand === strand),
        record.length,
        MAP_BINS,
      );
    const map = { '+': binsOf('+'), '-': binsOf('-') };
    return {
      id,
      file: fileName(uri),
      record,
      alphabet,
      hit,
      report,
      flanks,
      map,
      milliseconds: file.summary.milliseconds,
    };
  }
}
