import * as vscode from 'vscode';
import { messageOf } from '../../server/errors';
import type { Region } from '../../server/protocol';
import type { Server } from '../server/server';
import { abbreviate, commas, plain, recordLabel, residues, span } from '../shared/format';

type Choice = vscode.QuickPickItem & { region?: Region };

/** Asks for a record or `record:start-end`. The server filters, so that the number of records does not matter. */
export function pickLocation(server: Server, uri: string, currentRecord: number): Promise<Region | undefined> {
  const picker = vscode.window.createQuickPick<Choice>();
  picker.title = 'Go to record or position';
  picker.placeholder = 'Part of a header, record:start-end, or start-end';
  let lookup = new vscode.CancellationTokenSource();
  let filled = Promise.resolve();

  async function choicesFor(text: string, token: vscode.CancellationToken): Promise<Choice[]> {
    const { records, more } = await server.request('fastaFind/records', { uri, filter: text }, token);
    const alphabet = server.status(uri)?.alphabet ?? 'dna';
    const choices: Choice[] = records.map(({ record, name, description, length }) => ({
      label: plain(recordLabel(name)),
      description: plain(`${residues(length, alphabet)} · ${abbreviate(description, 120)}`.replace(/ · $/, '')),
      region: { record, start: 0, end: 0 },
    }));
    if (more) choices.push({ label: '$(ellipsis) More records match. Keep typing.' });
    if (!/^(.*:)?[\d,.–\s-]+$/.test(text)) return choices.length ? choices : [{ label: 'No record matches.' }];
    try {
      const region = await server.request('fastaFind/location', { uri, text, record: currentRecord }, token);
      const position = region.end - region.start > 1 ? span(region) : commas(region.end);
      return region.end ? [{ label: `$(arrow-right) Go to ${position}`, region }, ...choices] : choices;
    } catch (error) {
      if (choices.length) return choices;
      throw error;
    }
  }

  async function fill(): Promise<void> {
    lookup.cancel();
    const { token } = (lookup = new vscode.CancellationTokenSource());
    picker.busy = true;
    const choices = await choicesFor(picker.value.trim(), token).catch((error) => [{ label: plain(messageOf(error)) }]);
    if (token.isCancellationRequested) return;
    picker.items = choices.map((choice) => ({ ...choice, alwaysShow: true }));
    picker.busy = false;
  }

  return new Promise((resolve) => {
    picker.onDidChangeValue(() => (filled = fill()));
    picker.onDidAccept(async () => {
      const typedAhead = picker.busy;
      await filled;
      const region = (typedAhead ? picker.items : picker.selectedItems)[0]?.region;
      if (!region) return;
      resolve(region);
      picker.hide();
    });
    picker.onDidHide(() => {
      lookup.cancel();
      picker.dispose();
      resolve(undefined);
    });
    picker.show();
    filled = fill();
  });
}
