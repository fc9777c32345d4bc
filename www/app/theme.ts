// Light or dark: the system's choice, until the user makes another.

import { Store } from "../state/store.ts";
import { preference } from "../storage/preferences.ts";

const chosen = preference<string>("theme", "system");
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const isDark = new Store(false);

export function followTheme(): void {
  const apply = () => {
    isDark.set(chosen.value === "system" ? systemIsDark.matches : chosen.value === "dark");
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
  };
  chosen.listen(apply);
  systemIsDark.addEventListener("change", apply);
  apply();
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  chosen.set(isDark.value !== systemIsDark.matches ? "system" : isDark.value ? "light" : "dark");
}
