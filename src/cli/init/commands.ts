import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerInitCommands(program: Command, { io }: CommandContext): void {
  program
    .command("init")
    .description("write a first .vyb/spec.yaml")
    .option("--force", "replace the spec if there is one")
    .action(async (options: { force?: boolean }) => (await import("./init.js")).init(io, options));
}
