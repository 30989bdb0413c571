/** The language server: one engine behind the standard features and the requests of ../protocol.ts. */
import {
  type Connection,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { Engine } from '../engine/engine';
import { Channel } from './channel';
import { serveDocumentFeatures } from './document-features';
import { serveExport } from './export';
import { serveIndexing } from './indexing';
import { serveLists } from './lists';
import { serveMatches } from './matches';
import { serveProducts } from './products';
import { serveRecords } from './records';
import { serveSearch } from './search';
import { Settings } from './settings';
import { Sources } from './sources';
import { publishStatus } from './status';
import { serveWatching } from './watching';

/** Serves one client, by default on standard input and output. The process exits when the client goes away. */
export function startServer(connection: Connection = createConnection(process.stdin, process.stdout)): void {
  const engine = new Engine({
    keepThreadFree: true,
    onNotice: (message) =>
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
  });
  const settings = new Settings(engine);
  const channel = new Channel(connection);
  const sources = new Sources(engine, connection);

  connection.onInitialize(({ initializationOptions }) => {
    settings.update(initializationOptions);
    return {
      serverInfo: { name: 'FASTA Find' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        documentSymbolProvider: true,
        foldingRangeProvider: true,
      },
    };
  });
  connection.onDidChangeConfiguration((change) => {
    const before = settings.memoryBudget;
    settings.update(change.settings?.fastaFind);
    if (settings.memoryBudget > before) sources.retryOverBudget();
  });
  connection.onShutdown(async () => {
    sources.closeAll();
    await engine.close();
  });

  publishStatus(channel, sources);
  serveDocumentFeatures(channel, sources);
  serveRecords(channel, sources);
  serveSearch(channel, sources, engine);
  serveLists(channel);
  serveProducts(channel, sources, engine);
  serveMatches(channel, sources, engine);
  serveExport(channel, sources, engine);
  serveIndexing(channel, sources, engine, settings);
  serveWatching(channel, sources);
  connection.listen();
}
