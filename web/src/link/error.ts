/** A link that cannot be opened. The message is for the user. */
export class LinkError extends Error {
  override name = "LinkError";
}

export function damaged(detail: string): LinkError {
  return new LinkError(`This link is damaged: ${detail}. Ask for it again, and copy the whole address.`);
}

export function tooLarge(): LinkError {
  return new LinkError("This link is too large to open: a program may have at most 1 MiB.");
}
