/** Something on this machine is missing or failed. The message says what to do; a stack trace would not help. */
export class SetupError extends Error {
  override readonly name: string = 'SetupError';
}
