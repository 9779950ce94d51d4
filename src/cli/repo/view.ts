import { Project } from "../../design/project.js";
import { workingFiles } from "../../git/working-files.js";
import { detectStacks } from "../../rules/repo/detect.js";
import { agentInstructions } from "../../rules/repo/instructions.js";
import { STACK_IDS, type StackId } from "../../rules/repo/types.js";
import { checklistView, type ViewOptions } from "../../rules/repo/view.js";
import { asJson } from "../check/print.js";
import type { Io } from "../io.js";
import { rootOf } from "../local-policy.js";

export async function printView(
  io: Io,
  form: "view" | "instructions",
  { stack, ci, bazel }: Omit<ViewOptions, "stacks"> & { stack: StackId | undefined },
): Promise<void> {
  const found = stack ? [stack] : detectStacks(await Project.open(await workingFiles(await rootOf(io))));
  const options = { stacks: found.length > 0 ? found : STACK_IDS, ci, bazel };
  io.stdout.write(form === "view" ? asJson(checklistView(options)) : agentInstructions(options));
}
