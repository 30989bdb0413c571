/** Wires the extension together. It never searches: the language server does. */
import * as vscode from 'vscode';
import { registerCommands, showError } from './commands';
import { registerMatchesCommand } from './compare/matches-command';
import { PlotPanel } from './compare/plot-panel';
import { DetailsPanel } from './details/panel';
import { registerExportCommands } from './export/commands';
import { ActiveFile } from './files/active-file';
import { isFastaDocument } from './files/names';
import { showPosition } from './files/position-status';
import { registerSelectionCommands } from './files/selection-commands';
import { Selections } from './files/selections';
import { Decorations } from './results/decorations';
import { provideHovers } from './results/hover';
import { Navigation } from './results/navigation';
import { Results } from './results/results';
import { HitsTree } from './results/tree';
import { registerFindCommands } from './search/find-command';
import { SearchForm } from './search/form';
import { followList } from './search/list-follower';
import { Memory } from './search/memory';
import { registerProductsCommand } from './search/products-command';
import { Searcher } from './search/searcher';
import { Starter } from './search/starter';
import { showIndexStatus } from './server/index-status';
import { Server } from './server/server';
import { offerViewer } from './viewer/offer';
import { Viewers } from './viewer/viewers';

let running: Server | undefined;

/** What the editor tests look at. It is no public interface: other extensions use the commands. */
export interface Internals {
  server: Server;
  results: Results;
  tree: HitsTree;
  decorations: Decorations;
}

export function activate(context: vscode.ExtensionContext): Internals {
  const { extensionUri } = context;
  const server = (running = new Server(context));
  const results = new Results();
  const memory = new Memory(context);
  const activeFile = new ActiveFile(server);
  const searcher = new Searcher(server, results, activeFile);
  const viewers = new Viewers(extensionUri, server, results, activeFile);
  const selections = new Selections(server, viewers);
  const tree = new HitsTree(results);
  const decorations = new Decorations(extensionUri, server, results);
  const navigation = new Navigation(server, results, tree, viewers);
  const form = new SearchForm(extensionUri, server, searcher, results, activeFile, memory);
  const starter = new Starter(searcher, results, activeFile, form, navigation);

  const startFor = (document: vscode.TextDocument): void => {
    if (isFastaDocument(document)) server.start().catch(showError);
  };
  vscode.workspace.textDocuments.forEach(startFor);

  const example = vscode.Uri.joinPath(extensionUri, 'examples', 'lambda.fa');
  const openExample = async (argument: unknown): Promise<void> => {
    const { beside } = (argument ?? {}) as { beside?: boolean };
    await vscode.window.showTextDocument(example, {
      viewColumn: beside ? vscode.ViewColumn.Beside : undefined,
      preview: false,
    });
  };
  context.subscriptions.push(
    ...[activeFile, searcher, viewers, tree, decorations, navigation, form],
    new DetailsPanel(extensionUri, server, results, navigation),
    vscode.workspace.onDidOpenTextDocument(startFor),
    new PlotPanel(extensionUri, results, navigation),
    registerFindCommands({ server, starter, searcher, results, selections, memory, form }),
    registerProductsCommand(server, starter, form),
    registerMatchesCommand(starter, activeFile, selections),
    registerExportCommands(server, results, navigation),
    registerCommands({ openExample }),
    registerSelectionCommands(server, activeFile, selections, viewers),
    followList(server, results, searcher, form),
    provideHovers(server, results),
    showPosition(activeFile, selections, viewers),
    showIndexStatus(server, activeFile),
    offerViewer(),
  );
  return { server, results, tree, decorations };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
