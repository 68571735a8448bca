import { Command, Option } from "commander";
import { ENDLESS_RUN } from "../adapters/live/prepare.ts";
import { version } from "../package.json" with { type: "json" };
import { DEFAULT_BUDGET } from "../tools/simulation/suggest.ts";
import { check } from "./check.ts";
import { diff } from "./diff.ts";
import { edit } from "./edit.ts";
import { exportFile } from "./export.ts";
import { importFile } from "./import.ts";
import { serveMock } from "./mock.ts";
import * as parsers from "./options.ts";
import { probe } from "./probe.ts";
import { run } from "./run.ts";
import { DEFAULT_PORT } from "./server/listen.ts";
import { sim } from "./sim/sim.ts";
import { tune } from "./sim/tune.ts";

function withExitCode<Args extends unknown[]>(command: (...args: Args) => Promise<number>) {
  return async (...args: Args) => {
    process.exitCode = await command(...args);
  };
}

export const program = new Command("bough")
  .description("Build behavior trees in the browser, and run them in a mock game or a live one.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("Run bough --help for the commands and their options.");

program
  .command("edit", { isDefault: true })
  .description("serve the editor on 127.0.0.1 (the default command)")
  .argument("[file]", "a graph to edit in place; it is created if it is not there")
  .addOption(parsers.portOption())
  .addOption(parsers.hostOption())
  .action(edit);

program
  .command("check")
  .description("list the problems in graphs")
  .argument("<files...>")
  .option("--hello <file>", "check against a live game's hello, in place of the mock")
  .action(withExitCode(check));

program
  .command("run")
  .description("run a graph's scenario once")
  .argument("<file>")
  .option("--seed <n>", "the same seed gives the same run", parsers.parseSeed, 1)
  .addOption(new Option("--game <name>", "the game to run in").choices(["mock", "live", "luanti"]).default("mock"))
  .addOption(parsers.portOption())
  .addOption(parsers.hostOption())
  .option("--duration <seconds>", "end after this long; in a live game, “none” goes on until it is stopped", (text) =>
    text === "none" ? ENDLESS_RUN : Math.min(ENDLESS_RUN, parsers.parseTime(text)),
  )
  .option("--saved <file>", "keep persistent variables in this JSON file, from one run to the next")
  .addOption(parsers.varyOption())
  .addOption(parsers.setOption())
  .option("--log <out>", "save the game's events and the graph's log lines as text")
  .option("--record <out>", "save a recording, to open in the editor")
  .option("--explain <node-id>", "say why that node did or did not fire; needs --at")
  .option("--at <seconds>", "the time to explain; it is below 0 before the pull", parsers.parseNumber)
  .option("--json", "print the result as JSON")
  .action(withExitCode(run));

parsers
  .withBatchOptions(program.command("sim"))
  .description("run many fights; with several graphs, compare each with the first")
  .argument("<files...>")
  .option("--error <percent>", "stop once the 95% interval is within this percent", parsers.parsePercent)
  .option("--csv <out>", "save the results for a spreadsheet")
  .option("--weights", "measure what one point of each stat is worth")
  .option("--stats <list>", "weigh only these, each with an optional step: spellHit,spellPower=50", parsers.parseStats)
  .option("--reference <stat>", "give the weights in points of this stat (EP)")
  .option("--scenarios", "play a short fight, a long one and one with three targets")
  .option(
    "--scenario <changes>",
    "play this one instead: own, short, long, 90s, 5-targets or short,2-targets; may be given several times",
    parsers.parseScenario,
  )
  .action(withExitCode(sim));

parsers
  .withBatchOptions(program.command("tune"))
  .description("find what each row is worth, sweep a number, or search for a better graph")
  .argument("<file>")
  .option("--worth", "disable each row in turn")
  .option("--sweep [number]", "try a number at other values; with no name, list the numbers")
  .option("--from <value>", "the first value of the sweep", parsers.parseNumber)
  .option("--to <value>", "its last", parsers.parseNumber)
  .option("--step <value>", "how far apart its values are", parsers.parseNumber)
  .option("--suggest", "search for a better rotation, and measure each change on fresh seeds")
  .option("--budget <seconds>", `how long that may take (default: ${DEFAULT_BUDGET})`, parsers.parseBudget)
  .option("-o, --out <file>", "save the suggested graph here")
  .action(withExitCode(tune));

program
  .command("import")
  .description("turn another tool's rotation, tree, route or map, or a share link, into a graph")
  .argument("<file>")
  .option("-o, --out <file>", "write the graph here, not to standard output")
  .option("--database <file>", "wowsims' db.json, for the stats of gear and the names of spells")
  .option("--onto <graph>", "keep this graph's character and scenario, and replace its rotation")
  .option("--zone <name>", "the zone of a route that names none")
  .option("--zone-table <file>", "a WorldMapArea.json, for the maps of zones that Classic lacks")
  .option(
    "--bounds <zone=left,right,top,bottom>",
    "the edges of a zone's map; may be given several times",
    parsers.parseBounds,
  )
  .option("--world", "the points are world coordinates, not percentages")
  .action(importFile);

program
  .command("export")
  .description("write a graph for another tool, and list what that cannot say")
  .argument("<file>")
  .addOption(
    new Option(
      "--to <format>",
      "wowsims has the character and the fight too; wowsims-link opens the rotation on its site; bough is the graph itself, with its libraries bundled",
    )
      .choices(["simc", "wowsims", "wowsims-link", "wowsims-rotation", "btcpp", "bough"])
      .makeOptionMandatory(),
  )
  .option("-o, --out <file>", "write here, not to standard output")
  .action(exportFile);

program
  .command("diff")
  .description("list what was added, removed, moved and changed")
  .argument("<before>")
  .argument("<after>")
  .option("--json", "print the changes as JSON")
  .action(diff);

program
  .command("probe")
  .description("check a game against the protocol, and say what is wrong")
  .addOption(
    new Option("--game <name>", "wait for a game, or start the bundled one")
      .choices(["live", "luanti"])
      .default("live"),
  )
  .addOption(parsers.portOption())
  .addOption(parsers.hostOption())
  .action(withExitCode(probe));

program
  .command("mock")
  .description("play the mock game over the protocol, as a live game would")
  .argument("[file]", "a graph whose pack and scenario to play")
  .option(
    "--url <address>",
    "the host's address for games; ws:// picks a WebSocket",
    parsers.parseUrl,
    `http://127.0.0.1:${DEFAULT_PORT}/game`,
  )
  .option("--seed <n>", "the seed of the game's chance", parsers.parseSeed, 1)
  .action(serveMock);
