import type { Command } from "commander";
import type { CommandContext } from "../../io.js";

export function registerAuditCommand(design: Command, { io, exit }: CommandContext): void {}
