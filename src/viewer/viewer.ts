/** The extension's side of one genome viewer: it fetches the letters on screen and adds the hits that lie on them. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import type { RecordInfo, Region } from '../../server/protocol';
import type { Cursor } from '../files/selections';
import type { FileResults } from '../results/file-results';
import { findingsAt } from '../results/hover';
import type { Results } from '../results/results';
import { isContentModified, isServerGone, type Server } from '../server/server';
import { binFindings } from '../shared/finding';
import { FromViewer, type ToViewer, TRACK_BINS } from '../shared/messages';
import { loadPage } from '../webview-page';

const FIRST_SCREEN: Region = { record: 0, start: 0, end: 20_000 };

const COMMANDS = {
  pickRecord: 'fastaFind.goToLocation',
  copy: 'fastaFind.copySequence',
  copyReverseComplement: 'fastaFind.copyReverseComplement',
  find: 'fastaFind.findApproximate',
};

export class Viewer implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private fetching = new vscode.CancellationTokenSource();
  private held?: vscode.Disposable;
  private record?: RecordInfo;
  private selection: Region = { record: 0, start: 0, end: 0 };
  private file?: FileResults;
  /** What the density track was last drawn for. */
  private density?: string;
  private isLoaded = false;
  private waitingReveal?: ToViewer;

  constructor(
    readonly uri: string,
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly results: Results,
    private readonly onCursorMoved: () => void,
  ) {
    this.file = results.file(uri);
    this.listeners = vscode.Disposable.from(
      loadPage(panel.webview, extensionUri, 'viewer', FromViewer, (message) => this.receive(message)),
      server.onStatus((status) => status.uri === uri && this.post({ type: 'status', status })),
      results.onDidChange(() => this.resultsChanged()),
      panel.onDidChangeViewState(() => (this.isLoaded &&= panel.visible)),
    );
    server.start().catch((error: unknown) => this.fail(error));
  }

  get cursor(): Cursor | undefined {
    const { record, start, end } = this.selection;
    return this.record?.record === record ? { record: this.record, offset: start, selected: end - start } : undefined;
  }

  async reveal(region: Region): Promise<void> {
    this.hold();
    const last = { ...region, start: region.end };
    const { record } = await this.server.request('fastaFind/letters', { uri: this.uri, ...last });
    this.record = record;
    this.select(region);
    if (this.isLoaded) this.post({ type: 'reveal', region, record });
    else this.waitingReveal = { type: 'reveal', region, record };
  }

  dispose(): void {
    this.fetching.cancel();
    this.isLoaded = false;
    this.listeners.dispose();
    this.held?.dispose();
  }

  /** Not before the letters are wanted: reading a large file would take a core from the page as it starts. */
  private hold(): void {
    this.held ??= this.server.hold(this.uri);
  }

  private async receive(message: FromViewer): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        return this.loaded();
      case 'window':
        return this.sendWindow(message.region).catch((error: unknown) => this.fail(error));
      case 'select':
        return this.select(message.region);
      case 'hover': {
        const { record, offset } = message;
        const cards = findingsAt(this.results, this.uri, record, offset).map((finding) => finding.card());
        return this.post({ type: 'cards', record, offset, cards });
      }
      case 'goTo':
        return this.server
          .request('fastaFind/location', { uri: this.uri, text: message.text, record: this.selection.record })
          .then((region) => this.reveal(region))
          .catch((error: unknown) => this.fail(error));
      case 'details':
        return vscode.commands.executeCommand('fastaFind.showDetails', { uri: this.uri, id: message.id });
      case 'action':
        return vscode.commands.executeCommand(COMMANDS[message.action], { uri: this.uri });
    }
  }

  private loaded(): void {
    this.hold();
    this.isLoaded = true;
    this.density = undefined;
    const status = this.server.status(this.uri);
    if (status) this.post({ type: 'status', status });
    if (this.waitingReveal) this.post(this.waitingReveal);
    // Unasked, to save a round trip. If it fails, so will the page's own request, which reports why.
    else if (!this.record) this.sendWindow(FIRST_SCREEN).catch(() => {});
    this.waitingReveal = undefined;
  }

  private select(region: Region): void {
    this.selection = region;
    this.onCursorMoved();
  }

  private resultsChanged(): void {
    if (this.file === this.results.file(this.uri)) return;
    this.file = this.results.file(this.uri);
    this.density = undefined;
    this.post({ type: 'refresh' });
  }

  private async sendWindow(region: Region): Promise<void> {
    this.fetching.cancel();
    const { token } = (this.fetching = new vscode.CancellationTokenSource());
    const answer = await this.server
      .request('fastaFind/letters', { uri: this.uri, ...region }, token)
      .catch((error: unknown) => (token.isCancellationRequested ? undefined : Promise.reject(error)));
    if (!answer || token.isCancellationRequested) return;

    const { record, letters, revision } = answer;
    // Hits found on disk before the file changed must not be drawn on its new letters.
    const isStale = revision.startsWith('disk:') && revision !== this.file?.summary.revision;
    const file = isStale ? undefined : this.file;
    const marks = file?.overlapping(region).flatMap((finding) => finding.marks()) ?? [];
    const hasLabels = !!file?.findings[0]?.marks().some(({ label }) => label);
    this.record = record;
    this.onCursorMoved();
    this.post({ type: 'window', window: { region, record, letters, marks, hasLabels } });

    const density = `${revision} ${record.record} ${record.length}`;
    if (density === this.density) return;
    this.density = density;
    const bins = binFindings(file?.inRecord(record.record) ?? [], record.length, TRACK_BINS);
    this.post({ type: 'density', record: record.record, bins });
  }

  /** A new status follows a change or a restart, and the page then asks again. */
  private fail(error: unknown): void {
    if (isContentModified(error) || isServerGone(error)) return;
    this.post({ type: 'notice', text: messageOf(error), isError: true });
  }

  private post(message: ToViewer): void {
    if (this.isLoaded) void this.panel.webview.postMessage(message);
  }
}
