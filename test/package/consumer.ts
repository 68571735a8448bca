// A user's program, written against the released types. It must always compile: add to it, and change nothing in it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
  type Action,
  type Call,
  createRunner,
  type Graph,
  type GraphNode,
  InputError,
  type LogLine,
  type Metrics,
  NodeError,
  type Problem,
  parseGraph,
  type Runner,
  type RunnerOptions,
  type RunResult,
  runGraph,
  type Status,
  serializeGraph,
  type Tree,
} from "bough";
import { GameClient, type GameOptions, httpTransport, type Transport, webSocketTransport } from "bough/client";

const root: GraphNode = { id: "go", type: "action", params: { name: "open" }, when: "vars.doors > 0" };
const main: Tree = { root };
const graph: Graph = {
  format: "bough",
  version: 1,
  main: "main",
  variables: { doors: { initial: 1 } },
  trees: { main },
};
const open: Action = { tick: ({ time }: Call) => (time < 1 ? "running" : "success"), halt: () => {} };
const options: RunnerOptions = {
  actions: { open },
  conditions: { near: () => true },
  seed: 2,
  onLog: (_: LogLine) => {},
};
const runner: Runner = createRunner(parseGraph(serializeGraph(graph)), options);
runner.setVariable("doors", 2);
const statuses: Status[] = [runner.tick(0), runner.tick(1)];
runner.emit("alarm");
runner.halt();

let problems: readonly Problem[] = [];
try {
  // @ts-expect-error The types are real, and not `any`.
  const wrong: number = parseGraph("{}");
  console.log(wrong);
} catch (thrown) {
  if (thrown instanceof InputError) problems = thrown.problems;
  if (thrown instanceof NodeError) console.log(thrown.nodeId, thrown.time);
}

const sample = createRequire(import.meta.url).resolve("bough/samples/stuck-recovery.bough.json");
const result: RunResult = await runGraph(parseGraph(readFileSync(sample, "utf8")), { seed: 1 });
const { stuck }: Metrics = result.metrics;
const transports: ((url: string, token: string) => Transport)[] = [httpTransport, webSocketTransport];
const connect = (game: GameOptions) => new GameClient(game);

console.log(
  JSON.stringify({
    statuses,
    doors: runner.getVariable("doors"),
    problems: problems.length,
    recovered: stuck > 0 && result.checks.every(({ passed }) => passed),
    client: [...transports, connect].map((one) => typeof one),
  }),
);

export const firstStall: import("bough").Stall | undefined = result.stalls[0];

export const gameKeys: Pick<Graph, "routes" | "tracked" | "foreign"> = {};
