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
    // A PNG is made by drawing the figure's SVG as an image.
    'img-src data:',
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
    <div id="busy" hidden>
      <progress id="progress" max="100" aria-label="Progress"></progress>
      <button id="cancel" type="button">Cancel</button>
    </div>
    <div id="exports" role="group" aria-label="Export" hidden>
      <button id="export-svg" type="button" aria-label="Export SVG">SVG</button>
      <button id="export-png" type="button" aria-label="Export PNG">PNG</button>
      <button id="export-csv" type="button" aria-label="Export CSV">CSV</button>
    </div>
  </header>
  <p id="failure" role="alert" hidden></p>
  <div id="controls" hidden>
    <select id="view" aria-label="View">
      <option value="time">Solution</option>
      <option value="scenarios">All runs</option>
      <option value="scales">On R, Z and its own scale</option>
      <option value="approach">Two solutions</option>
      <option value="phase">Phase plane</option>
      <option value="flows">Flow diagram</option>
    </select>
    <label><select id="across" aria-label="Horizontal axis"></select></label>
    <label><select id="upward" aria-label="Vertical axis"></select></label>
    <label><input id="separate" type="checkbox">Separate</label>
    <label><input id="bounds" type="checkbox">Bounds</label>
    <label><input id="log-scale" type="checkbox">Log scale</label>
    <button id="reset-zoom" type="button" hidden>Reset zoom</button>
  </div>
  <div id="legend" role="group" aria-label="Legend"></div>
  <div id="chart" tabindex="0" role="application" hidden
       aria-label="Plot. Arrow keys move the cursor, plus and minus zoom, and Escape resets."></div>
  <p id="readout" aria-live="polite"></p>
  <ul id="notes"></ul>
  <ul id="verdicts" aria-label="Verdicts"></ul>
  <details id="parameters" open hidden><summary>Parameters</summary><div id="sliders"></div></details>
  <script nonce="${nonce}" src="${asset('main.js')}"></script>
</body>
</html>`;
}
