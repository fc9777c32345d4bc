// The fields for the working days of a week, and their hours.

import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const EXAMPLE = "08:00-12:00 13:00-17:00";

/** The setting for the hours of each day from Monday. A day off has none. */
export function workdaysOf(week: string[]): string {
  const parts: { first: number; last: number; hours: string }[] = [];
  for (const [day, hours] of week.entries()) {
    const part = parts.at(-1);
    if (part?.hours === hours && part.last === day - 1) part.last = day;
    else if (hours) parts.push({ first: day, last: day, hours });
  }
  const name = (day: number) => DAYS[day]?.toLowerCase();
  // A comma would start the next days.
  return parts
    .map(
      ({ first, last, hours }) =>
        `${name(first)}${last > first ? `-${name(last)}` : ""} ${hours.replace(/\s*[,;]\s*/g, " ").trim()}`,
    )
    .join(", ");
}

function Hours({
  label,
  hours,
  onChange,
}: {
  label: string;
  hours: string;
  onChange: (hours: string) => void;
}) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        class="entry hours"
        required
        pattern=".*\d.*"
        placeholder={EXAMPLE}
        spellcheck={false}
        value={hours.trimStart()}
        // A day whose hours are being typed is still a working day.
        onInput={({ currentTarget }) => onChange(currentTarget.value || " ")}
      />
    </label>
  );
}

/** Without a `week`, it offers the usual one. */
export function WeekFields({
  week: given,
  onChange,
}: {
  week?: string[];
  onChange: (week: string[]) => void;
}): JSX.Element {
  const week = given ?? DAYS.map((_, day) => (day < 5 ? EXAMPLE : ""));
  const [isByDay, setByDay] = useState(new Set(week.filter(Boolean)).size > 1);
  const [usual = EXAMPLE, id] = [week.find(Boolean), useId()];
  return (
    <>
      <span id={id}>Week</span>
      <fieldset aria-labelledby={id}>
        <div class="choice">
          {DAYS.map((name, day) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={Boolean(week[day])}
                onChange={({ currentTarget }) => onChange(week.with(day, currentTarget.checked ? usual : ""))}
              />
              <span>{name}</span>
            </label>
          ))}
        </div>
        {isByDay ? (
          week.map(
            (hours, day) =>
              hours && (
                <Hours
                  key={day}
                  label={DAYS[day] ?? ""}
                  hours={hours}
                  onChange={(own) => onChange(week.with(day, own))}
                />
              ),
          )
        ) : (
          <div class="dialog-row">
            <Hours
              label="Hours"
              hours={usual}
              onChange={(own) => onChange(week.map((hours) => hours && own))}
            />
            <Button
              kind="quiet"
              label="By day"
              hint="Give each day its own hours"
              onClick={() => setByDay(true)}
            />
          </div>
        )}
      </fieldset>
    </>
  );
}
