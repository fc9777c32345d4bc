// The gallery's scenarios. tests/browser/gallery.spec.js checks every figure that they state.

import type { Scenario } from "../../pkg/core.js";

export interface Lesson {
  title: string;
  /** What it shows. */
  text: string;
  /** What to try, once it is open. */
  next: string;
  scenario: Scenario;
}

const lines = (...rows: string[]): string => `${rows.join("\n")}\n`;

export const LESSONS: Lesson[] = [
  {
    title: "More machines can take longer",
    text: "Three machines need 12 minutes. A fourth starts the short jobs early, and they hold up the long one.",
    next: "Add a machine, and it takes 15.",
    scenario: {
      problem: "install",
      input: lines("1", "9", "3", "A 3", "B 2", "C 2", "D 2", "E 4 D", "F 4 D", "G 4 D", "H 4 D", "I 9 A"),
      selection: "I",
    },
  },
];
