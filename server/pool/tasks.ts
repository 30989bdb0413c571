/** Everything that a worker can be asked to do. */
import { buildHalf } from '../index/build-half';
import { buildLcp } from '../index/sampled-lcp';
import { runMemTask } from '../search/mems/task';
import { runSearchTask } from '../search/task';

export const TASKS = {
  ping: (): void => undefined,
  search: runSearchTask,
  mems: runMemTask,
  buildHalf,
  buildLcp,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export interface Envelope<Name extends TaskName = TaskName> {
  name: Name;
  input: TaskInput<Name>;
}

export function perform<Name extends TaskName>({ name, input }: Envelope<Name>): TaskOutput<Name> {
  return (TASKS[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}
