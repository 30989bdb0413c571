import * as v from 'valibot';
import type * as vscode from 'vscode';
import { FormValues } from '../shared/messages';

const HISTORY_LENGTH = 30;

const BLANK: FormValues = {
  mode: 'sequence',
  pattern: '',
  list: '',
  listFile: '',
  forward: '',
  reverse: '',
  pairsFile: '',
  column: '',
  circular: false,
  pam: '',
  pamSide: 3,
  singlePrimer: false,
  strand: 'both',
  mismatchesOnly: false,
  scope: 'file',
  include: '',
  exclude: '',
};

/** What was last searched for, kept with the workspace. */
export class Memory {
  private readonly state: vscode.Memento;

  constructor(context: vscode.ExtensionContext) {
    this.state = context.workspaceState;
  }

  get values(): FormValues {
    const { success, output } = v.safeParse(FormValues, { ...BLANK, ...this.state.get<object>('form') });
    return success ? output : BLANK;
  }

  set values(values: FormValues) {
    void this.state.update('form', values);
  }

  /** The URIs that the "folder" scope stands for. */
  get folders(): string[] {
    return this.state.get('folders', []);
  }

  set folders(uris: string[]) {
    void this.state.update('folders', uris);
  }

  /** Newest first. */
  get history(): string[] {
    return this.state.get('history', []);
  }

  remember(pattern: string): void {
    void this.state.update('history', [...new Set([pattern, ...this.history])].slice(0, HISTORY_LENGTH));
  }
}
