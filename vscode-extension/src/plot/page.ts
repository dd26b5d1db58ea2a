import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** The page's fixed frame. Nothing from a model goes into this markup: it arrives as a message and is set as text. */
export function plotPage(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string) => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ].join('; ');
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${asset('main.css')}">
  <title>Plot</title>
</head>
<body>
  <header>
    <hgroup>
      <h1 id="title"></h1>
      <p id="subtitle" role="status"></p>
    </hgroup>
    <div id="controls" hidden>
      <label><input id="log-scale" type="checkbox">Log scale</label>
      <button id="export-csv" type="button">Export CSV</button>
    </div>
  </header>
  <p id="failure" role="alert" hidden></p>
  <div id="legend" role="group" aria-label="States"></div>
  <div id="chart" role="img" aria-label="The states against time" hidden></div>
  <ul id="notes"></ul>
  <script nonce="${nonce}" src="${asset('main.js')}"></script>
</body>
</html>`;
}
