// Wires the stores together, and opens the first work.

import { startAutosave } from "./autosave.ts";
import { loadCatalogue } from "./catalogue.ts";
import { endShortRunOnLeave } from "./crash-guard.ts";
import { drawOnChange } from "./draw.ts";
import { putBackOnChange } from "./hand.ts";
import { followAddress } from "./open-link.ts";
import { solveOnChange } from "./solve.ts";
import { storeAnswers } from "./stored-answers.ts";
import { startUndo } from "./undo.ts";
import { unfoldOnError } from "./view.ts";

export async function startActions(): Promise<void> {
  await loadCatalogue();
  startAutosave();
  storeAnswers();
  endShortRunOnLeave();
  startUndo();
  solveOnChange();
  drawOnChange();
  putBackOnChange();
  unfoldOnError();
  await followAddress();
}
