/** A fault that the user can mend. Its message names the cause and the remedy, and is shown without a stack. */
export class UserError extends Error {}

/** A request that cannot be meant, such as a stray character in a pattern. Exit status 2. */
export class UsageError extends UserError {}

/** A file that cannot be read or written, or a limit of the machine. Exit status 1. */
export class FileError extends UserError {}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission denied. Check its permissions.',
  EPERM: 'permission denied. Check its permissions.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place.',
};

/** Words a failed system call on `path` for the user. Any other error passes through. */
export function explainSystemFault(error: unknown, path: string): unknown {
  const { code, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new FileError(`${path}: ${SYSTEM_FAULTS[code] ?? message}`, { cause: error });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
