import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerSetupCommands(program: Command, { io }: CommandContext): void {}
