import { own } from "../../../runtime/names.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import type { ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";
import { tokenOf, treeNameOf } from "../converting/identifiers.ts";
import { type DraftNode, draftNode, type ImportContext, omitEmpty, withKept } from "../converting/import-context.ts";
import { Formulas, type Subject } from "./formulas.ts";
import { type Action, readAction } from "./splitting.ts";
import { CHANGES, FOE, type Variables } from "./variables.ts";

export const TOOL = "simc";
/** It only has SimulationCraft note the character's stats. */
export const SNAPSHOT = "snapshot_stats";
/** Actions that use an item and do not name it. */
export const NAMELESS_ITEMS = ["potion", "use_items"];
export const SLOT =
  /^(trinket[12]|main_hand|off_hand|head|neck|shoulders?|back|chest|wrists?|hands|waist|legs|feet|finger[12])$/;
/** Seconds. */
const DEFAULT_WAIT = { wait: 1, pool_resource: 0.25 };
const NOT_SPELLS =
  /^((cycling_)?variable|retarget_auto_attack|(call|run|swap)_action_list|trinket[12]|use_items?|potion|wait\w*|pool_resource|cancel_(buff|action)|auto_(attack|shot)|(\w+_)?sequence|snapshot_stats)$/;

const CAVEATS = new Map([
  ["use_off_gcd", "The pack says which spells are off the global cooldown."],
  ["use_while_casting", "The pack says which spells can be cast during another."],
  ["for_next", "Only a pool_resource with no other option makes the next row wait."],
  ["chain", "A channel runs to its end before it is cast again."],
  ["interrupt", "A channel is ended only by a condition of its own."],
]);

/** The options of older lists that are conditions, by key, with their operands. The sign is left over from `>=`. */
const BOUNDS = /^(time|time_to_die|health_percentage)[<>]$/;
const BOUNDED = { time: "time", time_to_die: "target.time_to_die", health_percentage: "target.health.pct" };
/** Options that hold a row back or aim it. Without them it does something else. */
const RESTRICTS = /^(sync|sync_weapons|target|max_cycle_targets|cycle_players|\w+[<>])$/;

export const isVariable = ({ name }: Action) => name === "variable" || name === "cycling_variable";
export const isCast = ({ name }: Action) => !NOT_SPELLS.test(name);

export const listCalledBy = ({ name, options }: Action) =>
  /^(call|run|swap)_action_list$/.test(name) && options.get("name")
    ? treeNameOf(tokenOf(options.get("name") ?? ""))
    : undefined;

/** Turns one action into a row. It takes each option that it converts, and the rest are kept. */
export class Row {
  private readonly options: Map<string, string>;
  private readonly formulas: Formulas;
  private readonly subject: Subject;

  /** In a priority list, a row that is no action has to fail for the next to be tried. */
  constructor(
    private readonly action: Action,
    private readonly context: ImportContext,
    private readonly variables: Variables,
    private readonly isInPriority: boolean,
  ) {
    this.options = new Map(action.options);
    this.formulas = new Formulas(context, variables);
    this.subject = { spell: isCast(action) ? tokenOf(action.name) : undefined, foe: "target" };
  }

  convert(pools = false): DraftNode {
    const { context, action, options } = this;
    for (const key of action.repeated)
      context.report("approximate", `${key} is given twice, and only the last counts.`);
    const isOff = options.get("enabled") === "0" && options.delete("enabled");
    const targetSelection = this.targetSelection();
    const tests = [...this.oldConditions(), this.fragment("if")];
    const core = this.core(pools);
    const rest = isVariable(action) ? undefined : this.take("line_cd", /^\d+\.?\d*$/);
    const held = tests.filter((test) => test !== undefined);
    const when = held.length > 0 ? context.text(expr.logic("&&", held)) : undefined;
    context.converted(core.type === "betweenCasts" ? (core.children?.[0] as DraftNode) : core);
    for (const key of options.keys())
      if (RESTRICTS.test(key))
        context.report(
          "needs you",
          `The row runs without ${key}=, which is kept for an export. Say it in the row's condition or target.`,
        );
      else
        context.report(
          "approximate",
          `${CAVEATS.get(key) ?? "This option means nothing here."} ${key}= is kept for an export.`,
        );

    let row = withKept(omitEmpty({ ...core, when }), TOOL, options);
    if (targetSelection) row = targetSelection(row);
    if (rest !== undefined) {
      context.report("approximate", "line_cd counts from the end of the cast and its global cooldown.");
      row = draftNode("cooldown", { seconds: Number(rest) }, [row]);
    }
    return isOff ? { ...row, disabled: true } : row;
  }

