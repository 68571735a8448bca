/** In the order of the palette. */
export const CATEGORY_TITLES: Readonly<Record<string, string>> = {
  combat: "Combat",
  flow: "Flow",
  decorator: "Decorators",
  logic: "Logic",
  events: "Events and triggers",
  loot: "Items and loot",
  navigation: "Navigation",
  recovery: "Recovery",
  death: "Death",
  overlay: "Overlay",
  director: "Director",
  squads: "Squads",
};
