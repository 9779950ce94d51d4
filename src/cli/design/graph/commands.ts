import type { Command } from "commander";
import type { CommandContext } from "../../io.js";

export function registerGraphCommand(design: Command, { io, exit }: CommandContext): void {}
