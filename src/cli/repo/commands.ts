import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerRepoCommands(program: Command, { io }: CommandContext): void {}
