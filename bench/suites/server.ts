/** How soon the language server answers: with the start of a huge file, and to a cancellation. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import type { LettersResult } from '../../server/protocol';
import { chromosomeX, Dice, randomGenome } from '../data';
import { type RunningServer, withServer } from '../language-server';
import { clearCache, inTurns } from '../measure';
import { atMost, table } from '../report';

const WORK_BEFORE_CANCELLING_MS = 700;
const WATCHED_MS = 1000;
const SAMPLE_MS = 40;

/** Time for the collection of garbage that follows a job. */
const REST_MS = 1500;

/** From starting the server to having the letters of the viewer's first screen. */
async function firstScreenMilliseconds(uri: string): Promise<number> {
  const started = performance.now();
  return withServer({}, async ({ connection }) => {
    await connection.sendNotification('fastaFind/holdFiles', { uris: [uri] });
    const params = { uri, record: 0, start: 0, end: 20_000 };
    assert.equal((await connection.sendRequest<LettersResult>('fastaFind/letters', params)).letters.length, params.end);
    return performance.now() - started;
  });
}

interface Stop {
  /** From the cancellation to the start of the first sample in which the server used under half a core. */
  busyMs: number;
  /** Processor time from then on. Each worker collects its garbage a second after it has worked. */
  laterMs: number;
}

async function cancelling(server: RunningServer, params: object): Promise<Stop> {
  await sleep(REST_MS);
  const canceller = new CancellationTokenSource();
  const request = server.connection.sendRequest('fastaFind/search', params, canceller.token);
  const refused = assert.rejects(request, { code: LSPErrorCodes.RequestCancelled });
  await sleep(WORK_BEFORE_CANCELLING_MS);
  canceller.cancel();
  const cancelled = performance.now();
  for (;;) {
    const [busyMs, before] = [performance.now() - cancelled, server.processorMilliseconds()];
    await sleep(SAMPLE_MS);
    if (server.processorMilliseconds() - before >= SAMPLE_MS / 2) continue;
    await Promise.all([refused, sleep(WATCHED_MS)]);
    return { busyMs, laterMs: server.processorMilliseconds() - before };
  }
}

export async function server(): Promise<void> {
  clearCache();
  const huge = pathToFileURL(randomGenome(3000)).href;
  const [firstScreen] = await inTurns(5, [() => firstScreenMilliseconds(huge)]);
  const rows = [
    ['The first screen of a 3 GB file, from the start of the server', atMost(firstScreen, 1000, ' ms'), ''],
  ];

  const uri = pathToFileURL(chromosomeX()).href;
  const search = (count: number, length: number, options: object): object => {
    const patterns = new Dice('cancel').patterns(count, length).map((sequence) => ({ sequence }));
    return { uri, patterns, options };
  };
  await withServer({ autoIndexLimit: 0 }, async (running) => {
    const cancel = async (name: string, params: object): Promise<void> => {
      const stops: Stop[] = [];
      while (stops.length < 3) stops.push(await cancelling(running, params));
      const worst = (key: keyof Stop): number => Math.max(...stops.map((stop) => stop[key]));
      rows.push([`Cancelling ${name}`, atMost(worst('busyMs'), 200, ' ms'), `${worst('laterMs')} ms`]);
    };
    await running.connection.sendNotification('fastaFind/holdFiles', { uris: [uri] });
    await cancel('a scan for 20,000 letters with k = 5,000', search(1, 20_000, { k: 5000 }));
    await cancel('Landau-Vishkin with k = 100', search(1, 1000, { k: 100, method: 'landau-vishkin' }));
    await cancel('a search with a hit every few bases', search(1, 12, { k: 6 }));
    await running.connection.sendRequest('fastaFind/buildIndex', { uri });
    await cancel('10,000 20-mers in the index', search(10_000, 20, { k: 3 }));
    await cancel('backtracking with k = 7', search(100, 40, { k: 7, method: 'backtrack' }));
  });
  table(
    'The language server; each cancellation is the worst of three, on chromosome X',
    ['What', 'Time', 'Processor time afterwards'],
    rows,
  );
}
