interface UserErrorOptions extends ErrorOptions {
  /** The message for the editor, if the remedy there is another than on the command line. */
  inEditor?: string;
}

/** A fault that the user can mend. Its message names the cause and the remedy, and is shown without a stack. */
export class UserError extends Error {
  readonly inEditor: string;

  constructor(message: string, options?: UserErrorOptions) {
    super(message, options);
    this.inEditor = options?.inEditor ?? message;
  }
}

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

/** Runs a check. If it finds wrong usage, the message starts with `place`. */
export function checkAt<Result>(place: string | undefined, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!place || !(error instanceof UsageError)) throw error;
    throw new UsageError(`${place}: ${error.message}`, { inEditor: `${place}: ${error.inEditor}` });
  }
}

export function editorMessageOf(error: unknown): string {
  return error instanceof UserError ? error.inEditor : messageOf(error);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
