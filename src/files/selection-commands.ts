/** Go to and copy, for the text editor and the genome viewer alike. */
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { reverseComplement } from '../../server/sequence/alphabet';
import { registerCommands } from '../commands';
import type { Server } from '../server/server';
import { residues } from '../shared/format';
import type { Viewers } from '../viewer/viewers';
import type { ActiveFile } from './active-file';
import { pickLocation } from './location-picker';
import { revealRegion } from './reveal';
import type { Selections } from './selections';

export function registerSelectionCommands(
  server: Server,
  activeFile: ActiveFile,
  selections: Selections,
  viewers: Viewers,
): vscode.Disposable {
  async function goToLocation(argument: unknown): Promise<void> {
    const uri = activeFile.required(argument);
    const { location: text } = (argument ?? {}) as { location?: unknown };
    const cursor = `${activeFile.inFront}` === `${uri}` ? await selections.cursor() : undefined;
    const record = cursor?.record.record ?? 0;
    const region =
      typeof text === 'string'
        ? await server.request('fastaFind/location', { uri: `${uri}`, text, record })
        : await pickLocation(server, `${uri}`, record);
    if (region) await revealRegion(server, viewers, uri, region, false);
  }

  async function copy(reversed: boolean): Promise<void> {
    const [cursor, selected] = await Promise.all([selections.cursor(), selections.letters()]);
    if (!selected) return void vscode.window.setStatusBarMessage('Select some residues to copy.', 3000);
    const { letters, alphabet } = selected;
    if (letters.length !== cursor?.selected) throw new UsageError('The selection spans records. Select within one.');
    if (reversed && alphabet === 'protein') throw new UsageError('A protein has no reverse complement.');
    await vscode.env.clipboard.writeText(reversed ? reverseComplement(letters) : letters);
    const what = `${reversed ? 'the reverse complement of ' : ''}${residues(letters.length, alphabet)}`;
    vscode.window.setStatusBarMessage(`Copied ${what}.`, 3000);
  }

  return registerCommands({ goToLocation, copySequence: () => copy(false), copyReverseComplement: () => copy(true) });
}
