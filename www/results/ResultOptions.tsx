// What the menu offers for the results: other views, scheduling by hand, and the settings of the search.

import type { JSX } from "preact";
import { startEditing } from "../actions/hand.ts";
import { reportFailure } from "../actions/notices.ts";
import { setPreference } from "../actions/storage.ts";
import { askQuestion, setCritical, setLayout, showDialog } from "../actions/view.ts";
import { openCaseIn, setMachines } from "../actions/what-if.ts";
import { about, controlsOf } from "../state/catalogue.ts";
import { type Drawing, machineCount, showsAnswer, useCurrentDrawing } from "../state/drawing.ts";
import { budgetSeconds } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { LAYOUTS, view } from "../state/view.ts";
import { isBlank, work } from "../state/work.ts";
import { MenuGroup, MenuItem } from "../ui/Menu.tsx";
import { capitalised } from "../ui/words.ts";
import { GoalOptions } from "./GoalOptions.tsx";

const BUDGETS = [1, 5, 15, 60, 300];

function Views({ drawn }: { drawn: Drawing }): JSX.Element {
  const { layout, critical } = useStore(view);
  return (
    <MenuGroup title="View">
      {LAYOUTS.filter((each) => each !== "details" || showsAnswer(drawn)).map((each) => (
        <MenuItem key={each} label={capitalised(each)} isOn={each === layout} run={() => setLayout(each)} />
      ))}
      {drawn.ours.critical.length > 0 && (
        <MenuItem label="Mark the critical path" isOn={critical} run={() => setCritical(!critical)} />
      )}
    </MenuGroup>
  );
}

/** Where outputs are schedules they can be edited. Where one answer is right, its steps can be predicted. */
function ByHand({ drawn }: { drawn: Drawing }): JSX.Element | null {
  const { solved, expected, isYours, isEditing, questionIndex } = drawn;
  const { opensIn } = controlsOf(solved.source.problem);
  if (isEditing) return null;
  const openIn = opensIn && (
    <MenuItem
      label={`Open in ${opensIn}`}
      hint="Compare it with the best schedule, and change it"
      run={() => openCaseIn(opensIn, drawn).catch(reportFailure("The case was not opened"))}
    />
  );
  if (!about(solved.source.problem).drawsOutputs) {
    const isAsking = questionIndex !== undefined;
    return (
      <MenuGroup title="Learn">
        <MenuItem
          label="Predict each step"
          isOn={isAsking}
          run={() => askQuestion(isAsking ? undefined : 0)}
        />
        {openIn}
      </MenuGroup>
    );
  }
  return (
    <MenuGroup title="Edit by hand">
      {!isBlank(expected) && (
        <MenuItem
          label={isYours ? "From your output" : "From the expected output"}
          run={() => startEditing("theirs")}
        />
      )}
      <MenuItem label="From ours" run={() => startEditing("ours")} />
      <MenuItem label="From an empty schedule" run={() => startEditing("empty")} />
      {openIn}
    </MenuGroup>
  );
}

/** It is there without a drawing too, since the calendar may be why there is none. */
function Plan({ drawn }: { drawn?: Drawing }): JSX.Element | null {
  const isPlan = useStore(work, (now) => controlsOf(now.problem).planning);
  if (!isPlan || drawn?.solved.summary.reading?.isBuild) return null;
  return (
    <MenuGroup title="Plan">
      <MenuItem
        label="Calendar…"
        hint="The start, the week, holidays and leave"
        run={() => showDialog("calendar")}
      />
      {drawn?.ours.outline && machineCount(drawn) === undefined && (
        <MenuItem
          label="Limit the tasks that run at once"
          run={() => setMachines(0, drawn.ours.lanes.length)}
        />
      )}
    </MenuGroup>
  );
}

function Budget(): JSX.Element {
  return (
    <label class="field">
      Budget
      <select
        class="entry"
        value={useStore(budgetSeconds)}
        onChange={({ currentTarget }) => setPreference(budgetSeconds, Number(currentTarget.value))}
      >
        {BUDGETS.map((seconds) => (
          <option key={seconds} value={seconds}>
            {seconds < 60 ? `${seconds} s` : `${seconds / 60} min`}
          </option>
        ))}
      </select>
    </label>
  );
}

export function ResultOptions(): JSX.Element {
  const drawn = useCurrentDrawing();
  const isSearched = useStore(work, (now) => about(now.problem).goal !== "exact");
  return (
    <>
      <Plan drawn={drawn} />
      <GoalOptions />
      {drawn && <Views drawn={drawn} />}
      {drawn && <ByHand drawn={drawn} />}
      {isSearched && (
        <MenuGroup title="Search">
          <Budget />
        </MenuGroup>
      )}
    </>
  );
}
