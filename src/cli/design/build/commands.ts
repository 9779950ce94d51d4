import type { Command } from "commander";
import type { CommandContext } from "../../io.js";

export function registerBuildCommand(design: Command, { io, exit }: CommandContext): void {}
