/** Reads lists of patterns and of primer pairs, as the command line does. */
import { posix } from 'node:path';
import { URI } from 'vscode-uri';
import { PatternList } from '../lists/pattern-list';
import { readPrimerPairs } from '../lists/primer-pairs';
import type { ListSource, Warning } from '../protocol';
import type { Channel } from './channel';
import { pathOf } from './source';

function listOf({ uri, text, columns }: ListSource): PatternList {
  if (uri !== undefined && text === undefined) return PatternList.fromFile(pathOf(uri), columns);
  return PatternList.fromText(text ?? '', uri ? posix.basename(URI.parse(uri).path) : 'The list', columns);
}

export function serveLists(channel: Channel): void {
  channel.onRequest('fastaFind/readPatterns', async (source, signal) => {
    const warnings: Warning[] = [];
    const entries = await listOf(source).read({ signal, onWarning: (warning) => warnings.push(warning) });
    return { patterns: entries.map(({ name, sequence }) => ({ name, sequence })), warnings };
  });

  channel.onRequest('fastaFind/readPairs', async (source, signal) => {
    const warnings: Warning[] = [];
    const pairs = await readPrimerPairs(listOf(source), {
      signal,
      onWarning: (warning) => warnings.push(warning),
    });
    return { pairs, warnings };
  });
}
