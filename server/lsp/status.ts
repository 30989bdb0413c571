/** Tells the client how far each source is read and indexed, and what is wrong with it. */
import { type Diagnostic, DiagnosticSeverity, Range, uinteger } from 'vscode-languageserver';
import { editorMessageOf } from '../errors';
import type { Channel } from './channel';
import type { Source } from './source';
import type { Sources } from './sources';

const STATUS_INTERVAL = 100;

export function publishStatus(channel: Channel, sources: Sources): void {
  const { connection } = channel;
  sources.on('released', (uri) => void connection.sendDiagnostics({ uri, diagnostics: [] }));
  sources.on('opened', (source) => {
    let timer: NodeJS.Timeout | undefined;
    const send = (): void => {
      clearTimeout(timer);
      timer = undefined;
      if (!source.signal.aborted) channel.notify('fastaFind/status', source.status);
    };
    source.dataset.onChange(() => (timer ??= setTimeout(send, STATUS_INTERVAL)));
    send();
    void source.settled.then(async () => {
      if (source.signal.aborted) return;
      send();
      await connection.sendDiagnostics({ uri: source.uri, version: source.version, diagnostics: diagnose(source) });
    });
  });
}

function diagnose({ dataset, failure }: Source): Diagnostic[] {
  const onLine = (line: number, severity: DiagnosticSeverity, message: string, code?: string): Diagnostic => {
    const range = Range.create(line, 0, line, uinteger.MAX_VALUE);
    return { range, severity, message, code, source: 'FASTA Find' };
  };
  if (failure) return [onLine(0, DiagnosticSeverity.Error, editorMessageOf(failure))];
  return dataset.warnings.map(({ line, message, kind }) => onLine(line, DiagnosticSeverity.Warning, message, kind));
}
