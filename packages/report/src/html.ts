import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { PageData } from "./page-data.ts";

/** One file that needs no network. Users' text is only ever in the JSON, and reaches the page as text nodes. */
export function renderPage(data: PageData): string {
  const [script, style] = ["page.js", "page.css"].map((name) =>
    readFileSync(new URL(`./${name}`, import.meta.url), "utf8"),
  );
  const scriptHash = createHash("sha256")
    .update(script ?? "")
    .digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>stackbench</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
