import { quote } from "../../../runtime/expression/tokens.ts";
import type { ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";
import { treeNameOf } from "../converting/identifiers.ts";
import { type DraftNode, draftNode, type ImportContext, omitEmpty, withKept } from "../converting/import-context.ts";
import { constantOf } from "./constants.ts";
import { classSpellName } from "./facts.ts";
import { type ActionId, actionIdOf, type Fields, fieldsOf, itemsOf, TOOL, textOf, unitOf } from "./ids.ts";
import type { Names } from "./names.ts";
import { Values } from "./values.ts";

export const groupTree = (name: unknown) => treeNameOf(`group ${textOf(name)}`);

/** A node, with what has no effect here and goes back into the action's settings on export. */
type Converted = DraftNode & { unread?: Fields };

/** An action that wowsims drops, or that the pack cannot play. */
interface Unplayable {
  name: string;
  why: string;
}

type Outcome = Converted | Unplayable | undefined;

const asJson = (fields: Fields) =>
  Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, JSON.stringify(value)] as const],
  );

/** Turns wowsims' actions into rows. */
export class Actions {
  readonly values: Values;
  /** What the rows that are played would do in wowsims and do not do here, in plain words. */
  readonly notModelled = new Set<string>();
  /** Whether the row that is being converted is hidden, and so has no part in the result. */
  isHidden = false;
  private readonly sequenceNames = new Set<string>();
  private count = 0;

  constructor(
    private readonly context: ImportContext,
    private readonly names: Names,
    /** Whether a group of this name can be called from here. */
    private readonly canCall: (tree: string) => boolean = () => false,
    variableNamed: (name: string) => ExpressionFragment | undefined = () => undefined,
  ) {
    this.values = new Values(context, names, variableNamed);
  }

  /** wowsims does not read the condition of a prepull action. */
  convert(action: unknown, isPrepull = false): DraftNode {
    const { context, values } = this;
    const { condition, uuid: _uuid, ...kinds } = fieldsOf(action);
    const [[kind, body] = [], ...more] = Object.entries(kinds);
    context.requireRoom(++this.count);
    const outcome = kind === undefined ? undefined : this.ofKind(kind, fieldsOf(body));
    if (more.length > 0) context.report("needs you", `An action is of one kind, so ${more[0]?.[0]} has no effect.`);
    if (kind === undefined || (outcome && "why" in outcome)) {
      const { name, why } = (outcome as Unplayable | undefined) ?? {
        name: "no action",
        why: "This action is of no kind",
      };
      context.report(kind === undefined ? "approximate" : "converted", `${why}, so its row is disabled.`);
      return withKept(
        { ...draftNode("unbound", { name }), disabled: true },
        TOOL,
        asJson({ dropped: fieldsOf(action) }),
      );
    }
    if (outcome === undefined) this.leaveOut(`the action ${kind}`);
    const { unread, ...node }: Converted = outcome ?? context.node(kind);
    const { omissions } = values;
    const test = isPrepull ? undefined : values.convert(condition);
    const isKept = isPrepull || values.omissions > omissions;
    if (isPrepull && condition !== undefined)
      context.report("converted", "wowsims reads no condition before the pull, so this row has none.");
    context.converted(node);
    const when = test && expr.asCondition(test).value !== true ? context.text(expr.asCondition(test)) : undefined;
    const kept = { ...(outcome ? Object.fromEntries(more) : kinds), unread, condition: isKept ? condition : undefined };
    return withKept(omitEmpty({ ...node, when }), TOOL, asJson(kept));
  }

  private leaveOut(words: string): void {
    if (!this.isHidden) this.notModelled.add(words);
  }

  private ofKind(kind: string, fields: Fields): Outcome {
    if (/^(cast|castFriendly|channel)Spell$/.test(kind)) return this.cast(fields);
    if (kind === "autocastOtherCooldowns") return draftNode("useCooldowns");
    if (kind === "multidot" || kind === "multishield") return this.multiTarget(kind, fields);
    if (kind === "sequence" || kind === "strictSequence") return this.sequence(kind === "strictSequence", fields);
    if (kind === "resetSequence")
      return textOf(fields.sequenceName)
        ? draftNode("resetSequence", { name: textOf(fields.sequenceName) })
        : { name: "Reset sequence", why: "It names no sequence" };
    if (kind === "wait" || kind === "waitUntil") return this.wait(kind, fields);
    if (kind === "schedule") return this.schedule(fields);
    const group = groupTree(fields.groupName);
    if (kind === "groupReference" && this.canCall(group) && itemsOf(fields.variables).length === 0)
      return draftNode("subtree", { tree: group });
    const unit = kind === "changeTarget" && unitOf(fields.newTarget, "target");
    if (unit) return draftNode("setTarget", { unit });
    const id = kind === "cancelAura" && actionIdOf(fields.auraId);
    if (!id) return undefined;
    const aura = this.names.aura(id, "buff");
    return aura
      ? draftNode("cancelAura", { aura: aura.name })
      : { name: `Cancel ${this.names.describe(id)}`, why: "The character never has this buff" };
  }

