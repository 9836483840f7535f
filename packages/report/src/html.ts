import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Problem } from "@stackbench/core";
import type { PageData } from "./shared/page-data.ts";

/** One file with all that it needs. Users' text is only ever in the JSON, and reaches the page as text nodes. */
export function renderPage(data: PageData, { replayFiles }: Pick<Problem, "replayFiles">): string {
  // The build puts the page's own script and stylesheet beside this code.
  const own = { script: new URL("./page.js", import.meta.url), style: new URL("./page.css", import.meta.url) };
  const files = replayFiles ? [replayFiles, own] : [own];
  const script = files.map((file) => readFileSync(file.script, "utf8")).join("");
  const style = files.map((file) => readFileSync(file.style, "utf8")).join("");
  // A frame inherits this policy, and a contest's picture may have scripts of its own.
  const scripts = replayFiles ? `'sha256-${hash("sha256", script, "base64")}'` : "'unsafe-inline'";
  const policy = ["default-src 'none'", "img-src data:", "style-src 'unsafe-inline'", `script-src ${scripts}`];
  if (data.kind === "live") policy.push("connect-src 'self'");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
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
