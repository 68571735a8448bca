import type { DebugSettings, FromHost, ToHost } from "../../debugger/messages.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { GameDescription } from "./game-description.ts";

// Between an editor and the process that hosts a live run. Both come from one package, so this is no public protocol.

export interface LiveStatus {
  /** Tells a host that has been restarted from one that was only out of reach. */
  hostId: string;
  game: { name: string; isSilent: boolean; latency: number } | null;
  run: { id: number; name: string; state: "waiting" | "running" | "ended" } | null;
  /** It belongs to a `bough run`, and starts no other. */
  isSingleRun: boolean;
  /** Why the latest message of a game was refused, for some seconds after. */
  refusal: string | null;
  luanti: "missing" | "stopped" | "running";
}

export type ToGateway =
  | ToHost
  /** Asks for the graph of the run. */
  | { type: "peek" }
  | { type: "attach"; settings: DebugSettings }
  | { type: "detach" }
  | { type: "stop" }
  | { type: "luanti"; on: boolean };

export type FromGateway =
  | FromHost
  | { type: "status"; status: LiveStatus }
  /** What the game declared in its hello. */
  | { type: "terms"; description: GameDescription }
  | { type: "graph"; graph: Graph }
  /** Another editor has attached, or has started another run. */
  | { type: "displaced" };
