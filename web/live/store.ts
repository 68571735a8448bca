import { create } from "zustand";
import type { LiveStatus } from "../../adapters/live/editor-messages.ts";
import type { GameDescription } from "../../adapters/live/game-description.ts";

export interface LiveState {
  isLive: boolean;
  /** Of the page to the `bough` process. With "no host", the page came from some other server. */
  connection: "no host" | "no token" | "connecting" | "open" | "lost";
  status: LiveStatus | null;
  /** What the latest game has declared. It stays while the game is away, so that the graph does not turn red. */
  game: GameDescription | null;
  token: string;
}

export const useLive = create<LiveState>(() => ({
  isLive: false,
  connection: "connecting",
  status: null,
  game: null,
  token: "",
}));

/** What the graph is checked against in place of its pack, if anything. */
export const liveGame = ({ isLive, game }: LiveState = useLive.getState()) => (isLive ? game : null);

export const hasActiveRun = ({ status }: LiveState = useLive.getState()) =>
  status?.run != null && status.run.state !== "ended";
