import { randomBytes } from 'node:crypto';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { showError } from './commands';

/**
 * Loads media/NAME into a webview. The HTML is an empty shell that holds no text from any file; the script builds the
 * page from messages, with text nodes. Messages that do not fit `schema` are dropped.
 */
export function loadPage<Message>(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  name: string,
  schema: v.GenericSchema<Message>,
  onMessage: (message: Message) => unknown,
): vscode.Disposable {
  const root = vscode.Uri.joinPath(extensionUri, 'dist', 'media');
  const url = (extension: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(root, name + extension));
  const nonce = randomBytes(16).toString('base64');
  const { cspSource } = webview;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [root] };
  webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${cspSource}; font-src ${cspSource}; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${url('.css')}">
</head>
<body><script nonce="${nonce}" src="${url('.js')}"></script></body>
</html>`;
  return webview.onDidReceiveMessage(async (message: unknown) => {
    const { success, output } = v.safeParse(schema, message);
    try {
      if (success) await onMessage(output);
    } catch (error) {
      showError(error);
    }
  });
}

/** Opens media/NAME in a panel beside the editor. */
export function openPanel<Message>(
  extensionUri: vscode.Uri,
  name: string,
  title: string,
  schema: v.GenericSchema<Message>,
  onMessage: (message: Message) => unknown,
): vscode.WebviewPanel {
  const column = vscode.window.tabGroups.activeTabGroup.tabs.length
    ? vscode.ViewColumn.Beside
    : vscode.ViewColumn.Active;
  const panel = vscode.window.createWebviewPanel(`fastaFind.${name}`, title, column);
  panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icons', 'icon.png');
  const page = loadPage(panel.webview, extensionUri, name, schema, onMessage);
  panel.onDidDispose(() => page.dispose());
  return panel;
}
