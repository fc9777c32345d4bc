// Sets a plan's start, its week, its holidays and each person's leave, on top of what its file says.

import "./calendar.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Reading, Settings } from "../../pkg/core.js";
import { applyWhatIf } from "../actions/edit.ts";
import { mainWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { hasOwnCalendar, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";
import { capitalised } from "../ui/words.ts";
import { PeriodFields, periodOf, textOf } from "./PeriodFields.tsx";
import { WeekFields, workdaysOf } from "./WeekFields.tsx";

const NO_CALENDAR = { start: undefined, workdays: undefined, holidays: undefined, away: undefined };

/** What the dialog starts from. */
interface Given {
  /** The file's own, if it has one. */
  fileStart?: string;
  start: string;
  /** With that start, and the week that is set. It is absent if the plan cannot be read even so. */
  reading?: Reading;
}

function today(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}

async function readGiven(): Promise<Given> {
  const { input, settings } = work.value;
  const read = (own: Settings) =>
    mainWorker.call("readingOf", input, { ...settings, ...NO_CALENDAR, ...own }).catch(() => undefined);
  const ofFile = await read({});
  const fileStart = ofFile?.calendar?.start;
  const start = settings.start ?? fileStart ?? today();
  const isSame = start === fileStart && !settings.workdays;
  return { fileStart, start, reading: isSame ? ofFile : await read({ start, workdays: settings.workdays }) };
}

function Form({ given, onClose }: DialogProps & { given: Given }): JSX.Element {
  const { input, settings } = work.value;
  const { calendar, resources = [], machines = [] } = given.reading ?? {};
  const [start, setStart] = useState(given.start);
  const [week, setWeek] = useState<string[]>();
  const [holidays, setHolidays] = useState((settings.holidays ?? []).map(periodOf));
  const [away, setAway] = useState((settings.away ?? []).map(periodOf));
  const [failure, setFailure] = useState<string>();
  const names = [...resources, ...machines].map(({ name }) => name);

  const apply = async (changes: Settings) => {
    // A calendar that the plan cannot be read with stays in the dialog. A question is for the page to ask.
    await mainWorker.call("readingOf", input, { ...settings, ...changes }).catch((thrown) => {
      if (!toFault(thrown).choices?.length) throw thrown;
    });
    applyWhatIf({ settings: changes });
    onClose();
  };
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    if (week?.every((hours) => !hours)) return setFailure("Choose at least one working day.");
    apply({
      start:
        start.slice(0, 10) === given.fileStart?.slice(0, 10) && start !== settings.start ? undefined : start,
      workdays: week ? workdaysOf(week) : settings.workdays,
      holidays: holidays.length > 0 ? holidays.map(textOf) : undefined,
      away: away.length > 0 ? away.map(textOf) : undefined,
    }).catch((thrown) => setFailure(capitalised(toFault(thrown).reason)));
  };
  const reset = () => {
    applyWhatIf({ settings: NO_CALENDAR });
    onClose();
  };
  return (
    <form class="calendar-form" onSubmit={onSubmit}>
      <label for="calendar-start">Start</label>
      <div>
        <input
          id="calendar-start"
          class="entry"
          type="date"
          required
          max="9999-12-31"
          value={start.slice(0, 10)}
          onInput={({ currentTarget }) => setStart(currentTarget.value)}
        />
      </div>
      <WeekFields week={week ?? calendar?.week} onChange={setWeek} />
      <PeriodFields
        title="Holidays"
        noun="holiday"
        inFile={calendar?.holidays}
        periods={holidays}
        onChange={setHolidays}
      />
      {names.length + away.length > 0 && (
        <PeriodFields
          title="Leave"
          noun="leave"
          names={names}
          inFile={calendar?.away}
          periods={away}
          onChange={setAway}
        />
      )}
      {failure && <Message tone="bad">{failure}</Message>}
      <div class="dialog-row calendar-buttons">
        {hasOwnCalendar(settings) && (
          <Button
            kind="quiet"
            label={given.fileStart ? "Back to the file's calendar" : "Plan without dates"}
            onClick={reset}
          />
        )}
        <Button kind="primary" label="Plan with this calendar" />
      </div>
    </form>
  );
}

export function CalendarDialog({ onClose }: DialogProps): JSX.Element {
  const [given, setGiven] = useState<Given>();
  useEffect(() => void readGiven().then(setGiven), []);
  return (
    <Dialog title="Calendar" lead="When the plan starts, and when nobody works on it." onClose={onClose}>
      {given ? <Form given={given} onClose={onClose} /> : <p class="muted">Reading the plan…</p>}
    </Dialog>
  );
}
