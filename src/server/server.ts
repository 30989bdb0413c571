/** The language server as the rest of the extension sees it: started on first use, and again if it dies. */
import * as vscode from 'vscode';
import {
  CloseAction,
  type CloseHandlerResult,
  DidChangeConfigurationNotification,
  ErrorAction,
  ErrorCodes,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  ShowMessageNotification,
  State,
  TransportKind,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import type {
  ClientNotifications,
  FileParams,
  FileRevision,
  FileStatus,
  ParamsOf,
  Requests,
  ResultOf,
  WithProgress,
} from '../../server/protocol';
import { FASTA_DOCUMENTS, fastaDocument } from '../files/names';
import { serverSettings } from '../settings';
import { plain } from '../shared/format';

const MAX_RESTARTS_PER_MINUTE = 4;

const hasCode = (error: unknown, ...codes: number[]): boolean =>
  error instanceof ResponseError && codes.includes(error.code);

export const isContentModified = (error: unknown): boolean => hasCode(error, LSPErrorCodes.ContentModified);

/** The user has been told of this already. */
export const isServerGone = (error: unknown): boolean =>
  hasCode(error, ErrorCodes.PendingResponseRejected, ErrorCodes.ConnectionInactive, ErrorCodes.MessageWriteError);

export class Server {
  private readonly client: LanguageClient;
  private readonly statuses = new Map<string, FileStatus>();
  private readonly statusChanged = new vscode.EventEmitter<FileStatus>();
  private readonly fileChanged = new vscode.EventEmitter<string>();
  private readonly holds = new Set<FileParams>();
  private watched: FileRevision[] = [];
  private deaths: number[] = [];
  private jobs = 0;

  readonly onStatus = this.statusChanged.event;
  readonly onFileChanged = this.fileChanged.event;

  constructor(context: vscode.ExtensionContext) {
    this.client = new LanguageClient(
      'fastaFind',
      'FASTA Find',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio },
      {
        documentSelector: FASTA_DOCUMENTS,
        initializationOptions: serverSettings,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.died() },
        middleware: {
          provideDocumentSymbols: async (document, token, next) => {
            const symbols = await next(document, token);
            for (const symbol of symbols ?? []) symbol.name = plain(symbol.name);
            return symbols;
          },
        },
      },
    );
    context.subscriptions.push(
      this.client.onNotification('fastaFind/status', (status: FileStatus) => {
        this.statuses.set(status.uri, status);
        this.statusChanged.fire(status);
      }),
      this.client.onNotification('fastaFind/fileChanged', ({ uri }: FileParams) => this.fileChanged.fire(uri)),
      this.client.onNotification(ShowMessageNotification.type, ({ message }) => {
        void vscode.window.showWarningMessage(plain(message));
      }),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Stopped) this.statuses.clear();
        if (newState !== State.Running) return;
        this.sendHolds();
        this.watch(this.watched);
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration('fastaFind') || !this.client.isRunning()) return;
        const settings = { fastaFind: serverSettings() };
        void this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
      }),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  status(uri: string): FileStatus | undefined {
    return this.statuses.get(uri);
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: ParamsOf<Method>,
    token = new vscode.CancellationTokenSource().token,
  ): Promise<ResultOf<Method>> {
    await this.start();
    return this.client.sendRequest(method, params, token);
  }

  async requestWithProgress<Method extends keyof Requests>(
    method: Method,
    params: ParamsOf<Method> & WithProgress,
    token: vscode.CancellationToken,
    onProgress: (fraction: number) => void,
  ): Promise<ResultOf<Method>> {
    const workDoneToken = `job-${++this.jobs}`;
    await this.start();
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (progress) => {
      if (progress.kind === 'report') onProgress((progress.percentage ?? 0) / 100);
    });
    return this.request(method, { ...params, workDoneToken }, token).finally(() => listener.dispose());
  }

  /** Keeps a file on disk in the server's memory, and indexed, until the result is disposed of. */
  hold(uri: string): vscode.Disposable {
    const hold = { uri };
    this.holds.add(hold);
    this.sendHolds();
    return new vscode.Disposable(() => {
      this.holds.delete(hold);
      if (![...this.holds].some((other) => other.uri === uri) && !fastaDocument(uri)) this.statuses.delete(uri);
      this.sendHolds();
    });
  }

  /** Asks for `onFileChanged` when one of these files is no longer at its revision. */
  watch(files: FileRevision[]): void {
    this.watched = files;
    this.notify('fastaFind/watchFiles', { files });
  }

  private sendHolds(): void {
    this.notify('fastaFind/holdFiles', { uris: [...this.holds].map(({ uri }) => uri) });
  }

  /** Both notifications carry whole lists, and are sent again whenever the server starts. */
  private notify<Method extends keyof ClientNotifications>(method: Method, params: ClientNotifications[Method]): void {
    if (this.client.isRunning()) this.client.sendNotification(method, params).catch(() => {});
  }

  private died(): CloseHandlerResult {
    this.deaths = [...this.deaths.filter((time) => time > Date.now() - 60_000), Date.now()];
    const restart = this.deaths.length <= MAX_RESTARTS_PER_MINUTE;
    const message = restart
      ? 'The FASTA Find server stopped and was restarted. Repeat any search that was running.'
      : 'The FASTA Find server keeps stopping. If memory is short, lower the setting fastaFind.memoryBudgetMB.';
    void vscode.window.showWarningMessage(message, 'Show Log').then((choice) => {
      if (choice) this.client.outputChannel.show();
    });
    return { action: restart ? CloseAction.Restart : CloseAction.DoNotRestart, handled: true };
  }
}