  /** For a spell that the class pack does not have. */
  private missing(id: ActionId | undefined): Unplayable {
    if (id === undefined) return { name: "Cast", why: "It names no spell" };
    const name = this.names.describe(id);
    const isInWowsims = id.kind === "spell" && classSpellName(this.names.vocabulary.className, id.bare) !== undefined;
    if (isInWowsims && !this.isHidden) this.context.report("approximate", `Not modelled: ${name}.`);
    if (isInWowsims) this.leaveOut(name);
    return { name: `Cast ${name}`, why: `The pack has no ${name}` };
  }

  private cast({ spellId, target, ...channel }: Fields): Outcome {
    const { context, names } = this;
    const id = actionIdOf(spellId);
    const unit = unitOf(target, "target");
    if (unit === undefined || (id === undefined && !names.hasClass)) return undefined;
    const usable = id && names.usable(id);
    if (usable === undefined) return this.missing(id);
    const aim = unit === "target" ? undefined : unit;
    if (usable.kind === "item") return draftNode("useItem", { item: usable.name, target: aim });
    if (!usable.isKnown) context.report("converted", `The character has no ${usable.name}, so this row never fires.`);
    if (usable.kind === "tag") return draftNode("castTagged", { tag: usable.name });
    if (channel.instantInterrupt) this.leaveOut(`ending ${usable.name} at once`);
    if (channel.allowRecast && !names.hasClass) context.report("approximate", "allowRecast means nothing here.");
    if (channel.interruptIf && names.hasClass)
      context.report(
        "converted",
        "interruptIf never cuts a channel short in wowsims for Classic, so it does not here.",
      );
    const clipIf = names.hasClass ? undefined : this.values.convert(channel.interruptIf);
    const cast = draftNode("cast", {
      spell: usable.name,
      target: aim,
      clipIf: clipIf && context.text(expr.asCondition(clipIf)),
    });
    return omitEmpty({ ...cast, unread: omitEmpty({ ...channel, ...(clipIf && { interruptIf: undefined }) }) });
  }

  private multiTarget(kind: "multidot" | "multishield", fields: Fields): Outcome {
    const { context, names, values } = this;
    const { spellId, maxDots, maxShields, maxOverlap } = fields;
    const id = actionIdOf(spellId);
    if (id === undefined || (id.kind !== "spell" && !names.hasClass)) return undefined;
    const [family, list] = kind === "multidot" ? (["debuff", "enemies"] as const) : (["buff", "fullGroup"] as const);
    const [usable, found] = [names.usable(id), names.aura(id, family)];
    if (usable === undefined) return this.missing(id);
    if (found === undefined)
      return { name: `Keep up ${usable.name}`, why: `The character has no ${family} ${usable.name}` };
    const aura = `${quote(found.name)}, player`;
    const holders = expr.atom(`${list}.count(e => e.${family}(${aura}))`, "number");
    const hasRoom = expr.logic("||", [
      expr.atom(`vars.foe.${family}(${aura})`, "boolean"),
      expr.compare(holders, "<", expr.literal(Number(textOf(maxDots ?? maxShields)) || 0)),
    ]);
    const remains = expr.atom(`vars.foe.${family}Remains(${aura})`, "number");
    const isDue = expr.compare(remains, "<=", values.convert(maxOverlap) ?? expr.literal(0));
    const when = context.text(expr.logic("&&", [isDue, hasRoom]));
    const cast = { ...draftNode("cast", { spell: usable.name, target: "vars.foe" }), when };
    return withKept(draftNode("forEach", { units: list, as: "foe" }, [cast]), TOOL, asJson({ [kind]: fields }));
  }

  private sequence(isStrict: boolean, { actions, name }: Fields): Outcome {
    if (itemsOf(actions).length === 0) return { name: "Sequence", why: "The sequence has no steps" };
    const steps = itemsOf(actions).map((step) => this.convert(step));
    if (isStrict) return draftNode("strictSequence", {}, steps);
    // In wowsims a name means the first sequence that has it.
    const isFirst = !this.sequenceNames.has(textOf(name));
    if (!this.isHidden) this.sequenceNames.add(textOf(name));
    return draftNode("stepSequence", { name: (isFirst && textOf(name)) || undefined }, steps);
  }

  private wait(kind: string, { duration, condition }: Fields): Outcome {
    const fragment = this.values.convert(kind === "wait" ? duration : condition);
    if (fragment === undefined) return { name: "Wait", why: "It has nothing to wait for" };
    if (kind === "waitUntil") return draftNode(kind, { condition: this.context.text(expr.asCondition(fragment)) });
    const seconds = expr.asNumber(fragment);
    const text = seconds.isNeverNegative ? this.context.text(seconds) : `max(0, ${this.context.text(seconds)})`;
    return draftNode(kind, { seconds: Number(seconds.value) >= 0 ? expr.stored(seconds) : text });
  }

  private schedule({ schedule, innerAction }: Fields): Outcome {
    const times = textOf(schedule).split(",").map(constantOf);
    if (!times.every((time) => time?.numberType === "duration"))
      return { name: "Schedule", why: "Its times cannot be read" };
    return draftNode("schedule", { times: times.map((time) => time?.text).join(", ") }, [this.convert(innerAction)]);
  }
}
