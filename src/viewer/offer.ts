import * as vscode from 'vscode';
import { asFastaTab, fileName, isTooLargeForText } from '../files/names';
import { plain } from '../shared/format';

/** Offers the genome viewer, once for each file, when a text tab shows a file that VS Code hides from extensions. */
export function offerViewer(): vscode.Disposable {
  const offered = new Set<string>();

  async function offer(tab: vscode.Tab | undefined): Promise<void> {
    const text = asFastaTab(tab);
    if (!text || text.isViewer || offered.has(`${text.uri}`)) return;
    offered.add(`${text.uri}`);
    if (!(await isTooLargeForText(text.uri).catch(() => false))) return;
    const choice = await vscode.window.showInformationMessage(
      plain(`${fileName(text.uri)} is too large for hits to be shown in the text editor.`),
      'Open in Genome Viewer',
    );
    if (choice) await vscode.commands.executeCommand('fastaFind.openViewer', text.uri);
  }

  void offer(vscode.window.tabGroups.activeTabGroup.activeTab);
  return vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach((tab) => void offer(tab)));
}
