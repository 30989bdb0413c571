/** Finds room to show two files at once, without covering the dot plot. */
import * as vscode from 'vscode';
import { tabsOf } from './names';

const showsPanel = ({ activeTab }: vscode.TabGroup): boolean => activeTab?.input instanceof vscode.TabInputWebview;

/** Of the groups that are free, the one that has the file already, or else the first. */
function groupFor(uri: string, taken?: vscode.TabGroup): vscode.TabGroup | undefined {
  const free = vscode.window.tabGroups.all
    .filter((group) => group !== taken && !showsPanel(group))
    .sort((a, b) => a.viewColumn - b.viewColumn);
  return free.find((group) => tabsOf(uri).some(({ tab }) => tab.group === group)) ?? free[0];
}

export async function columnsForBoth(
  referenceUri: string,
  queryUri: string,
): Promise<{ reference: vscode.ViewColumn; query: vscode.ViewColumn }> {
  const reference = groupFor(referenceUri);
  const query = groupFor(queryUri, reference);
  if (reference && query) return { reference: reference.viewColumn, query: query.viewColumn };
  const { all } = vscode.window.tabGroups;
  if (reference?.viewColumn !== vscode.ViewColumn.One)
    return { reference: reference?.viewColumn ?? all.length + 1, query: all.length + (reference ? 1 : 2) };
  // One above the other, both keep their width, and so does the plot.
  await vscode.commands.executeCommand('workbench.action.focusFirstEditorGroup');
  await vscode.commands.executeCommand('workbench.action.newGroupBelow');
  return { reference: vscode.ViewColumn.One, query: vscode.ViewColumn.Two };
}
