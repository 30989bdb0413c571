/** Loaded into a server under test, to tell the test what the process uses. */
import { performance } from 'node:perf_hooks';
import process from 'node:process';

process.on('message', ({ collect }) => {
  if (collect) globalThis.gc();
  const { user, system } = process.cpuUsage();
  process.send({ ...process.memoryUsage(), cpuMilliseconds: (user + system) / 1000, now: performance.now() });
});
