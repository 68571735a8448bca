import starter from "../../samples/packs/starter.pack.json" with { type: "json" };
import trainingDummy from "../../samples/scenarios/training-dummy.json" with { type: "json" };
import wolfPack from "../../samples/scenarios/wolf-pack.json" with { type: "json" };

type BuiltIn = { name: string; description: string } & Record<string, unknown>;

export const DEFAULT_PACK = "starter";
export const DEFAULT_SCENARIO = "training-dummy";

export const builtInPacks: Record<string, BuiltIn> = { starter };

export const builtInScenarios: Record<string, BuiltIn> = {
  "training-dummy": trainingDummy,
  "wolf-pack": wolfPack,
};
