import { WorkDoneProgress } from 'vscode-languageserver';
import type { WithProgress } from '../protocol';
import type { Channel } from './channel';

/** Runs `work`, and passes the fractions that it reports to a client that asked for them. */
export async function withProgress<Result>(
  { connection }: Channel,
  { workDoneToken: token }: WithProgress,
  title: string,
  work: (report: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  if (token === undefined) return work(() => {});
  let percentage = 0;
  void connection.sendProgress(WorkDoneProgress.type, token, { kind: 'begin', title, percentage });
  try {
    return await work((fraction) => {
      if (Math.floor(fraction * 100) <= percentage) return;
      percentage = Math.floor(fraction * 100);
      void connection.sendProgress(WorkDoneProgress.type, token, { kind: 'report', percentage });
    });
  } finally {
    void connection.sendProgress(WorkDoneProgress.type, token, { kind: 'end' });
  }
}
