import { Uri, type Webview } from 'vscode';

/** The shell that a bundle of `webview` fills. It holds no text of the user's. */
export function pageFor(webview: Webview, bundles: Uri, bundle: string, title: string, alsoAllowed = ''): string {
  const nonce = crypto.randomUUID();
  const [script, style] = [`${bundle}.js`, `${bundle}.css`].map((name) =>
    webview.asWebviewUri(Uri.joinPath(bundles, name)),
  );
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; ${alsoAllowed}`;
  // With this id on a style sheet, Cytoscape adds no inline style, which the policy would block.
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link id="__________cytoscape_stylesheet" rel="stylesheet" href="${style}">
  </head>
  <body>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
