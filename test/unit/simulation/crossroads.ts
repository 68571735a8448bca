const moveTo = (id, label, to) => ({ id, label, type: "moveTo", params: { to } });
const rest = (id) => ({ id, type: "wait", params: { seconds: 1e5 } });
const wall = (from, to) => ({ from, to });

/** By its seed, it gets home, is killed by an ogre, or keeps trying to enter a vault that has no door. */
export const CROSSROADS = {
  format: "bough",
  version: 1,
  name: "Crossroads",
  main: "main",
  trees: {
    main: {
      root: {
        id: "root",
        type: "sequence",
        children: [
          moveTo("fork", "Walk to the fork", "point(15, 0)"),
          {
            id: "choice",
            type: "random",
            children: [
              { id: "lucky", type: "sequence", children: [moveTo("home", "Go home", "point(30, 0)"), rest("sleep")] },
              {
                id: "rash",
                type: "sequence",
                children: [moveTo("den", "Visit the den", "point(15, -40)"), rest("rest")],
              },
              {
                id: "stubborn",
                type: "retry",
                params: { attempts: -1 },
                children: [{ ...moveTo("vault", "Enter the vault", "point(15, 20)"), type: "moveDirect" }],
              },
            ],
          },
        ],
      },
    },
  },
  pack: {
    player: "Hero",
    units: [
      { name: "Hero", health: 1000 },
      { name: "Ogre", health: 1e6, aggro: 6, melee: { damage: 400, miss: 0 } },
    ],
  },
  scenario: {
    duration: 120,
    terrain: {
      walls: [wall([9, 14], [21, 15]), wall([9, 25], [21, 26]), wall([9, 14], [10, 26]), wall([20, 14], [21, 26])],
    },
    units: [{ name: "Ogre", position: [15, -43] }],
    expect: [{ that: "player.position.x > 29" }],
  },
};
