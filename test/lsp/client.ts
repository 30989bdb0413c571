import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type CancellationToken, createMessageConnection } from 'vscode-languageserver/node';
import type { FileStatus, ParamsOf, Requests, ResultOf, ServerSettings } from '../../server/protocol';
import { eventually, PATTERN } from '../support/fixtures';

export const SERVER = [process.execPath, 'dist/server.js', '--stdio'];
const PROBED_SERVER = [process.execPath, '--expose-gc', '--import', './test/lsp/probe.mjs', ...SERVER.slice(1)];

/** The built server in a process of its own, spoken to over JSON-RPC. */
export class Client {
  readonly process;
  readonly connection;
  readonly exited;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly notifications: { method: string; params: any }[] = [];

  constructor(
    readonly folder = mkdtempSync(join(tmpdir(), 'fasta-find-lsp-')),
    command = SERVER,
  ) {
    const env = { ...process.env, FASTA_FIND_CACHE: join(folder, 'indexes') };
    const channel = command === PROBED_SERVER ? 'ipc' : 'ignore';
    this.process = spawn(command[0], command.slice(1), { env, stdio: ['pipe', 'pipe', 'inherit', channel] });
    this.exited = once(this.process, 'exit');
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification((method, params) => void this.notifications.push({ method, params }));
    this.connection.onUnhandledProgress((params) => this.notifications.push({ method: '$/progress', params }));
    this.connection.listen();
  }

  async initialize(initializationOptions: ServerSettings = {}) {
    await this.connection.sendRequest('initialize', { processId: null, capabilities: {}, initializationOptions });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  write(name: string, content: string | Buffer) {
    writeFileSync(join(this.folder, name), content);
    return pathToFileURL(join(this.folder, name)).href;
  }

  async open(name: string, text: string) {
    const uri = this.write(name, text);
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, text, version: 1, languageId: 'fasta' },
    });
    return uri;
  }

  insert(uri: string, version: number, line: number, text: string) {
    const position = { line, character: 0 };
    const contentChanges = [{ range: { start: position, end: position }, text }];
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges,
    });
  }

  async hold(name: string, content: string | Buffer) {
    const uri = this.write(name, content);
    await this.connection.sendNotification('fastaFind/holdFiles', { uris: [uri] });
    return uri;
  }

  request<Method extends keyof Requests>(method: Method, params: ParamsOf<Method>, ...token: CancellationToken[]) {
    return this.connection.sendRequest<ResultOf<Method>>(method, params, ...token);
  }

  search(uri: string, more = {}, ...token: CancellationToken[]) {
    return this.request(
      'fastaFind/search',
      { uri, patterns: [{ sequence: PATTERN }], options: { k: 2 }, ...more },
      ...token,
    );
  }

  received(method: string) {
    return this.notifications.filter((notification) => notification.method === method).map(({ params }) => params);
  }

  statusWhere(test: (status: FileStatus) => boolean): Promise<FileStatus> {
    return eventually(() => this.received('fastaFind/status').find(test) ?? assert.fail('No such status came.'));
  }

  /** What a probed server uses now, or after collecting its garbage. */
  async usage({ collect = false } = {}): Promise<NodeJS.MemoryUsage & { cpuMilliseconds: number; now: number }> {
    this.process.send({ collect });
    return (await once(this.process, 'message'))[0];
  }

  async stop() {
    this.connection.dispose();
    this.process.kill('SIGKILL');
    await this.exited;
  }
}

/** Gives each test of the suite a new server. */
export function useServer({ isProbed = false } = {}) {
  const current = {} as { client: Client };
  beforeEach(
    async () => void (current.client = await new Client(undefined, isProbed ? PROBED_SERVER : SERVER).initialize()),
  );
  afterEach(async () => {
    await current.client.stop();
    rmSync(current.client.folder, { recursive: true, force: true });
  });
  return current;
}
