import { expect, test } from "vitest";
import { loadPack } from "../../../../adapters/mock/built-in-packs.ts";
import { bossScenario } from "../../../../adapters/mock/built-ins.ts";
import { cast, graphOf, node } from "../../graphs.ts";
import { rig } from "./rigs.ts";

await loadPack("classic-warrior");

const mainHand = { damage: [100, 100], every: 2 };
const warrior = (rows) =>
  graphOf(node("actionList", {}, rows), {
    pack: { base: "classic-warrior", character: { race: "Orc", weapons: { mainHand } } },
    scenario: { ...bossScenario(5), duration: 20 },
  });

test("an auto attack that starts by itself goes on when a run starts over the protocol", async () => {
  const joined = await rig(warrior([cast("Bloodrage")])).play(1);
  expect(joined.player.autoAttack).toBe(true);
  joined.newHost();
  expect((await joined.play(5)).player.autoAttack).toBe(true);
});

test("the time that is left of the fight comes over the protocol", async () => {
  const joined = rig(warrior([cast("Bloodrage", { when: "fightRemains <= 17" })]));
  const bloodrage = joined.mock.game.catalog.spells.find(({ name }) => name === "Bloodrage");
  const charges = () => joined.mock.game.frame.spells[bloodrage.index].charges;
  await joined.play(2.5);
  expect(charges()).toBe(1);
  await joined.play(1.5);
  expect(charges()).toBe(0);
});
