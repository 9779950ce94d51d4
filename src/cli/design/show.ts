import { asJson } from "../check/print.js";
import type { Io } from "../io.js";
import type { ShowFlags } from "./commands.js";
import { designAsJson } from "./design-json.js";
import { designsAsText } from "./design-text.js";
import { openWorkspace } from "./workspace.js";

export async function showDesign(io: Io, path: string | undefined, flags: ShowFlags): Promise<void> {
  const found = await (await openWorkspace(io, flags)).designs(path);
  io.stdout.write(
    flags.json ? asJson({ version: 1, packages: found.map(designAsJson) }) : designsAsText(found),
  );
}
