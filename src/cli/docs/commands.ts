import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerDocsCommand(program: Command, { io, exit }: CommandContext): void {}
