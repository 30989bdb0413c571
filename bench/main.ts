/** `npm run bench [-- SUITE...]`. Exits with 1 if a target is missed. docs/performance.md describes each suite. */
import { availableParallelism, cpus } from 'node:os';
import { messageOf } from '../server/errors';
import { needProgram } from './data';
import { targetsMissed } from './report';
import { genome } from './suites/genome';
import { guides } from './suites/guides';
import { index } from './suites/index';
import { mems } from './suites/mems';
import { planner } from './suites/planner';
import { scaling } from './suites/scaling';
import { scan } from './suites/scan';
import { growth, seeds } from './suites/seeds';
import { server } from './suites/server';
import { stream } from './suites/stream';

const BY_DEFAULT = { scan, mems, index, guides, seeds, growth, planner, stream, server };
const SUITES: Record<string, () => unknown> = { ...BY_DEFAULT, scaling, genome };

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(', ')}.`);
  needProgram('/usr/bin/time', 'time');
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of names.length > 0 ? names : Object.keys(BY_DEFAULT)) await SUITES[name]();
  console.log(`\nTargets missed: ${targetsMissed()}`);
  process.exitCode = Number(targetsMissed() > 0);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
