/** A wrong call. Its message is one line. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By name, because each command's bundle has its own copy of the class. */
export function isUsageError(error: unknown): error is UsageError {
  return error instanceof Error && error.name === 'UsageError';
}
