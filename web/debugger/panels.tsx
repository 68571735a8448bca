import { withPlayback } from "../run/with-playback.tsx";

export const TimelinePanel = withPlayback(
  async () => (await import("./TimelinePanel.tsx")).TimelinePanel,
  <p className="empty">Press Run. Every run is recorded here, so you can go back to any moment and ask why.</p>,
);
export const StatePanel = withPlayback(
  async () => (await import("./StatePanel.tsx")).StatePanel,
  <p className="empty">Press Run to see units, auras, cooldowns and variables, and to watch expressions.</p>,
);
export const LogPanel = withPlayback(
  async () => (await import("./LogPanel.tsx")).LogPanel,
  <p className="empty">Press Run to see casts, damage and the lines of Log nodes.</p>,
);
export const Scrubber = withPlayback(async () => (await import("./Scrubber.tsx")).Scrubber, <span className="grow" />);
export const RunBanner = withPlayback(async () => (await import("./RunBanner.tsx")).RunBanner);
export const RunSummary = withPlayback(async () => (await import("./RunSummary.tsx")).RunSummary);
