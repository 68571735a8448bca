import { parseGraph } from "../../game/graph/format.ts";

const texts = import.meta.glob<string>("../../samples/classic-*.bough.json", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const CLASS_SAMPLES = Object.values(texts).map((text) => parseGraph(text));
