import { markup } from './markup.ts';

/** The built parts of the viewer. All but the first three are in base 64. */
export interface ViewerParts {
  readonly script: string;
  readonly style: string;
  /** The licence notices of all that the page contains. */
  readonly notices: string;
  /** The worker's code, compressed with gzip. */
  readonly worker: string;
  /** The `Contents`, as JSON. */
  readonly contents: string;
  /** The snapshot to open at, or nothing. */
  readonly snapshot: string;
}

/** The page may run its own code and nothing else, and has no way to the network. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval'",
  'worker-src blob:',
  "style-src 'unsafe-inline'",
  'img-src data:',
  "form-action 'none'",
].join('; ');

/** One self-contained page. Text from the user's files is all in base 64, so none needs escaping. */
export function viewerHtml({ script, style, notices, worker, contents, snapshot }: ViewerParts): string {
  return `<!doctype html>
<!-- Made by graphrun. The licences of all that this page contains are below, in the element "notices". -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>graphrun</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body aria-busy="true">${markup(notices.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))}
<script type="text/plain" id="contents-data">${contents}</script>
<script type="text/plain" id="snapshot-data">${snapshot}</script>
<script type="text/plain" id="worker-data">${worker}</script>
<script>${script}</script>
</body>
</html>
`;
}
