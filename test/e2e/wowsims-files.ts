import { readFileSync } from "node:fs";

/** The tutorial's fury warrior, whose Hamstring keeps Execute from ever being cast. */
export const FURY_TEXT = /```json\n([^`]*)```/.exec(readFileSync("docs/tutorial-wowsims.md", "utf8"))[1];
export const FURY_ROTATION = JSON.parse(FURY_TEXT);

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
