#!/usr/bin/env node
import { existsSync } from "node:fs";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { ENDLESS_RUN } from "../adapters/live/prepare.ts";
import { version } from "../package.json" with { type: "json" };
import type { ZoneMap } from "../runtime/graph/routes.ts";
import { didYouMean } from "../runtime/names.ts";
import { check } from "./check.ts";
import { edit } from "./edit.ts";
import { importFile } from "./import.ts";
import { EXIT, Mistake } from "./mistake.ts";
import { serveMock } from "./mock.ts";
import { probe } from "./probe.ts";
import { run } from "./run.ts";
import { DEFAULT_PORT } from "./server/doors.ts";

function wholeNumber(least: number, most: number, wanted: string) {
  return (text: string) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be ${wanted}.`);
  };
}

function anyTime(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds, such as 12.5.");
}

function anySetting(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name !== undefined && value !== undefined) return [...earlier, [name, value]];
  throw new InvalidArgumentError("It must be a name, = and a value, such as burst=false.");
}

function anyBounds(text: string, earlier: [string, ZoneMap][] = []): [string, ZoneMap][] {
  const [, zone, list = ""] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  const numbers = list.split(",").map((part) => (/^\s*-?\d{1,7}(\.\d+)?\s*$/.test(part) ? Number(part) : Number.NaN));
  const [left = 0, right = 0, top = 0, bottom = 0] = numbers;
  if (zone && numbers.length === 4 && !numbers.includes(Number.NaN))
    return [...earlier, [zone, { left, right, top, bottom }]];
  throw new InvalidArgumentError(
    'It must be a zone, = and four numbers, such as "Westfall=3016.7,-483.3,-9400,-11733.3".',
  );
}

const anySeed = wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "a whole number");
const anyPort = wholeNumber(0, 65_535, "a port from 0 to 65535");

function anyUrl(text: string): string {
  if (/^(http|ws)s?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("It must be an address that starts with http:// or ws://.");
}

const portOption = () =>
  new Option("--port <n>", `the port, or 0 for any free one (default: ${DEFAULT_PORT})`).argParser(anyPort);
const hostOption = () =>
  new Option("--host <address>", "listen on this address, for a game on another machine (default: 127.0.0.1)");

const program = new Command("bough")
  .description("Build behavior trees in the browser, and run them in a mock game or a live one.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("Run bough --help for the commands and their options.");

program
  .command("edit", { isDefault: true })
  .description("serve the editor on 127.0.0.1 (the default command)")
  .argument("[file]", "a graph to edit in place; it is created if it is not there")
  .addOption(portOption())
  .addOption(hostOption())
  .action(edit);

program
  .command("check")
  .description("list the problems in graphs")
  .argument("<files...>")
  .action(async (files) => {
    process.exitCode = await check(files);
  });

program
  .command("run")
  .description("run a graph's scenario once")
  .argument("<file>")
  .option("--seed <n>", "the same seed gives the same run", anySeed, 1)
  .addOption(new Option("--game <name>", "the game to run in").choices(["mock", "live", "luanti"]).default("mock"))
  .addOption(portOption())
  .addOption(hostOption())
  .option("--duration <seconds>", "in a live game, end after this long, or with “none” only when stopped", (text) =>
    text === "none" ? ENDLESS_RUN : Math.min(ENDLESS_RUN, anyTime(text)),
  )
  .option("--saved <file>", "keep persistent variables in this JSON file, from one run to the next")
  .option("--set <name=value>", "start a control at this value; may be given several times", anySetting)
  .option("--log <out>", "save the game's events and the graph's log lines as text")
  .option("--record <out>", "save a recording, to open in the editor")
  .option("--explain <node-id>", "say why that node did or did not fire; needs --at")
  .option("--at <seconds>", "the time to explain", anyTime)
  .option("--json", "print the result as JSON")
  .action(async (file, options) => {
    process.exitCode = await run(file, options);
  });

program
  .command("import")
  .description("turn a route, a crossing or a Moving AI map into a graph")
  .argument("<file>")
  .option("-o, --out <file>", "write the graph here, not to standard output")
  .option("--zone <name>", "the zone of a route that names none")
  .option("--bounds <zone=left,right,top,bottom>", "the edges of a zone's map; may be given several times", anyBounds)
  .option("--world", "the points are world coordinates, not percentages")
  .action(importFile);

program
  .command("probe")
  .description("check a game against the protocol, and say what is wrong")
  .addOption(
    new Option("--game <name>", "wait for a game, or start the bundled one")
      .choices(["live", "luanti"])
      .default("live"),
  )
  .addOption(portOption())
  .addOption(hostOption())
  .action(async (options) => {
    process.exitCode = await probe(options);
  });

program
  .command("mock")
  .description("play the mock game over the protocol, as a live game would")
  .argument("[file]", "a graph whose pack and scenario to play")
  .option(
    "--url <address>",
    "the host's address for games; ws:// picks a WebSocket",
    anyUrl,
    `http://127.0.0.1:${DEFAULT_PORT}/game`,
  )
  .option("--seed <n>", "the seed of the game's chance", anySeed, 1)
  .action(serveMock);

// A reader such as `head` may stop listening. That is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

/** With a default command, a mistyped one would be taken for a file to edit. */
function refuseUnknownCommand(word = ""): void {
  const commands = [...program.commands.map((command) => command.name()), "help"];
  if (!/^[a-z]+$/i.test(word) || commands.includes(word) || existsSync(word)) return;
  throw new Mistake(
    `error: There is no command "${word}".${didYouMean(word, commands) || " Run bough --help to list them."}`,
  );
}

try {
  refuseUnknownCommand(process.argv[2]);
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof Mistake) console.error(thrown.message);
  else if (!(thrown instanceof CommanderError)) throw thrown;
  const askedForHelp = thrown instanceof CommanderError && thrown.exitCode === 0;
  process.exitCode = askedForHelp ? EXIT.fine : EXIT.badInput;
}