  private oldConditions(): ExpressionFragment[] {
    const moving = this.take("moving", /^[01]$/);
    const bounds = [...this.options.keys()].flatMap((key) => {
      const limit = BOUNDS.test(key) ? this.take(key, /^\d+\.?\d*$/) : undefined;
      return limit === undefined ? [] : `${own(BOUNDED, key.slice(0, -1))}${key.at(-1)}=${limit}`;
    });
    const isMoving = expr.atom("player.moving", "boolean");
    return [
      ...(moving === undefined ? [] : [moving === "1" ? isMoving : expr.not(isMoving)]),
      ...bounds.map((text) => this.formulas.convert(text, this.subject)),
    ];
  }

  private take(key: string, shape = /\S/): string | undefined {
    const value = this.options.get(key);
    return value !== undefined && shape.test(value) && this.options.delete(key) ? value : undefined;
  }

  private fragment(key: string): ExpressionFragment | undefined {
    const text = this.take(key);
    return text === undefined ? undefined : this.formulas.convert(text, this.subject);
  }

  /** How a row that picks its own target is put together. */
  private targetSelection(): ((row: DraftNode) => DraftNode) | undefined {
    const { context, formulas } = this;
    const takeCycles = () => (this.options.has("target_if") ? undefined : this.take("cycle_targets", /^1$/));
    const cycles = this.action.name === "cycling_variable" ? "1" : takeCycles();
    const [, mode = "first", text] = /^(?:(min|max|first):)?(.+)$/s.exec(this.take("target_if") ?? "") ?? [];
    if (cycles === undefined && text === undefined) return undefined;
    const measure = text === undefined ? undefined : formulas.convert(text, { ...this.subject, foe: "u" });
    const chosen = `vars.${FOE}`;
    this.subject.foe = chosen;
    formulas.readsTarget = false;
    const aimed = (row: DraftNode, target: string) =>
      /^(cast|useItem)$/.test(row.type) ? { ...row, params: { ...row.params, target } } : row;
    if (measure === undefined)
      return (row) =>
        draftNode("forEach", { as: FOE, all: row.type === "setVariable" || undefined }, [aimed(row, chosen)]);
    const by = `u => ${context.text(mode === "first" ? expr.asCondition(measure) : expr.asNumber(measure))}`;
    const best = { min: "lowest", max: "highest" }[mode] ?? "first";
    const pick = best === "first" ? { units: `enemies.filter(${by})` } : { units: "enemies", by };
    return (row) =>
      row.type === "cast" && best !== "first" && !formulas.readsTarget
        ? aimed(row, `enemies.${best}(${by})`)
        : draftNode("sequence", {}, [draftNode("pick", { ...pick, best, as: FOE }), aimed(row, chosen)]);
  }

