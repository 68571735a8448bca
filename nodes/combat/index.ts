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
import { healthEntries, woundObserver } from "./vocabulary/health.ts";
import { courseObserver, motionEntries } from "./vocabulary/motion.ts";
import { nearnessEntries } from "./vocabulary/nearness.ts";
import { placeEntries } from "./vocabulary/places.ts";
import { rosterEntries } from "./vocabulary/rosters.ts";
import { situationEntries } from "./vocabulary/situation.ts";
import { spellEntries } from "./vocabulary/spells.ts";
import {
  castCountObserver,
  castObserver,
  castsPerMinute,
  historyObserver,
  trackingEntries,
} from "./vocabulary/tracking.ts";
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
  ...rosterEntries,
  ...identityEntries,
  ...healthEntries,
  damageDealt,
  ...auraEntries,
  ...castingEntries,
  ...trackingEntries,
  ...controlEntries,
  ...placeEntries,
  ...nearnessEntries,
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
  woundObserver,
  courseObserver,
  damageObserver,
];
