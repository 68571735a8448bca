import { lazyAction } from "../commands/command.ts";
import { useLive } from "./store.ts";

// The entry points of live mode, which is loaded on first use.

export const setLive = lazyAction(async (isLive: boolean) => (await import("./live.ts")).setLive(isLive));
export const startLive = lazyAction(async () => (await import("./live.ts")).startLive());
export const stopLive = lazyAction(async () => (await import("./live.ts")).stopLive());

/** The link that bough prints has the token in it, which then leaves the address. */
export function watchLiveLinks(): void {
  const read = () => {
    const token = /^#token=([\w-]+)$/.exec(location.hash)?.[1];
    if (token) useLive.setState({ token, isLive: false });
    if (token || location.hash === "#live") void setLive(true);
  };
  addEventListener("hashchange", read);
  read();
}
