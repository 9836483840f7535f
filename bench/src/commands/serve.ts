import { chooseProblem } from "@stackbench/harness/problem";
import { startServer } from "@stackbench/report";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_PORT, type Typed } from "../flags/by-command.ts";
import { describeCause } from "../output/failures.ts";
import { openInBrowser } from "../output/page.ts";
import { note, print, warn } from "../output/terminal.ts";

export default async function serve({ port, open }: Typed<"serve">): Promise<ExitCode> {
  // A process that started this one for its own page has a channel to it, which closes however that process ends.
  const parentLeft = new Promise((resolve) => process.on("disconnect", resolve));
  const ports = port === undefined ? [DEFAULT_PORT, 0] : [port];
  const server = await startServer(ports, { problem: chooseProblem(), warn, describeCause });
  print(server.url);
  if (process.stdout.isTTY) note("The page follows this project's runs. Ctrl-C ends this.");
  if (open) await openInBrowser(server.url);
  if (process.connected !== false) await parentLeft;
  await server.close();
  return EXIT.ok;
}
