import { type Draft, type Sketch, sketch, tidy, withKept } from "../converting/draft.ts";
import { Identifiers, treeNameOf } from "../converting/identifiers.ts";
import {
  asCondition,
  asNumber,
  atom,
  compare,
  literal,
  logic,
  not,
  type Phrase,
  stored,
} from "../converting/phrase.ts";
import { type Fields, fieldsOf, itemsOf, nameOfId, textOf, unitOf } from "./ids.ts";
import { constantOf, Values } from "./values.ts";

export const TOOL = "wowsims";
export const groupTree = (name: unknown) => treeNameOf(`group ${textOf(name)}`);

const between = (child: Sketch) => sketch("betweenCasts", {}, [child]);

/** Turns wowsims' actions into rows. */
export class Actions {
  readonly values: Values;
  /** Whether each named sequence is done. */
  readonly variables = new Map<string, { initial: false }>();
  private readonly identifiers = new Identifiers(["foe"]);
  private count = 0;

  constructor(
    private readonly draft: Draft,
    /** Whether a group of this name can be called from here. */
    private readonly canCall: (tree: string) => boolean,
    named: (name: string) => Phrase | undefined,
  ) {
    this.values = new Values(draft, (kind, fields) => {
      if (kind === "sequenceIsComplete") return atom(`vars.${this.doneOf(fields.sequenceName)}`, "boolean");
      return kind === "variableRef" ? named(textOf(fields.name)) : undefined;
    });
  }

  convert(action: unknown): Sketch {
    const { draft } = this;
    const { condition, uuid: _uuid, ...kinds } = fieldsOf(action);
    const [[kind, body] = [], ...more] = Object.entries(kinds);
    draft.requireRoom(++this.count);
    const given = this.values.convert(condition);
    const known = kind === undefined ? undefined : this.ofKind(kind, fieldsOf(body));
    if (kind === undefined) draft.say("approximate", "This action is of no kind, so its row is disabled.");
    if (more.length > 0) draft.say("needs you", `An action is of one kind, so ${more[0]?.[0]} has no effect.`);
    const { test, ...node }: Sketch & { test?: Phrase } =
      known ??
      (kind === undefined ? { ...sketch("unbound", { name: "no action" }), disabled: true } : draft.node(kind));
    const tests = [test, given].filter((one) => one !== undefined);
    const unread = known ? more : Object.entries(kinds).filter(([, value]) => JSON.stringify(value) !== "{}");
    draft.converted(node.type === "betweenCasts" ? (node.children?.[0] as Sketch) : node);
    const row = tidy({ ...node, when: tests.length > 0 ? draft.text(logic("&&", tests)) : undefined });
    return withKept(
      row,
      TOOL,
      unread.map(([key, value]) => [key, JSON.stringify(value)] as const),
    );
  }

  private doneOf(name: unknown): string {
    const variable = this.identifiers.for(textOf(name), `${textOf(name)}_done`);
    this.variables.set(variable, { initial: false });
    return variable;
  }

  private condition(value: unknown): string | undefined {
    const phrase = this.values.convert(value);
    return phrase && this.draft.text(asCondition(phrase));
  }

  private ofKind(kind: string, fields: Fields): (Sketch & { test?: Phrase }) | undefined {
    const { draft } = this;
    if (/^(cast|castFriendly|channel)Spell$/.test(kind)) return this.cast(fields);
    if (kind === "multidot" || kind === "multishield") return this.spread(kind === "multidot", fields);
    if (kind === "sequence" || kind === "strictSequence") return this.sequence(kind === "strictSequence", fields);
    if (kind === "resetSequence") {
      draft.say("approximate", "A sequence starts again only once it has come to its end.");
      return sketch("setVariable", { name: this.doneOf(fields.sequenceName), value: false, goOn: true });
    }
    if (kind === "wait" || kind === "waitUntil") return this.wait(kind, fields);
    if (kind === "schedule") return this.schedule(fields);
    if (
      kind === "groupReference" &&
      this.canCall(groupTree(fields.groupName)) &&
      itemsOf(fields.variables).length === 0
    )
      return sketch("subtree", { tree: groupTree(fields.groupName) });
    const unit = kind === "changeTarget" && unitOf(fields.newTarget, "target");
    if (unit) return between(sketch("setTarget", { unit }));
    const aura = kind === "cancelAura" && nameOfId(fields.auraId);
    return aura ? between(sketch("cancelAura", { aura: draft.name("buffs", aura.name) })) : undefined;
  }

