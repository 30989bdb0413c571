/** The details of the selected hit or product, beside the editor. While it is open, it follows the selection. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import { registerCommands } from '../commands';
import { tabsOf } from '../files/names';
import { HitFinding } from '../results/hit-finding';
import { MatchFinding } from '../results/match-finding';
import type { Navigation } from '../results/navigation';
import { ProductFinding } from '../results/product-finding';
import type { Results } from '../results/results';
import type { Server } from '../server/server';
import type { FindingReference } from '../shared/finding';
import { FromDetails, type ToDetails } from '../shared/messages';
import { throttle } from '../timing';
import { openPanel } from '../webview-page';
import { hitDetails, productDetails } from './content';

export class DetailsPanel implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private panel?: vscode.WebviewPanel;
  /** Outlives the finding, so that the page comes back if a new search finds the same hit. */
  private subject?: FindingReference;
  private isNew = false;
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

  private async show(argument: unknown): Promise<void> {
    const finding = this.navigation.findingIn(argument);
    if (finding instanceof MatchFinding)
      return vscode.commands.executeCommand('fastaFind.showDotPlot', { uri: finding.uri, id: finding.id });
    this.results.select(finding);
    if (this.panel) return this.panel.reveal();
    this.isNew = true;
    this.panel = openPanel(this.extensionUri, 'details', 'Hit Details', FromDetails, (message) =>
      this.receive(message),
    );
    this.panel.onDidDispose(() => (this.panel = undefined));
  }

  private get finding(): HitFinding | ProductFinding | undefined {
    const finding = this.subject && this.results.find(this.subject);
    return finding instanceof HitFinding || finding instanceof ProductFinding ? finding : undefined;
  }

  private async receive(message: FromDetails): Promise<void> {
    const { finding } = this;
    if (message.type === 'ready') {
      await this.update();
      // The new panel has narrowed the editor, whose lines may now wrap and push the hit out of view.
      if (this.isNew && finding && tabsOf(finding.uri).some(({ tab }) => tab.isActive))
        await this.navigation.reveal(finding, true);
      this.isNew = false;
      return;
    }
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
      case 'open':
        return vscode.commands.executeCommand('fastaFind.openProduct', { uri: finding.uri, id: finding.id });
      case 'copy': {
        const { title, facts, alignment } = finding.card(Infinity);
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
      if (finding) message = await this.messageFor(finding);
    } catch (error) {
      message = { type: 'empty', text: messageOf(error) };
    }
    if (turn !== this.turn || !this.panel) return;
    this.panel.title = message.type === 'product' ? 'Product Details' : 'Hit Details';
    void this.panel.webview.postMessage(message);
  }

  private async messageFor(finding: HitFinding | ProductFinding): Promise<ToDetails> {
    // A file that is in no tab would otherwise be read once for each request.
    const hold = this.server.hold(finding.uri);
    try {
      return finding instanceof HitFinding
        ? { type: 'hit', details: await hitDetails(this.server, this.results.file(finding.uri)!, finding) }
        : { type: 'product', details: await productDetails(this.server, finding) };
    } finally {
      hold.dispose();
    }
  }
}
