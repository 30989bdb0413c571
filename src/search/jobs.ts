/** Asks the server one question about one file, and turns the answer into findings. */
import type * as vscode from 'vscode';
import { MATCH_WORDS, matchAt } from '../../server/protocol';
import { FileResults } from '../results/file-results';
import { HitFinding } from '../results/hit-finding';
import { type Comparison, MatchFinding, type Side } from '../results/match-finding';
import { ProductFinding } from '../results/product-finding';
import type { Server } from '../server/server';
import { maxHits, searchMethod } from '../settings';
import { type HitQuestion, isList, type MatchQuestion, type ProductQuestion, type Question } from './query';

export interface Job {
  server: Server;
  uri: string;
  token: vscode.CancellationToken;
  progress(fraction: number): void;
}

/** A comparison has findings in two files. */
export async function runJob(question: Question, job: Job): Promise<FileResults[]> {
  switch (question.kind) {
    case 'hits':
      return [await findHits(question, job)];
    case 'products':
      return [await findProducts(question, job)];
    case 'matches':
      return findMatches(question, job);
  }
}

async function findHits(question: HitQuestion, { server, uri, token, progress }: Job): Promise<FileResults> {
  const options = { ...question.options, method: question.options.method ?? searchMethod() };
  const params = { uri, patterns: question.patterns, options, limit: maxHits() };
  const { hits, ...summary } = await server.requestWithProgress('fastaFind/search', params, token, progress);
  const { reports, alphabet } = summary;
  const context = {
    uri,
    reports,
    hasStrands: alphabet === 'dna',
    namesPatterns: isList(question),
    pamSide: options.pamSide ?? 3,
  };
  const tallies = reports.map(({ name, hitsByErrors }) => ({ name, byErrors: hitsByErrors }));
  return new FileResults(
    { ...summary, tallies },
    hits.map((hit) => new HitFinding(hit, context)),
  );
}

async function findProducts(question: ProductQuestion, { server, uri, token, progress }: Job): Promise<FileResults> {
  const options = { ...question.options, method: question.options.method ?? searchMethod() };
  const params = { uri, pairs: question.pairs, options, limit: maxHits() };
  const { products, pairs, ...summary } = await server.requestWithProgress(
    'fastaFind/products',
    params,
    token,
    progress,
  );
  const findings = products.map(
    (product) => new ProductFinding(uri, product, isList(question) ? product.pairName : undefined),
  );
  return new FileResults({ ...summary, tallies: pairs, reports: [] }, findings);
}

async function findMatches(
  { queryUri, options }: MatchQuestion,
  { server, uri, token, progress }: Job,
): Promise<FileResults[]> {
  const answer = await server.requestWithProgress('fastaFind/matches', { uri, queryUri, options }, token, progress);
  const { reference, query, total, milliseconds } = answer;
  // The copy starts on a word's boundary, which a Buffer need not.
  const matches = new Uint32Array(new Uint8Array(Buffer.from(answer.matches, 'base64')).buffer);
  const comparison: Comparison = { reference, query, matches, total };
  const mems = Array.from({ length: Math.min(matches.length / MATCH_WORDS, maxHits()) }, (_, at) =>
    matchAt(matches, at),
  );
  const resultsOn = (side: Side): FileResults =>
    new FileResults(
      { ...comparison[side], total, milliseconds, tallies: [], reports: [], comparison, isMirror: side === 'query' },
      mems.map((mem) => new MatchFinding(comparison, mem, side)),
    );
  // Within one file, every repeat is found from both of its ends already.
  return uri === queryUri ? [resultsOn('reference')] : [resultsOn('query'), resultsOn('reference')];
}
