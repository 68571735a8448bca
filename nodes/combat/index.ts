import { actionListEntries, actionListNodes } from "./action-list/index.ts";
import { autoAttack } from "./auto-attack.ts";
import { betweenCasts } from "./between-casts.ts";
import { cancelAura } from "./cancel-aura.ts";
import { cast } from "./cast.ts";
import { defensive } from "./defensive.ts";
import { face } from "./face.ts";
import { opener } from "./opener.ts";
import { setFocus } from "./set-focus.ts";
import { setTarget } from "./set-target.ts";
import { stopCasting } from "./stop-casting.ts";
import { auraEntries } from "./vocabulary/auras.ts";
import { castingEntries } from "./vocabulary/casting.ts";
import { controlEntries } from "./vocabulary/control.ts";
import { damageDealt, damageObserver } from "./vocabulary/damage.ts";
import { directionEntries } from "./vocabulary/directions.ts";
import { healthEntries, healthObserver } from "./vocabulary/health.ts";
import { motionEntries, motionObserver } from "./vocabulary/motion.ts";
import { placeEntries } from "./vocabulary/places.ts";
import { proximityEntries } from "./vocabulary/proximity.ts";
import { situationEntries } from "./vocabulary/situation.ts";
import { spellEntries } from "./vocabulary/spells.ts";
import { threatEntries } from "./vocabulary/threat.ts";
import {
  castCountObserver,
  castObserver,
  castsPerMinute,
  historyObserver,
  trackingEntries,
} from "./vocabulary/tracking.ts";
import { unitListEntries } from "./vocabulary/unit-lists.ts";
import { identityEntries } from "./vocabulary/units.ts";

export const combatNodes = [
  cast,
  setTarget,
  face,
  autoAttack,
  opener,
  defensive,
  betweenCasts,
  setFocus,
  stopCasting,
  cancelAura,
  ...actionListNodes,
];

export const combatEntries = [
  ...unitListEntries,
  ...identityEntries,
  ...healthEntries,
  damageDealt,
  ...auraEntries,
  ...castingEntries,
  ...trackingEntries,
  ...controlEntries,
  ...threatEntries,
  ...placeEntries,
  ...proximityEntries,
  ...directionEntries,
  ...motionEntries,
  ...spellEntries,
  castsPerMinute,
  ...actionListEntries,
  ...situationEntries,
];

export const combatObservers = [
  castObserver,
  castCountObserver,
  historyObserver,
  healthObserver,
  motionObserver,
  damageObserver,
];
