/** Loaded into a process under test. Ends it as a power cut would, once part of a file is on the disk. */
import { promises } from 'node:fs';
import process from 'node:process';

const { open } = promises;
promises.open = async (path, ...rest) => {
  const file = await open(path, ...rest);
  const write = file.write.bind(file);
  file.write = (...args) => write(...args).then(() => process.kill(process.pid, 'SIGKILL'));
  return file;
};
