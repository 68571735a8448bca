import "./live.css";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { setLive } from "./entry-points.ts";
import { useLive } from "./store.ts";

export function LiveSwitch() {
  const isLive = useLive((state) => state.isLive);
  return (
    <SegmentedControl
      label="Game"
      value={isLive ? "live" : "mock"}
      options={{ mock: "Mock", live: "Live" }}
      onChange={(game) => setLive(game === "live")}
    />
  );
}
