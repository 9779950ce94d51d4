import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerStandardsCommands(program: Command, { io }: CommandContext): void {}