  private core(pools: boolean): DraftNode {
    const { context, action } = this;
    const { name } = action;
    const between = (child: DraftNode, alone?: true) => draftNode("betweenCasts", { alone }, [child]);
    const tree = listCalledBy(action);
    if (tree) {
      this.take("name");
      if (name === "swap_action_list")
        context.report("approximate", "The list is left again once the condition is false.");
      return name === "call_action_list"
        ? draftNode("subtree", { tree })
        : between(draftNode("subtree", { tree }), true);
    }
    if (isVariable(action) && this.options.get("name")) return this.variable() ?? context.node(name);
    if (name === "auto_attack" || name === "auto_shot") return draftNode("autoAttack");
    if (name === "use_item" || NAMELESS_ITEMS.includes(name) || /^trinket[12]$/.test(name)) return this.item();
    if (name === "sequence" || name === "strict_sequence") return this.sequence();
    if (name === "wait" || (name === "pool_resource" && !this.options.has("for_next"))) {
      const seconds = expr.asNumber(
        this.fragment(name === "wait" ? "sec" : "wait") ?? expr.literal(DEFAULT_WAIT[name]),
      );
      context.report("approximate", "A higher row can cut this wait short.");
      const isSafe = seconds.isNeverNegative || Number(seconds.value) >= 0 || seconds.text.startsWith("max(0, ");
      return between(
        draftNode("wait", { seconds: isSafe ? expr.stored(seconds) : `max(0, ${context.text(seconds)})` }),
      );
    }
    const buff = name === "cancel_buff" && tokenOf(this.take("name", /\w/) ?? "");
    if (buff) return between(draftNode("cancelAura", { aura: context.name("buffs", buff) }));
    if (name === SNAPSHOT) {
      context.report("converted", `${SNAPSHOT} means nothing here, so its row is disabled.`);
      return { ...draftNode("unbound", { name }), disabled: true };
    }
    if (this.subject.spell === undefined) return context.node(name);
    if (this.subject.spell === "")
      refuseAt(context.line, `An action must start with its name, and this starts with "${name.slice(0, 30)}".`);
    if (this.subject.spell !== name)
      context.report("needs you", `"${name}" is no action's name. It is read as the spell ${this.subject.spell}.`);
    const clip = this.fragment("interrupt_if");
    const spell = context.name("spells", this.subject.spell);
    return draftNode("cast", { spell, pool: pools || undefined, clipIf: clip && context.text(expr.asCondition(clip)) });
  }

  private item(): DraftNode {
    const { name } = this.action;
    const given =
      name === "use_item"
        ? (this.take("name", /\w/) ?? this.take("slot", SLOT) ?? this.take("effect_name", /\w/))
        : name === "use_items" && this.take("slots", SLOT);
    return draftNode("useItem", {
      item: this.context.name("items", tokenOf(given || "") || (name.startsWith("use_") ? "use_items" : name)),
    });
  }

  private sequence(): DraftNode {
    const { context, action } = this;
    const isStrict = action.name === "strict_sequence";
    const steps = action.steps.map((step) =>
      new Row(readAction(step.trim()), context, this.variables, false).convert(),
    );
    context.report(
      "approximate",
      isStrict ? "It starts even if a later step is not ready." : "A step that stays unready for 2 s is passed over.",
    );
    return draftNode(isStrict ? "sequence" : "opener", {}, steps);
  }

  /** Undefined if its options do not say what to do. */
  private variable(): DraftNode | undefined {
    const { context, variables, options } = this;
    const written = options.get("name") ?? "";
    const op = options.get("op")?.toLowerCase() || (options.get("value") ? "set" : "reset");
    const change = CHANGES.get(op);
    const needs = op === "setif" ? ["condition", "value"] : /^(reset|floor|ceil)$/.test(op) ? [] : ["value"];
    if (!(change || /^(set|setif|reset)$/.test(op)) || !needs.every((key) => options.get(key))) return undefined;
    const name = variables.nameOf(written);
    for (const key of ["name", "op"]) options.delete(key);
    this.take("default", /^-?(\d+\.?\d*|\.\d+)$/);
    const given = needs.length > 0 ? (this.fragment("value") as ExpressionFragment) : variables.initial(written);
    const other =
      op === "setif"
        ? {
            test: this.fragment("condition") as ExpressionFragment,
            value: this.fragment("value_else") ?? expr.literal(0),
          }
        : undefined;
    const value = variables.value(written, change ? change(variables.read(written), given) : given, other);
    if (this.isInPriority && /^(add|sub|mul|div|pow)$/.test(op))
      context.report(
        "approximate",
        "The list is read on every tick, and not once for each action, so this happens more often.",
      );
    context.text(value);
    return draftNode("setVariable", { name, value: expr.stored(value), goOn: this.isInPriority || undefined });
  }
}
