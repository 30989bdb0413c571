import * as vscode from 'vscode';
import type { ServerSettings } from '../server/protocol';
import type { SearchOptions } from '../server/search/query';

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('fastaFind');

export const maxHits = (): number => Math.max(1, Math.floor(settings().get('maxHits', 100_000)));

export const searchMethod = (): SearchOptions['method'] => settings().get('method');

export const serverSettings = (): ServerSettings => ({
  memoryBudgetMB: settings().get('memoryBudgetMB'),
  cacheSizeMB: settings().get('cacheSizeMB'),
  autoIndexLimit: settings().get('autoIndexLimit'),
});
