import type { GraphNode } from "../../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../../runtime/graph/walk.ts";
import { own } from "../../../runtime/names.ts";
import { capitalised, grouped } from "../../../runtime/wording.ts";
import type { Variant } from "../job.ts";
import { titlesIn } from "../rows.ts";
import { controlValue, type Edit, locationsIn } from "./changes.ts";
import { clausesOf, outerOperatorOf } from "./clauses.ts";

export interface Description {
  nodeId: string | null;
  title: string;
  /** What to do, as a sentence about the thing that `title` names. */
  text: string;
  /** The parts that differ, as they are written in the graph. One is empty for a row that is added or removed. */
  before: string;
  after: string;
}

const COMPARISONS: Record<string, string> = {
  "<": "under",
  "<=": "at most",
  "==": "exactly",
  ">=": "at least",
  ">": "over",
};
const NAMED = String.raw`\((?:'|")(.+)(?:'|")(?:, player)?\)`;
const COMPARED = String.raw` (<=?|==|>=?) ([\d.]+)`;

/** In the words, $1 is the first group of the pattern, and so on. */
const PHRASES = [
  [`player.buff${NAMED}`, "$1 is up"],
  [`!player.buff${NAMED}`, "$1 is missing"],
  [`target.debuff${NAMED}`, "the target has $1"],
  [`!target.debuff${NAMED}`, "the target lacks $1"],
  [`(?:player.buff|target.debuff)Stacks${NAMED}${COMPARED}`, "$1 has $2 $3 stacks"],
  [`(?:player.buff|target.debuff)Remains${NAMED}${COMPARED}`, "$1 has $2 $3 s left"],
  [`player.powerPct${NAMED}${COMPARED}`, "the player has $2 $3% $1"],
  [`player.power${NAMED}${COMPARED}`, "the player has $2 $3 $1"],
  [String.raw`player.power${NAMED}${COMPARED} \* fightRemains`, "the player has $2 $3 $1 for each second left"],
  [`spell${NAMED}.ready`, "$1 is ready"],
  [`spell${NAMED}.cooldown${COMPARED}`, "$1 has $2 $3 s of cooldown left"],
  [`fightRemains${COMPARED}`, "the fight has $1 $2 s left"],
  [`time${COMPARED}`, "the fight has lasted $1 $2 s"],
  [`target.hp${COMPARED}`, "the target has $1 $2% health"],
].map(([pattern, words]) => ({ pattern: new RegExp(`^${pattern}$`), words: words as string }));

/** A clause that has no phrase stays as it is written. */
function clauseInWords(clause: string): string {
  const phrase = PHRASES.find(({ pattern }) => pattern.test(clause));
  const groups = phrase?.pattern.exec(clause);
  if (!phrase || !groups) return clause;
  return phrase.words.replace(/\$(\d)/g, (_, index: string) => {
    const group = groups[Number(index)] ?? "";
    return own(COMPARISONS, group) ?? group.replace(/^([a-z]+)([A-Z][a-z]+)$/, (__, a, b) => `${a} ${b.toLowerCase()}`);
  });
}

function conditionInWords(when: string): string {
  let [rest, words] = [when, ""];
  for (const clause of clausesOf(when)) {
    const start = rest.indexOf(clause);
    words += rest.slice(0, start).replace("&&", "and").replace("||", "or") + clauseInWords(clause);
    rest = rest.slice(start + clause.length);
  }
  return words + rest;
}

function conditionChangeInWords(before = "", after = ""): string {
  const [was, is] = [clausesOf(before), clausesOf(after)];
  if (is.length === 0) return "drop its condition";
  const [added, dropped] = [is.filter((one) => !was.includes(one)), was.filter((one) => !is.includes(one))];
  const [newWords, oldWords] = [added, dropped].map((clauses) => clauses.map(clauseInWords).join(", or whether "));
  if (added.length === 0 && dropped.length > 0) return `stop checking whether ${oldWords}`;
  if (added.length === 1 && dropped.length === 1 && is.length > 1)
    return `check whether ${newWords}, instead of whether ${oldWords}`;
  if (added.length === 1 && dropped.length === 0 && was.length > 0 && after.endsWith(added[0] as string))
    return outerOperatorOf(after) === "||" ? `also use it when ${newWords}` : `also require that ${newWords}`;
  return `use it ${was.length === 0 ? "only " : ""}when ${conditionInWords(after)}`;
}

/** Returns a function that puts the edits between two graphs into words. */
export function describerOf(original: Variant, target: Variant): (edit: Edit) => Description {
  const titleOf = titlesIn(original.graph);
  const [was, is] = [locationsIn(original.graph), locationsIn(target.graph)];
  const rowOf = ({ index }: NodeLocation) => `row ${grouped(index + 1)}`;
  const placeOf = ({ parent, index }: NodeLocation, isDown = false) => {
    // The reader has the original at hand, so only its rows are named.
    const rows = parent?.node.children ?? [];
    const above = rows.findLast(({ id }, place) => place < index && was.has(id));
    const below = rows.find(({ id }, place) => place > index && was.has(id));
    if (above && isDown) return `below “${titleOf(above)}”`;
    return below ? `above “${titleOf(below)}”` : "at the bottom";
  };
  const paramChanges = (old: GraphNode, updated: GraphNode) =>
    Object.entries(updated.params ?? {})
      .filter(([key, value]) => JSON.stringify(own(old.params, key)) !== JSON.stringify(value))
      .map(([key, value]) => {
        const [from, to] = [own(old.params, key), value].map((one) =>
          typeof one === "object" ? JSON.stringify(one) : String(one),
        );
        return [key === "spell" ? `cast ${to} instead` : `set “${key}” to ${to}`, from, to];
      });

  const ofNode = (old: NodeLocation, updated: NodeLocation, isMove: boolean) => {
    const [before, after] = [old.node.when, updated.node.when];
    const parts = [
      ...(isMove ? [[`move it ${placeOf(updated, updated.index > old.index)}`, rowOf(old), rowOf(updated)]] : []),
      ...paramChanges(old.node, updated.node),
      ...(before === after ? [] : [[conditionChangeInWords(before, after), before || "always", after || "always"]]),
    ];
    const joined = (column: number, joiner: string) => parts.map((part) => part[column]).join(joiner);
    return { text: `${capitalised(joined(0, ", and "))}.`, before: joined(1, ", "), after: joined(2, ", ") };
  };

  return ({ kind, name, isMove }) => {
    if (kind === "control") {
      const [before, after] = [original, target].map((one) => String(controlValue(one, name))) as [string, string];
      const title = original.graph.controls?.find((control) => control.name === name)?.label || name;
      return { nodeId: null, title, text: `Set it to ${after}.`, before, after };
    }
    if (kind === "expression") {
      const [before = "", after = ""] = [original, target].map(({ graph }) => own(graph.expressions, name)?.body);
      return { nodeId: null, title: name, text: `Make it ${after}.`, before, after };
    }
    const [old, updated] = [was.get(name), is.get(name)];
    const place = (old ?? updated) as NodeLocation;
    const { when } = place.node;
    const whole = when ? `${rowOf(place)}, ${when}` : rowOf(place);
    const heading = { nodeId: name, title: titleOf(place.node) };
    if (old && updated) return { ...heading, ...ofNode(old, updated, isMove) };
    if (old) return { ...heading, text: "Remove this row.", before: whole, after: "" };
    const text = `Add this row ${placeOf(place)}${when ? `, for when ${conditionInWords(when)}` : ""}.`;
    return { ...heading, text, before: "", after: whole };
  };
}
