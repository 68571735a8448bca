import type * as z from "zod";
import { unknownName } from "../../../../game/catalog.ts";
import { HANDS } from "../../../../game/frame.ts";
import { type MarkedField, markedFields } from "../../../../game/graph/references.ts";
import { ExpressionError } from "../../../../runtime/expression/tokens.ts";
import { readShape } from "../../../../runtime/input/shape.ts";
import { findNamed, namedAs } from "../../../../runtime/named.ts";
import { own } from "../../../../runtime/names.ts";
import { errorAt, type Path, type Problem } from "../../../../runtime/problem.ts";
import type { Choices } from "../choices.ts";
import type { PackNames } from "../names.ts";
import type { Pack } from "../pack.ts";
import { compileFormula } from "./compile.ts";
import type { Timing } from "./fields.ts";
import type { FormulaContext } from "./term.ts";

/** The tags that the mock itself gives: to the ticks of an aura, and to an auto attack. */
export const PERIODIC = "periodic";
export const SWING = "swing";

function tagsIn({ tags, tables, spells, auras, units }: Pack, { character }: Choices): string[] {
  const weapons = [
    ...units.flatMap(({ melee, offHand, ranged, wand }) => [melee, offHand, ranged, wand]),
    ...Object.values(character.weapons),
  ];
  return [
    ...[PERIODIC, SWING, ...HANDS, ...tags],
    ...[...tables, ...spells, ...auras, ...units].map(({ name }) => name),
    ...[...spells, ...auras].map(({ school }) => school),
    ...[...spells, ...auras, ...units, ...weapons].flatMap((one) => one?.tags ?? []),
  ];
}

/** Turns the formulas of a pack into numbers and functions, for one character. */
export class FormulaLinker {
  /** The auras that a formula asks about while stats or modifiers are worked out. */
  readonly watchedAuras = new Set<string>();
  /** Those whose value it reads. */
  readonly watchedValues = new Set<string>();
  /** Whether a condition for a spell does, and the formula that is being linked. */
  readsClock = false;
  private fieldReadsClock = false;
  /** The family of the aura whose formulas are being linked. */
  private ownAura = "";
  private readonly tags;
  private readonly reported = new Set<string>();

  constructor(
    private readonly pack: Pack,
    private readonly named: PackNames,
    private readonly choices: Choices,
    private readonly problems: Problem[],
  ) {
    this.tags = namedAs(tagsIn(pack, choices));
  }

  /** Changes `value` in place. `at` is its place in the pack. */
  link(schema: z.ZodType, value: unknown, at: Path, rank = 1, aura = ""): void {
    this.ownAura = aura;
    for (const field of markedFields(schema, value, "formula")) {
      if (typeof field.value === "string") this.linkField(field, field.value, [...at, ...field.path], rank);
    }
  }

  /** Tags are found in any letter case, so each must have one spelling. */
  spellTag(tag: string): string {
    return findNamed(this.tags, tag)?.id ?? tag;
  }

  /** Checks a list of tags, and spells each as the pack does. */
  linkTags(tags: string[], at: Path): string[] {
    return tags.map((tag, index) => {
      const found = findNamed(this.tags, tag);
      if (found === undefined) this.report(errorAt([...at, index], unknownName("tag", tag, this.tags)));
      return found?.id ?? tag;
    });
  }

  private linkField({ schema, replace }: MarkedField, text: string, path: Path, rank: number): void {
    const timing = schema.meta()?.formula as Timing;
    this.fieldReadsClock = false;
    const term = compileFormula(text, timing, this.contextFor(timing, path, rank));
    if (term instanceof ExpressionError) {
      this.report({ ...errorAt(path, term.message), span: term.span });
      return;
    }
    const isFlag = schema.meta()?.input === "flag" && typeof term.value === "number";
    const value = isFlag ? term.value !== 0 : term.value;
    if (this.fieldReadsClock && typeof value === "function" && (path.includes("requires") || path.includes("autocast")))
      this.readsClock = value.readsClock = true;
    replace(value);
    if (timing !== "constant") return;
    const errors: Problem[] = [];
    readShape(schema, value, path, errors);
    for (const error of errors) this.report(error);
  }

  private statsReadyAt(path: Path): number {
    const { stat } = this.named;
    if (path[0] === "stats") return Number(path[1]);
    const isChange = path.at(-2) === "stats" || path.at(-2) === "statPercents";
    const place = isChange ? stat.findIndex(({ name }) => name === path.at(-1)) : -1;
    return place < 0 ? stat.length : place;
  }

  private contextFor(timing: Timing, path: Path, rank: number): FormulaContext {
    const { named, choices } = this;
    return {
      rank,
      stats: named.stat,
      statsReady: this.statsReadyAt(path),
      formulas: this.pack.formulas,
      find: (kind, name) => {
        const list = kind === "tag" ? this.tags : named[kind];
        const id = findNamed(list, name)?.id;
        if (id !== undefined && kind === "aura" && timing === "cached") this.watchedAuras.add(id);
        return id ?? new Error(unknownName(kind, name, list));
      },
      rankOf(kind, name) {
        const { race, weapons } = choices.character;
        const list = kind === "carries" ? namedAs([...HANDS]) : named[kind];
        const id = findNamed(list, name)?.id;
        if (id === undefined) return new Error(unknownName(kind === "carries" ? "hand" : kind, name, list));
        if (kind === "carries") return Number(own(weapons, id) !== undefined);
        return kind === "race" ? Number(race === id) : (choices[kind].get(id) ?? 0);
      },
      onRead: (what, aura = this.ownAura) => {
        if (what === "clock") this.fieldReadsClock = true;
        else if (timing === "cached") this.watchedValues.add(aura);
      },
    };
  }

  /** A spell with ten ranks has a mistake once, not ten times. */
  report(problem: Problem): void {
    const key = JSON.stringify(problem.path);
    if (!this.reported.has(key)) this.problems.push(problem);
    this.reported.add(key);
  }
}
