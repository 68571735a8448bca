/** Files in wowsims' formats, written for these tests. */

const spell = (spellId: number, more = {}) => ({ castSpell: { spellId: { spellId, ...more } } });
const rageAtLeast = (rage: number) => ({
  cmp: { op: "OpGe", lhs: { currentRage: {} }, rhs: { const: { val: String(rage) } } },
});

/** A fury warrior whose Hamstring spends the rage that Bloodthirst needs. */
export const FURY_ROTATION = {
  type: "TypeAPL",
  prepullActions: [{ action: spell(2687), doAtValue: { const: { val: "-1s" } } }],
  priorityList: [
    { action: spell(12328) },
    { action: spell(20662) },
    { action: spell(7373) },
    { action: spell(23894) },
    { action: { condition: rageAtLeast(60), ...spell(25286, { tag: 1 }) } },
  ],
};

/** As a user would copy it: a row on each line. */
export const FURY_TEXT = JSON.stringify(FURY_ROTATION).replaceAll('{"action"', '\n{"action"');

const MAIN_HAND_SLOT = 14;

/** A settings export, which names its one item by id. */
export const FURY_SETTINGS = {
  player: {
    race: "RaceOrc",
    class: "ClassWarrior",
    talentsString: "30305001302-05050005525010051",
    equipment: { items: [...Array.from({ length: MAIN_HAND_SLOT }, () => ({})), { id: 900_001 }] },
    warrior: { options: { stance: "WarriorStanceBerserker" } },
    distanceFromTarget: 5,
    rotation: FURY_ROTATION,
  },
};

export const DATABASE = {
  items: [
    {
      id: 900_001,
      name: "Trial Cleaver",
      type: "ItemTypeWeapon",
      weaponType: "WeaponTypeAxe",
      handType: "HandTypeOneHand",
      stats: [17],
      weaponDamageMin: 70,
      weaponDamageMax: 130,
      weaponSpeed: 2.6,
    },
  ],
  spellIcons: [],
};
