import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerTrialCommands(program: Command, { io }: CommandContext): void {}
