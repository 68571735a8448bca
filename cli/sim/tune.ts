import { parseGraph } from "../../game/graph/format.ts";
import { CAVEATS, type CaveatFields } from "../../game/host/caveats.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { didYouMean } from "../../runtime/names.ts";
import { counted, printable } from "../../runtime/wording.ts";
import type { Terms } from "../../tools/simulation/batch.ts";
import { addedCaveats } from "../../tools/simulation/caveat-tally.ts";
import { differenceText, estimateText, percentOf } from "../../tools/simulation/figures.ts";
import { type Knob, knobsOf } from "../../tools/simulation/knobs.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { conclusionOf, suggest } from "../../tools/simulation/suggest.ts";
import type { Survey } from "../../tools/simulation/survey.ts";
import { type Stretch, sweep, usualStretch } from "../../tools/simulation/sweep.ts";
import { measureWorth } from "../../tools/simulation/worth.ts";
import { refuseToOverwrite, withFile, writeAtomically } from "../files.ts";
import { EXIT, Mistake } from "../mistake.ts";
import { type BatchOptions, type Entry, enter, withCrew } from "./entering.ts";
import { USUAL_FIGHTS } from "./sim.ts";
import { table } from "./table.ts";

interface TuneOptions extends BatchOptions, Partial<Stretch> {
  worth?: boolean;
  sweep?: string | true;
  suggest?: boolean;
  out?: string;
}

function surveyLines<About>(result: Survey<About>, head: string, name: (about: About) => string) {
  const { fights, goal, baseline, findings } = result;
  const rows = findings.map((finding) => {
    const { difference, fault, doesHarm } = finding;
    const harm = doesHarm ? ", with more deaths or failed expectations" : "";
    const caveats = addedCaveats(result, finding).map(
      (one) => `; ${CAVEATS[one.kind].short} in ${counted(one.fights ?? fights, "fight")}`,
    );
    return [
      name(finding),
      ...(difference ? [differenceText(difference), difference.verdict + harm + caveats.join("")] : ["", fault]),
    ];
  });
  const { title } = MEASURES[goal];
  return [
    `${title} ${estimateText(baseline)} as it is, over ${counted(fights, "fight")}`,
    ...table([[head, title, ""], ...rows]),
  ];
}

function knobNamed({ entrant }: Entry, name: string | true): Knob {
  const knobs = knobsOf(entrant);
  const found = knobs.find((knob) => knob.name === name);
  if (found) return found;
  if (knobs.length === 0) throw new Mistake("error: This graph has no number to sweep.");
  const names = knobs.map((knob) => knob.name);
  const fault = name === true ? "Name a number to sweep." : `There is no number "${name}".${didYouMean(name, names)}`;
  const list = table(knobs.map((knob) => [knob.name, `${knob.value} in ${knob.text}`]));
  throw new Mistake([printable(`error: ${fault} There is:`), ...list].join("\n"));
}

async function surveyOf(entry: Entry, terms: Terms, options: TuneOptions): Promise<[CaveatFields, string[]]> {
  const progress = (show: (line: () => string) => void) => (sofar: () => { progress: number }) =>
    show(() => percentOf(sofar().progress));
  if (options.sweep === undefined) {
    const worth = await withCrew([entry], options, (crew, show) =>
      measureWorth(crew, entry.entrant, terms, progress(show)),
    );
    return [worth, surveyLines(worth, "Without", ({ title, depth }) => "  ".repeat(depth) + title)];
  }
  const knob = knobNamed(entry, options.sweep);
  const usual = usualStretch(knob);
  const { from = usual.from, to = usual.to, step = usual.step } = options;
  const swept = await withCrew([entry], options, (crew, show) =>
    sweep(crew, entry.entrant, knob, { from, to, step }, terms, progress(show)),
  );
  return [swept, surveyLines(swept, `${knob.name}, now ${knob.value}`, ({ value }) => String(value))];
}

async function suggestionOf(entry: Entry, terms: Terms, options: TuneOptions): Promise<[CaveatFields, string[]]> {
  const { out } = options;
  const suggestion = await withCrew([entry], options, (crew, show) =>
    suggest(crew, entry.entrant, terms, (sofar) =>
      show(
        () => `${sofar().stage}: ${counted(sofar().tried, "variant")}, ${counted(sofar().changes.length, "change")}`,
      ),
    ),
  );
  const { winner, ...shown } = suggestion;
  const lines = [
    ...shown.changes.map(({ title, before, after }) => `${title}: ${before} → ${after}`),
    conclusionOf(suggestion),
    ...(shown.addedCaveats ?? []).map(({ text }) => `With the changes: ${text}`),
  ];
  if (winner && out !== undefined) {
    // --duration and --vary were for the search alone.
    const text = serializeGraph({ ...winner.graph, scenario: parseGraph(entry.text).scenario });
    await withFile(out, () => writeAtomically(out, text));
  }
  if (out !== undefined) lines.push(winner ? `It is saved as ${out}.` : `Nothing was written to ${out}.`);
  return [shown, lines.map(printable)];
}

export async function tune(file: string, options: TuneOptions): Promise<number> {
  const { seed, metric: goal, iterations: fights = USUAL_FIGHTS, from, to, step } = options;
  if ([options.worth, options.sweep, options.suggest].filter((given) => given !== undefined).length !== 1)
    throw new Mistake("error: Give one of --worth, --sweep and --suggest.");
  if (options.out !== undefined && !options.suggest) throw new Mistake("error: --out goes with --suggest.");
  if ((from ?? to ?? step) !== undefined && options.sweep === undefined)
    throw new Mistake("error: --from, --to and --step go with --sweep.");
  const entry = await enter(file, options);
  await refuseToOverwrite(file, [options.out]);
  const [result, lines] = await (options.suggest ? suggestionOf : surveyOf)(entry, { seed, fights, goal }, options);
  const caveats = (result.caveats ?? []).map(({ text }) => printable(text));
  console.log(options.json ? JSON.stringify(result, null, 2) : [...lines, ...caveats].join("\n"));
  if (options.json) for (const line of caveats) console.error(line);
  return EXIT.fine;
}
