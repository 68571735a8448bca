import { defineGameNode, gameEntriesOn } from "../../../game/define.ts";
import { orderBehaviour } from "../../../game/orders.ts";
import { castRefusal } from "../../../game/refusal.ts";
import { refusalDetail } from "../../../game/refusal-detail.ts";
import { NO_CHILDREN } from "../../../runtime/compile/definition.ts";
import { implicitTarget } from "../../aim.ts";
import { FOREVER } from "../../flow/idle.ts";
import { maySoonCast } from "../idle-cast.ts";
import { sendCast, statusOfCast } from "./list-casts.ts";
import { spellWithTag } from "./steps.ts";

const global = gameEntriesOn(undefined, "spells");

/** offensiveEquip reads "offensive equip". */
const humanize = (tag: string) => tag.replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

export const castTagged = defineGameNode({
  type: "castTagged",
  title: "Cast by Tag",
  category: "combat",
  icon: "flask-round",
  help: "Casts the first of the player's spells that has a tag, such as whichever potion the character carries. Fails if the player has none. Otherwise it behaves as Cast does.",
  children: NO_CHILDREN,
  needs: "spells",
  params: { tag: { kind: "text", label: "Tag", default: "potion" } },
  sentence: ({ tag = "…" }) => `Use the ${humanize(tag)}`,
  ...orderBehaviour,
  idleFor({ run, params, running }) {
    const spell = spellWithTag(run.game, params.tag);
    return running || (spell && maySoonCast(run, spell)) ? 0 : FOREVER;
  },
  tick(node) {
    const { run, params } = node;
    if (node.running) return statusOfCast(node);
    const spell = spellWithTag(run.game, params.tag);
    if (spell === null)
      return node.fail("unknown spell", node.traced ? `the player has no ${humanize(params.tag)}` : "");
    const aim = implicitTarget(run, spell);
    const refusal = castRefusal(run.game, spell, aim);
    if (refusal !== null) return node.fail(refusal, node.traced ? refusalDetail(run.game, spell, aim, refusal) : "");
    return sendCast(node, spell, aim);
  },
});

export const spellTagged = global({
  name: "spellTagged",
  drift: 0,
  params: [{ name: "tag", type: "text" }],
  returns: "spell",
  help: "The first of the player's spells that has a tag, such as potion. Missing if there is none.",
  example: "!spellTagged('potion').exists",
  read: (tag, { run }) => spellWithTag(run.game, tag),
});
