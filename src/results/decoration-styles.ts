import * as vscode from 'vscode';
import { LEVEL_COLORS } from '../shared/finding';

/** A hit's stretches are `body`, but for the one that ends in the arrowhead, which goes by the strand. */
type Shape = 'body' | '+' | '-' | 'difference' | 'gap' | 'pam' | 'between' | 'ruler';

export type StyleName = `${Shape} ${number}` | `gutter ${'+' | '-'}` | 'label';

/** Borders keep hits visible over the colours that other extensions give to bases. No style moves a letter. */
export function createStyles(extensionUri: vscode.Uri): Map<StyleName, vscode.TextEditorDecorationType> {
  const options = new Map<StyleName, vscode.DecorationRenderOptions>();
  const pam = {
    borderColor: new vscode.ThemeColor('fastaFind.pam'),
    backgroundColor: new vscode.ThemeColor('fastaFind.pamBackground'),
  };
  options.set('label', {
    after: { color: new vscode.ThemeColor('descriptionForeground'), fontStyle: 'italic', margin: '0 1ch' },
  });
  LEVEL_COLORS.forEach((id, level) => {
    const color = new vscode.ThemeColor(id);
    const backgroundColor = new vscode.ThemeColor(`${id}Background`);
    const box = { backgroundColor, borderColor: color, borderStyle: 'solid' };
    options.set(`body ${level}`, { ...box, borderWidth: '1px', borderRadius: '2px' });
    options.set(`+ ${level}`, { ...box, borderWidth: '1px 2px 1px 1px', borderRadius: '2px 9px 9px 2px' });
    options.set(`- ${level}`, { ...box, borderWidth: '1px 1px 1px 2px', borderRadius: '9px 2px 2px 9px' });
    options.set(`difference ${level}`, { ...box, borderWidth: '0 0 3px 0', fontWeight: 'bold' });
    options.set(`gap ${level}`, { borderColor: color, borderStyle: 'solid', borderWidth: '0 0 0 3px' });
    options.set(`pam ${level}`, {
      ...pam,
      borderWidth: '1px',
      borderStyle: 'dashed',
      borderRadius: '2px',
      fontWeight: 'bold',
    });
    options.set(`between ${level}`, { borderColor: color, borderStyle: 'dotted', borderWidth: '0 0 1px 0' });
    options.set(`ruler ${level}`, { overviewRulerColor: color, overviewRulerLane: vscode.OverviewRulerLane.Center });
  });
  const icon = (name: string): vscode.Uri => vscode.Uri.joinPath(extensionUri, 'media', 'icons', `${name}.svg`);
  options.set('gutter +', { gutterIconPath: icon('forward') });
  options.set('gutter -', { gutterIconPath: icon('reverse') });

  const rangeBehavior = vscode.DecorationRangeBehavior.ClosedClosed;
  return new Map(
    [...options].map(([name, style]) => [
      name,
      vscode.window.createTextEditorDecorationType({ ...style, rangeBehavior }),
    ]),
  );
}
