import { type GameScopes, scopesForGame } from "../game/compile/compile.ts";
import type { GameLibrary } from "../game/compile/environment.ts";
import { GameRun } from "../game/run.ts";
import { Memory } from "../runtime/engine/memory.ts";
import type { Slot } from "../runtime/engine/program.ts";
import { checkExpression } from "../runtime/expression/check.ts";
import { type Reading, toReading } from "../runtime/expression/probe.ts";
import { type Evaluate, link } from "../runtime/expression/term.ts";
import { ExpressionError, tryExpression } from "../runtime/expression/tokens.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { pastGame } from "./recording/past-game.ts";
import type { Recording } from "./recording/recording.ts";
import { restoreValue } from "./recording/stored-values.ts";

export type WatchReading = { text: string } & (
  | { error: string }
  | { value: Reading; plot: [time: number, value: number | null][] }
);

/** A plot reaches back this many samples, one from every few ticks. */
const SAMPLES = 50;
const STRIDE = 6;

interface Watch {
  text: string;
  evaluate: Evaluate | ExpressionError;
}

/** Evaluates expressions on recorded frames, never on the run. So a new watch has a past at once. */
export class Watches {
  complete = true;
  private lastAsked = -1;
  private readonly scopes: GameScopes;
  private readonly locals: Slot[];
  private readonly watches: Watch[];
  private samples = new Map<number, { time: number; readings: Reading[] }>();

  constructor(
    texts: readonly string[],
    graph: Graph,
    library: GameLibrary,
    private readonly recording: Recording,
  ) {
    this.scopes = scopesForGame(graph, library, recording.setting);
    const main = this.scopes.trees.get(graph.main);
    this.locals = main?.slots ?? [];
    this.watches = texts.map((text) => ({
      text,
      evaluate: tryExpression(() => link(checkExpression(text, main?.names ?? this.scopes.names))),
    }));
  }

  /**
   * A seek should not wait for plots. So the first answer for a tick unpacks nothing more than the
   * tick itself needs, and each further one reaches a chunk further back, until it is `complete`.
   */
  at(tick: number): WatchReading[] {
    if (this.watches.length === 0) return [];
    const { recording } = this;
    const newest = tick - (tick % STRIDE);
    const earlier = Array.from({ length: SAMPLES }, (_, index) => newest - (SAMPLES - 1 - index) * STRIDE);
    const wanted = [...earlier.filter((other) => other >= recording.firstTick), tick];
    const lacking = tick === this.lastAsked ? wanted.findLast((other) => !this.samples.has(other)) : undefined;
    const reach = recording.chunkStartOf(lacking ?? tick);
    const ticks = wanted.filter((other) => other >= reach || this.samples.has(other));
    this.lastAsked = tick;
    this.complete = ticks.length === wanted.length;
    this.samples = new Map(ticks.map((other) => [other, this.samples.get(other) ?? this.sample(other)]));
    const samples = [...this.samples.values()];
    return this.watches.map(({ text, evaluate }, index) => {
      if (evaluate instanceof ExpressionError) return { text, error: evaluate.message };
      const plot = samples.map(({ time, readings }): [number, number | null] => {
        const reading = readings[index];
        return [time, typeof reading === "number" || typeof reading === "boolean" ? Number(reading) : null];
      });
      return { text, value: samples.at(-1)?.readings[index] ?? null, plot };
    });
  }

  private sample(tick: number) {
    const { frame, variables, memory } = this.recording.outline(tick);
    const game = pastGame(this.recording.setting, frame);
    const restore = (slots: Slot[], call: string | null) =>
      slots.map((slot) => {
        const stored = variables.find((variable) => variable.call === call && variable.name === slot.name);
        return stored ? restoreValue(stored.value, game) : slot.initial;
      });
    const run = new GameRun(game, { memory: new Memory(memory) });
    run.environment = this.scopes.names.environment;
    run.beginTick(frame.time);
    run.variables = restore(this.scopes.variables, null);
    const scope = { run, locals: restore(this.locals, "") };
    const readings = this.watches.map(({ evaluate }) => {
      const value = evaluate instanceof ExpressionError ? undefined : run.peek(evaluate, scope);
      return value === undefined ? "not known" : toReading(value);
    });
    return { time: frame.time, readings };
  }
}
