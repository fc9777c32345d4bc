// How a build's run differs from an earlier one, at the top of its findings.

import type { JSX } from "preact";
import type { RunComparison as Comparison, Difference } from "../../pkg/core.js";

function Differences({ heading, rows }: { heading: string; rows: Difference[] }): JSX.Element | null {
  if (rows.length === 0) return null;
  return (
    <div class="finding">
      <h3>{heading}</h3>
      <table aria-label={heading}>
        <tbody>
          {rows.map(({ name, detail, change, before = 0, after = 0 }) => (
            <tr key={name}>
              <th scope="row">
                {name} <span class="muted">{detail}</span>
              </th>
              <td class={after > before ? "is-loss" : undefined}>{change}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function RunComparison({ comparison }: { comparison: Comparison }): JSX.Element {
  return (
    <>
      <div class="finding" data-topic="against">
        <h3>Against the earlier run</h3>
        <p>{comparison.text}</p>
      </div>
      <Differences heading="The groups that changed most" rows={comparison.groups} />
      <Differences heading="The tasks that changed most" rows={comparison.tasks} />
    </>
  );
}
