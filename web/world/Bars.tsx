import { nameIn } from "../../game/catalog.ts";
import type { Unit } from "../../game/frame.ts";
import { grouped } from "../../runtime/wording.ts";
import { secondsLeft } from "./aura-time.ts";
import { cooldownsOf } from "./cooldowns.ts";
import type { Scene } from "./scene.ts";

interface BarProps {
  label: string;
  /** The name of a design token. Without one, the bar is greyed out. */
  colour?: string;
  share: number;
  left: string;
  right: string;
}

function Bar({ label, colour, share, left, right }: BarProps) {
  const percent = 100 * Math.min(1, Math.max(0, share));
  return (
    <div
      className={`row bar ${colour ? "" : "muted"}`}
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(percent)}
      title={`${left} ${right}`}
    >
      <div className="bar-fill" style={{ width: `${percent}%`, background: `var(--${colour ?? "faint"})` }} />
      <span className="ellipsis grow">{left}</span>
      <span className="tabular">{right}</span>
    </div>
  );
}

const MAX_AURAS = 2;
const MAX_COOLDOWNS = 6;

/** Those that run out, the soonest first if there is no room for all. */
function Auras({ unit, scene: { catalog, frame } }: { unit: Unit; scene: Scene }) {
  const timed = unit.auras.flatMap(({ id, sourceId, stacks, endsAt }) => {
    const left = secondsLeft(endsAt, frame.time);
    return left === null ? [] : { key: `${id} ${sourceId}`, name: nameIn(catalog.auras, id), stacks, left };
  });
  const rest = timed.length > MAX_AURAS ? timed.sort((a, b) => a.left - b.left).splice(MAX_AURAS) : [];
  return (
    <div className="auras">
      {timed.map(({ key, name, stacks, left }) => (
        <span key={key} className="row tabular" title={name}>
          <span className="ellipsis">{name}</span>
          {stacks > 1 && ` ×${stacks}`} <span className="muted">{Math.ceil(left)}</span>
        </span>
      ))}
      {rest.length > 0 && (
        <span className="nowrap muted" title={rest.map(({ name }) => name).join("\n")}>
          +{rest.length}
        </span>
      )}
    </div>
  );
}

/** Of a class with many, those are shown that will be back soonest. The State tab has them all. */
function Cooldowns({ scene }: { scene: Scene }) {
  const all = cooldownsOf(scene);
  const wait = ({ left }: { left: number }) => (left > 0 ? left : Number.MAX_VALUE);
  const kept = all.toSorted((a, b) => wait(a) - wait(b)).slice(0, MAX_COOLDOWNS);
  return all
    .filter((one) => kept.includes(one))
    .map(({ id, name, spell, left }) => (
      <Bar
        key={id}
        label={`${name} cooldown`}
        colour={spell.charges > 0 ? "cooldown" : undefined}
        share={1 - left / spell.rechargeTime}
        left={name}
        right={spell.charges === 0 ? `${Math.ceil(left)}s` : spell.maxCharges > 1 ? `×${spell.charges}` : ""}
      />
    ));
}

const health = (unit: Unit) => ({
  share: unit.health / unit.healthMax,
  left: unit.name,
  right: unit.health > 0 ? grouped(unit.health) : unit.ghost ? "ghost" : "dead",
});

function CastBar({ player: { cast }, scene: { frame } }: { player: Unit; scene: Scene }) {
  const left = (cast?.endsAt ?? frame.gcdEndsAt) - frame.time;
  if (cast === null)
    return (
      <Bar
        label="Cast"
        share={left / frame.gcdMax || 0}
        left={left > 0 ? "Global cooldown" : "Not casting"}
        right={left > 0 ? left.toFixed(1) : ""}
      />
    );
  const share = left / (cast.endsAt - cast.startedAt);
  return (
    <Bar
      label="Cast"
      colour="running"
      share={cast.channel ? share : 1 - share}
      left={cast.name}
      right={left.toFixed(1)}
    />
  );
}

function SwingBar({ player: { swings }, time }: { player: Unit; time: number }) {
  // A hunter's first weapon may never swing.
  const { lastAt = null, nextAt = 0 } = swings.find((swing) => swing.lastAt !== null) ?? swings[0] ?? {};
  const left = Math.max(0, nextAt - time);
  return (
    <Bar
      label="Swing"
      colour="cooldown"
      share={1 - left / (nextAt - (lastAt ?? 0)) || 0}
      left="Swing"
      right={left.toFixed(1)}
    />
  );
}

/** Health, resources, auras, the cast under way and the cooldowns. */
export function Bars({ scene }: { scene: Scene }) {
  const { frame, catalog } = scene;
  const player = frame.units.find(({ id }) => id === frame.playerId) as Unit;
  const { stacks, slots } = frame.inventory;
  const target = frame.units.find(({ id }) => id === player.targetId);
  return (
    <div className="bars">
      <div className="stack bars-unit">
        <Bar label="Player health" colour="health" {...health(player)} />
        {player.powers.map(({ kind, value, max }, index) => (
          <Bar
            key={kind}
            label={kind}
            colour={index === 0 ? "power" : "loot"}
            share={value / max}
            left={kind}
            right={grouped(value)}
          />
        ))}
        <Auras unit={player} scene={scene} />
      </div>
      <div className="stack bars-unit">
        <Bar
          label="Target health"
          colour={target?.side === "friend" ? "health" : "enemy"}
          {...(target ? health(target) : { share: 0, left: "No target", right: "" })}
        />
        <CastBar player={player} scene={scene} />
        {player.autoAttack && <SwingBar player={player} time={frame.time} />}
        {target && <Auras unit={target} scene={scene} />}
      </div>
      <div className="cooldowns">
        {catalog.items.length > 0 && (
          <Bar
            label="Bags"
            colour="loot"
            share={stacks.length / slots || 0}
            left="Bags"
            right={`${stacks.length} of ${slots}`}
          />
        )}
        <Cooldowns scene={scene} />
      </div>
    </div>
  );
}
