import type { Command } from "commander";
import type { CommandContext } from "../io.js";

export function registerRegistryCommands(program: Command, { io }: CommandContext): void {}
