import { create } from "zustand";
import { preferences } from "../storage/preferences.ts";

type Theme = "light" | "dark";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function wanted(): Theme {
  const chosen = preferences.getItem("theme");
  if (chosen === "light" || chosen === "dark") return chosen;
  return systemIsDark.matches ? "dark" : "light";
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: wanted() }));

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === "dark" ? "light" : "dark";
  preferences.setItem("theme", theme);
  apply(theme);
}

/** Follows the system's theme until the user chooses one. */
export function watchTheme(): void {
  apply(wanted());
  systemIsDark.addEventListener("change", () => apply(wanted()));
}
