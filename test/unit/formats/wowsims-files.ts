// Small files in wowsims' formats.

export const constant = (val) => ({ const: { val } });
export const compare = (op, lhs, rhs) => ({ cmp: { op, lhs, rhs } });
export const cast = (spellId, more = {}) => ({ castSpell: { spellId: { spellId, ...more } } });
export const rotationOf = (actions, more = {}) => ({
  type: "TypeAPL",
  priorityList: actions.map((action) => ({ action })),
  ...more,
});
export const rotation = (actions, more = {}) => JSON.stringify(rotationOf(actions, more), null, 1);

export const [BLOODTHIRST, WHIRLWIND, EXECUTE, HEROIC_STRIKE, MORTAL_STRIKE, BLOODRAGE] = [
  23894, 1680, 20662, 25286, 21553, 2687,
];
export const [FLURRY, DEATH_WISH] = [12974, 12328];
export const FURY_TALENTS = "30305001302-05050005525010051";

/** wowsims' list of stats, from the amounts at some of its places. */
export const statsOf = (amounts) => Array.from({ length: 44 }, (_, index) => amounts[index] ?? 0);
export const [STRENGTH, ATTACK_POWER, ARMOR, FIRE_RESISTANCE] = [0, 17, 26, 36];

const sword = { type: 13, weaponType: 9, handType: 2, weaponDamageMin: 50, weaponDamageMax: 90, weaponSpeed: 2.5 };

export const DATABASE = {
  items: [
    { id: 1, name: "Tin Helm", type: 1, stats: statsOf({ [STRENGTH]: 10 }), weaponSkills: [0, 0, 3] },
    { id: 2, name: "Tin Sword", ...sword },
  ],
  enchants: [{ effectId: 9001, name: "Tin Edge", stats: statsOf({ [ATTACK_POWER]: 20 }) }],
  randomSuffixes: [{ id: 7, name: "of the Ox", stats: statsOf({ [STRENGTH]: 5 }) }],
  spellIcons: [{ id: 777001, name: "Tin Shock" }],
};

export const GEAR = { items: [{ id: 1, randomSuffix: 7 }, {}, { id: 2, enchant: 9001 }, { id: 2 }] };

export const warrior = (more = {}) => ({
  race: "RaceOrc",
  class: "ClassWarrior",
  talentsString: FURY_TALENTS,
  equipment: GEAR,
  distanceFromTarget: 5,
  warrior: { options: {} },
  rotation: rotationOf([cast(BLOODTHIRST), cast(WHIRLWIND)]),
  ...more,
});

export const ENCOUNTER = {
  duration: 30,
  executeProportion20: 0.2,
  executeProportion25: 0.25,
  executeProportion35: 0.35,
  targets: [{ level: 63, stats: statsOf({ [ARMOR]: 3000 }) }],
};

export const request = (player = warrior(), raid = {}, encounter = {}) =>
  JSON.stringify(
    { raid: { parties: [{ players: [player] }], ...raid }, encounter: { ...ENCOUNTER, ...encounter } },
    null,
    1,
  );
