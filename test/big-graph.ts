const SPELLS = ["Frostbolt", "Ice Lance", "Blizzard"];
const ROWS = 9;
const GROUPS = 11;

/** A list of sections of lists of casts, all in one tree. A tick asks every row, since only the last can fire. */
export function bigGraph(count) {
  let left = count - 2;
  const some = (most, make) => {
    const made = [];
    while (made.length < most && left > 0) made.push(make(count - 1 - left--));
    return made;
  };
  const row = (number) => ({
    id: `n${number}`,
    type: "cast",
    when: `target.hp < ${(number % 40) + 1} && time > ${number + 1000}`,
    params: { spell: SPELLS[number % SPELLS.length] },
  });
  const list = (name, children) => (number) => ({
    id: `n${number}`,
    type: "priority",
    label: `${name} ${number}`,
    children: children(),
  });
  const sections = some(
    count,
    list("Section", () =>
      some(
        GROUPS,
        list("Group", () => some(ROWS, row)),
      ),
    ),
  );
  const children = [...sections, { id: "last", type: "cast", params: { spell: "Frostbolt" } }];
  const trees = { main: { root: { id: "root", type: "priority", children } } };
  return { format: "bough", version: 1, name: `${count} nodes`, main: "main", trees, scenario: "training-dummy" };
}
