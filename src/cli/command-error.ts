/** Something that the user can put right. The command prints the message alone, and exits with status 1. */
export class CommandError extends Error {
  override readonly name = "CommandError";
}