  private cast({ spellId, target, interruptIf, allowRecast }: Fields): Sketch | undefined {
    const id = nameOfId(spellId);
    const unit = unitOf(target, "target");
    if (id === undefined || unit === undefined) return undefined;
    const aim = unit === "target" ? undefined : unit;
    if (allowRecast) this.draft.say("approximate", "allowRecast means nothing here.");
    if (id.isItem) return sketch("useItem", { item: this.draft.name("items", id.name), target: aim });
    return sketch("cast", {
      spell: this.draft.name("spells", id.name),
      target: aim,
      clipIf: this.condition(interruptIf),
    });
  }

  private spread(isDot: boolean, { spellId, maxDots, maxShields, maxOverlap }: Fields): Sketch | undefined {
    const { draft, values } = this;
    const id = nameOfId(spellId);
    if (id === undefined) return undefined;
    const [family, list] = isDot ? (["debuff", "enemies"] as const) : (["buff", "fullGroup"] as const);
    const aura = `${values.name(`${family}s`, id.name)}, player`;
    const bearers = atom(`${list}.count(e => e.${family}(${aura}))`, "number");
    const hasRoom = logic("||", [
      atom(`vars.foe.${family}(${aura})`, "boolean"),
      compare(bearers, "<", literal(Number(textOf(maxDots ?? maxShields)) || 0)),
    ]);
    const isDue = compare(
      atom(`vars.foe.${family}Remains(${aura})`, "number"),
      "<=",
      values.convert(maxOverlap) ?? literal(0),
    );
    const cast = sketch("cast", { spell: draft.name("spells", id.name), target: "vars.foe" });
    return sketch("forEach", { units: list, as: "foe" }, [
      { ...cast, when: draft.text(logic("&&", [isDue, hasRoom])) },
    ]);
  }

  private sequence(isStrict: boolean, { actions, name }: Fields): Sketch & { test?: Phrase } {
    const steps = itemsOf(actions).map((step) => this.convert(step));
    if (isStrict) {
      this.draft.say(
        "approximate",
        "A strict sequence starts even if a later step is not ready, and a higher row can break in.",
      );
      return sketch("sequence", {}, steps);
    }
    if (textOf(name) === "") return sketch("runOnce", {}, [sketch("memorySequence", {}, steps)]);
    const done = this.doneOf(name);
    const whole = sketch("memorySequence", {}, [...steps, sketch("setVariable", { name: done, value: true })]);
    return { ...whole, label: `Sequence ${textOf(name)}`, test: not(atom(`vars.${done}`, "boolean")) };
  }

  private wait(kind: string, { duration, condition }: Fields): (Sketch & { test?: Phrase }) | undefined {
    const phrase = this.values.convert(kind === "wait" ? duration : condition);
    if (phrase === undefined) return undefined;
    this.draft.say("approximate", "A higher row can cut this wait short.");
    if (kind === "waitUntil")
      return { ...between(sketch(kind, { condition: this.draft.text(asCondition(phrase)) })), test: not(phrase) };
    const seconds = asNumber(phrase);
    return between(
      sketch(kind, { seconds: Number(seconds.value) >= 0 ? stored(seconds) : `max(0, ${this.draft.text(seconds)})` }),
    );
  }

  private schedule({ schedule, innerAction }: Fields): Sketch | undefined {
    const times = textOf(schedule).split(",").map(constantOf);
    if (!times.every((time) => time !== undefined)) return undefined;
    const rows = times.map((time) => ({
      ...sketch("runOnce", {}, [this.convert(innerAction)]),
      when: `time >= ${asNumber(time).text}`,
    }));
    return { ...sketch("priority", {}, rows), label: "On a schedule" };
  }
}
