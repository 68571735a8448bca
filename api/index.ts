export type { Metrics, RunResult } from "../game/host/host.ts";
export { NodeError } from "../runtime/engine/active-node.ts";
export type { Action, Call, LogLine, Status } from "../runtime/engine/run.ts";
export type { Graph, GraphNode, Tree } from "../runtime/graph/graph.ts";
export { parseGraph } from "../runtime/graph/parse.ts";
export { serializeGraph } from "../runtime/graph/serialize.ts";
export { InputError, type Problem } from "../runtime/problem.ts";
export { createRunner, type Runner, type RunnerOptions } from "./create-runner.ts";
export { runGraph } from "./run-graph.ts";
