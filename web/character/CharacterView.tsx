import { notifyInfo } from "../shell/notices.ts";
import { LinkButton } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { Field, ProblemLines } from "../ui/Field.tsx";
import "./character.css";
import { builtInOf } from "../../adapters/mock/built-in-packs.ts";
import type { Character } from "../../adapters/mock/pack/character.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed } from "../../runtime/named.ts";
import { isRecord } from "../../runtime/names.ts";
import { capitalised } from "../../runtime/wording.ts";
import { canonical } from "../../tools/formats/fingerprint.ts";
import { WOWSIMS_RULES } from "../../tools/formats/wowsims/class-pack.ts";
import { editCheckingLater } from "../checking/deferred-check.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { usePackStatus } from "../document/pack-loading.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { setClass, setInCharacter, setRanks } from "../edits/character.ts";
import { valueAt } from "../edits/pack-and-scenario.ts";
import { packOf } from "../edits/pack-base.ts";
import { askToConfirm } from "../shell/dialogs.ts";
import { showJson, useWorkspace } from "../shell/workspace-state.ts";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { Select } from "../ui/Select.tsx";
import { ClassButtons } from "./ClassButtons.tsx";
import { CLASSES, withClassPack } from "./classes.ts";
import { Gear } from "./Gear.tsx";
import { Options } from "./Options.tsx";
import { type CharacterProps, type CharacterSheet, ranksById, sheetOf } from "./sheet.ts";
import { Talents } from "./Talents.tsx";

const PAGES = { talents: Talents, gear: Gear, options: Options };

async function chooseClass(packName: string): Promise<void> {
  const { pack } = present().graph;
  const hasOwn = isRecord(pack) && Object.keys(pack).some((key) => key !== "base" && key !== "character");
  const text =
    "The spells and everything else that this graph has of its own give way to the class's. Undo brings them back.";
  if (hasOwn && !(await askToConfirm({ title: "Replace this graph's pack?", text, verb: "Replace" }))) return;
  const hasRows = indexOf(present().graph).byId.size > 1;
  if (edit((graph) => setClass(graph, packName)) && hasRows)
    notifyInfo("The graph has a new character. Its rows are as they were, so check their spells.");
}

function NoClass() {
  return (
    <div className="empty no-class">
      <p>This graph has no class, so there are no talents, gear or buffs to set.</p>
      <p>
        Choose one of World of Warcraft Classic. Its spells take the place of the present ones, and Undo brings those
        back.
      </p>
      <ClassButtons onChoose={chooseClass} />
      <p>Or paste a rotation or an export from wowsims, anywhere on this page.</p>
    </div>
  );
}

const CUSTOM = "(custom)";

function Identity({ sheet, character }: { sheet: CharacterSheet; character: Character }) {
  const { className, presets, races, options } = sheet;
  const packName = builtInOf(useGraph().pack);
  const rules = findNamed(options, WOWSIMS_RULES);
  const byWowsims = Boolean(ranksById(options, character.options).get(WOWSIMS_RULES));
  const withRules = (graph: Graph, isOn: boolean) =>
    setRanks(graph, "options", options, new Map([[WOWSIMS_RULES, Number(isOn)]]));
  // Whose rules apply is no part of a preset.
  const comparable = (one: Character) =>
    canonical({
      ...one,
      options: Object.fromEntries([...ranksById(options, one.options)].filter(([id]) => id !== WOWSIMS_RULES)),
    });
  const preset = presets.findIndex((one) => comparable(one.character) === comparable(character));
  const choosePreset = (index: string) =>
    editCheckingLater((graph) => {
      const edited = setInCharacter(graph, [], valueAt(packOf(graph), ["presets", Number(index), "character"]));
      return byWowsims ? withRules(edited.graph, true) : edited;
    });
  return (
    <div className="row wrap identity">
      <Field label="Class">
        <Select
          large
          label="Class"
          value={CLASSES.find(([pack]) => pack === packName)?.[0] ?? capitalised(className || "its own")}
          options={CLASSES}
          onChange={(pack) => withClassPack(pack, () => chooseClass(pack))}
        />
      </Field>
      <Field label="Preset">
        <Select
          large
          label="Preset"
          value={preset < 0 ? CUSTOM : String(preset)}
          options={[
            ...(preset < 0 ? [[CUSTOM, "Your own"] as const] : []),
            ...presets.map(({ name }, index) => [String(index), name] as const),
          ]}
          onChange={choosePreset}
        />
      </Field>
      <Field label="Race">
        <Select
          large
          label="Race"
          value={findNamed(races, character.race ?? "")?.name ?? String(character.race ?? "")}
          options={[["", "None"], ...races.map(({ name }) => name)]}
          onChange={(race) => editCheckingLater((graph) => setInCharacter(graph, ["race"], race || undefined))}
        />
      </Field>
      {rules && (
        <Checkbox
          className="rules-switch"
          title={rules.help}
          checked={byWowsims}
          onChange={(checked) => editCheckingLater((graph) => withRules(graph, checked))}
        >
          {rules.name}
        </Checkbox>
      )}
    </div>
  );
}

function Pages(props: CharacterProps) {
  const page = useWorkspace((state) => state.characterPage);
  const Page = PAGES[page];
  return (
    <div className="grow character-pages">
      <SegmentedControl
        label="Part of the character"
        value={page}
        options={{ talents: "Talents", gear: "Gear", options: "Buffs and consumables" }}
        onChange={(characterPage) => useWorkspace.setState({ characterPage })}
      />
      <Page {...props} />
    </div>
  );
}

export default function CharacterView() {
  const { pack } = useGraph();
  const problems = useDiagnostics().problems.filter(({ path }) => path[0] === "pack" && path[1] === "character");
  if (usePackStatus() !== "ready") return <p className="empty">Waiting for the pack…</p>;
  const sheet = sheetOf(pack);
  if (sheet === null) return <NoClass />;
  const { character } = sheet;
  return (
    <div className="column fill character">
      {character && <Identity sheet={sheet} character={character} />}
      {(problems.length > 0 || !character) && (
        <div className="field character-problems">
          <ProblemLines problems={problems} />
          <LinkButton onClick={() => showJson(problems[0]?.path ?? ["pack"])}>Show it in the JSON</LinkButton>
        </div>
      )}
      {character && <Pages sheet={sheet} character={character} />}
    </div>
  );
}
