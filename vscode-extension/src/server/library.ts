import { posix } from 'node:path';
import type { TextDocumentContentProvider } from 'vscode';
import type { LanguageServer } from './languageServer';

export const libraryScheme = 'hilger-library';

/** Opens `hilger-library:/sica.hilger` and `hilger-library:/syntax.md`, read-only: they live inside the server's jar. */
export function librarySources(server: LanguageServer): TextDocumentContentProvider {
  return {
    provideTextDocumentContent: (uri, cancellation) =>
      server.execute('hilger.libraryText', { name: posix.parse(uri.path).name }, cancellation),
  };
}
