import "./live.css";
import { Segments } from "../ui/Segments.tsx";
import { setLive } from "./entering.ts";
import { useLive } from "./store.ts";

export function LiveSwitch() {
  const isLive = useLive((state) => state.isLive);
  return (
    <Segments
      label="Game"
      value={isLive ? "live" : "mock"}
      options={{ mock: "Mock", live: "Live" }}
      onChange={(game) => setLive(game === "live")}
    />
  );
}
