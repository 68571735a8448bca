import type { GraphNode } from "../graph/graph.ts";
import type { ActiveNode } from "./active-node.ts";
import type { Ending, HaltOutcome, HaltResult } from "./halt-outcome.ts";
import type { EventOf, Run, Status } from "./run.ts";

/** What a node type does. It keeps nothing itself: all state is on the node that it is handed. */
export interface Behaviour<Params = unknown, State = unknown, R extends Run = Run> {
  state?(source: GraphNode): State;
  tick(node: ActiveNode<Params, State, R>): Status;
  /**
   * For how many seconds a tick would do nothing, so long as nothing happens in the game: it would go on running, or
   * else fail at once. A run that nobody records leaves such ticks out. It is 0 for a type that does not say.
   */
  idleFor?(node: ActiveNode<Params, State, R>): number;
  /** Called only while running. The children are halted afterwards. */
  halt?(node: ActiveNode<Params, State, R>): void;
  /** For an action, or a parent that runs several children at once: the result of the halt just made. */
  outcome?(node: ActiveNode<Params, State, R>, ofChildren: readonly (HaltOutcome | null)[]): HaltOutcome | null;
  /** For any other parent: the status that it would give if its running child ended so. It changes nothing. */
  afterChild?(node: ActiveNode<Params, State, R>, status: Ending, child: ActiveNode): Status;
  /** For a parent that keeps state across a halt: how its halted child ended. Called between ticks, once that is known. */
  settle?(node: ActiveNode<Params, State, R>, result: HaltResult, child: ActiveNode<unknown, unknown, R>): void;
  /** Whether it waits for `settle` before it starts again, if its child may have ended. It does if this is left out. */
  waitsToSettle?(node: ActiveNode<Params, State, R>): boolean;
  /** Called for every frame, whether or not the node is ticked. It needs `onEvent` too. */
  onFrame?(node: ActiveNode<Params, State, R>): void;
  /** Called for every event, whether or not the node is ticked. */
  onEvent?(node: ActiveNode<Params, State, R>, event: EventOf<R>): void;
  /** Whose events of a topic it wants. An agent besides the main one is told of no others. */
  subscription?(node: ActiveNode<Params, State, R>, topic: string): "all" | "own" | null;
  /** What it is waiting for, if it is a trigger. It needs `onEvent` too. */
  pending?(node: ActiveNode<Params, State, R>): PendingTrigger | null;
}

/** `dueAt` is null while no time is running. */
export interface PendingTrigger {
  dueAt: number | null;
  note: string;
}
