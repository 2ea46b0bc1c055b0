/** A failure that the user can mend. The command prints its message, which says how, and no stack. */
export class CommandError extends Error {
  override readonly name = "CommandError";
}
