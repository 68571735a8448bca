#!/usr/bin/env node
import { existsSync } from "node:fs";
import { CommanderError } from "commander";
import { loadZoneMaps } from "../game/graph/zone-maps.ts";
import { didYouMean } from "../runtime/names.ts";
import { program } from "./program.ts";
import { EXIT, UsageError } from "./usage-error.ts";

// A reader such as `head` may stop listening. That is not an error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

/** With a default command, a mistyped one would be taken for a file to edit. */
function refuseUnknownCommand(word = ""): void {
  const commands = [...program.commands.map((command) => command.name()), "help"];
  if (!/^[a-z]+$/i.test(word) || commands.includes(word) || existsSync(word)) return;
  throw new UsageError(
    `error: There is no command "${word}".${didYouMean(word, commands) || " Run bough --help to list them."}`,
  );
}

try {
  refuseUnknownCommand(process.argv[2]);
  // A live host is handed graphs in the middle of a run, when it cannot wait for them.
  await loadZoneMaps();
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof UsageError) console.error(thrown.message);
  else if (!(thrown instanceof CommanderError)) throw thrown;
  const askedForHelp = thrown instanceof CommanderError && thrown.exitCode === 0;
  process.exitCode = askedForHelp ? EXIT.ok : EXIT.badInput;
}
