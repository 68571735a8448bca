import type { Character } from "../../adapters/mock/pack/character.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { capitalised, rounded } from "../../runtime/wording.ts";
import { editCheckingLater } from "../checking/deferred-check.ts";
import { setInCharacter } from "../edits/character.ts";
import { CommitInput, NumberInput, numberError } from "../ui/CommitInput.tsx";
import { groupBy } from "../ui/group-by.ts";
import { Select } from "../ui/Select.tsx";
import { type CharacterProps, isPercent, statTitle } from "./sheet.ts";

type Hand = keyof Character["weapons"];
type Weapon = NonNullable<Character["weapons"][Hand]>;

const ONE_HANDED = ["sword", "axe", "mace", "dagger", "fist"];
const TWO_HANDED = ["sword", "axe", "mace", "polearm", "staff"].map((kind) => `${kind} twoHanded`);

/** A kind of weapon is its tags, in this order. */
const HANDS: Record<Hand, { title: string; kinds: string[] }> = {
  mainHand: { title: "Main hand", kinds: [...ONE_HANDED, ...TWO_HANDED] },
  offHand: { title: "Off hand", kinds: ONE_HANDED },
  ranged: { title: "Ranged", kinds: ["bow", "crossbow", "gun", "thrown"] },
};
const NONE = "(none)";
const NEW_WEAPON = { damage: [50, 100], every: 2 };

const kindOf = ({ tags }: Weapon) =>
  tags.toSorted((a, b) => Number(a === "twoHanded") - Number(b === "twoHanded")).join(" ");
const kindTitle = (kind: string) => capitalised(kind.replace(/(.*) twoHanded/, "two-handed $1") || "of no kind");
const set = (path: Path, value: unknown) => editCheckingLater((graph) => setInCharacter(graph, path, value));

const rangeValidator = (least: number) => (text: string) =>
  numberError(text) ??
  (Number(text) < least || Number(text) > 1e6 ? `This takes a number from ${least} to a million.` : undefined);

function WeaponRow({ hand, weapon }: { hand: Hand; weapon: Weapon | undefined }) {
  const { title, kinds } = HANDS[hand];
  const path = ["weapons", hand];
  const kind = weapon ? kindOf(weapon) : NONE;
  const { damage = 0 } = weapon ?? {};
  const [least, most] = typeof damage === "number" ? [damage, damage] : damage;
  const choose = (chosen: string) => {
    const { name: _name, ...figures } = weapon ?? { name: "", ...NEW_WEAPON };
    set(path, chosen === NONE ? undefined : { ...figures, tags: chosen.split(" ").filter(Boolean) });
  };
  const figure = (label: string, value: number, floor: number, commit: (value: number) => void) => (
    <NumberInput
      inputMode="decimal"
      className="small tabular"
      label={`${title} ${label}`}
      value={value}
      validate={rangeValidator(floor)}
      onCommit={commit}
    />
  );
  return (
    <div className="row weapon">
      <span className="weapon-hand">{title}</span>
      <Select
        label={title}
        value={kind}
        options={[...new Set([NONE, ...kinds, kind])].map((one) => [one, one === NONE ? "None" : kindTitle(one)])}
        onChange={choose}
      />
      {weapon && (
        <>
          {figure("least damage", least, 0, (value) => set([...path, "damage"], [value, Math.max(value, most)]))}
          <span className="muted">to</span>
          {figure("most damage", most, 0, (value) => set([...path, "damage"], [Math.min(least, value), value]))}
          <span className="muted nowrap">damage, every</span>
          {figure("speed", weapon.every, 0.05, (value) => set([...path, "every"], value))}
          <span className="muted">s</span>
          <span className="muted ellipsis weapon-name">{weapon.name}</span>
        </>
      )}
    </div>
  );
}

export function Gear({ sheet: { stats }, character }: CharacterProps) {
  return (
    <>
      <div className="row">
        <p className="field-help ellipsis">What your gear adds, without base stats, talents or buffs.</p>
      </div>
      <div className="scroll stack character-page">
        <section aria-label="Weapons">
          <h3 className="heading">Weapons</h3>
          {(Object.keys(HANDS) as Hand[]).map((hand) => (
            <WeaponRow key={hand} hand={hand} weapon={character.weapons[hand]} />
          ))}
        </section>
        {groupBy(stats, ({ group }) => group).map(([group, list]) => (
          <section key={group} aria-label={group}>
            <h3 className="heading">{group}</h3>
            <div className="character-grid">
              {list.map((stat) => (
                <div key={stat.name} className="row" title={stat.help}>
                  <span className="ellipsis grow">
                    {statTitle(stat)}
                    {isPercent(stat) && <span className="muted"> (%)</span>}
                  </span>
                  <CommitInput
                    className="small tabular"
                    label={statTitle(stat)}
                    inputMode="decimal"
                    placeholder="0"
                    value={rounded(own(character.stats, stat.name) ?? 0, 4).replace(/^0$/, "")}
                    validate={(text) => (text.trim() === "" ? undefined : rangeValidator(-1e6)(text))}
                    onCommit={(text) => set(["stats", stat.name], Number(text) || undefined)}
                  />
                </div>
              ))}
            </div>
          </section>
        ))}
      </div>
    </>
  );
}
