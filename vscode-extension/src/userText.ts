export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A notification turns `[label](command:…)` into a link that runs the command, and has no escape for it.
 * A zero-width space between the brackets breaks the pattern and leaves the text as it looked.
 */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
