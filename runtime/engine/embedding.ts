import type { Status } from "./run.ts";

/** What the embedding program is told when one of its actions or conditions is called. */
export interface Call {
  readonly time: number;
  readonly nodeId: string;
  /** The node's `params` as the graph has them. */
  readonly params: Readonly<Record<string, unknown>>;
  /** False while an action that gave "running" is ticked again. */
  readonly starting: boolean;
}

export interface Action {
  tick(call: Call): Status;
  halt?(call: Call): void;
}

export interface Embedding {
  actions?: Readonly<Record<string, Action>>;
  conditions?: Readonly<Record<string, (call: Call) => boolean>>;
}
