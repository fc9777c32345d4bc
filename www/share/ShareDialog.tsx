// The Share dialog: the link to what is shown, and a scenario file for when a link would be too long.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Scenario } from "../../pkg/core.js";
import { copyLink, makeLink, saveScenarioFile } from "../actions/make-link.ts";
import { plainFragment } from "../state/scenario.ts";
import { addressOf, MAX_LINK_LENGTH, MAX_SAFE_LINK_LENGTH, sharing } from "../state/share.ts";
import { solved } from "../state/solution.ts";
import { useStore } from "../state/store.ts";
import { programToShare } from "../state/stress/shared-program.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { Dialog, type DialogProps } from "../ui/Dialog.tsx";
import { Message } from "../ui/Message.tsx";
import { counted } from "../ui/words.ts";
import { LinkKind } from "./LinkKind.tsx";

const EMBED_SIZE = 'width="100%" height="560"';
const MAX_REVEALED_LINES = 300;

function LinkRow({
  label,
  link,
  onCopy,
}: {
  label: string;
  link: string;
  onCopy: (link: string) => void;
}): JSX.Element {
  return (
    <div class="dialog-row">
      <input
        class="entry grows"
        readOnly
        aria-label={label}
        value={link}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Button icon="copy" label={`Copy ${label.toLowerCase()}`} onClick={() => onCopy(link)} />
    </div>
  );
}

function ProgramChoice({ scenario }: { scenario: Scenario }): JSX.Element | null {
  const program = programToShare(scenario.problem);
  if (!program) return null;
  const inputs = program.savedInputs ? `, with ${counted(program.savedInputs.length, "saved input")}` : "";
  return (
    <Checkbox
      label={`Include my program from the stress test${inputs}`}
      checked={scenario.program !== undefined}
      onChange={(isIncluded) => makeLink({ ...scenario, program: isIncluded ? program : undefined })}
    />
  );
}

/** A build's names may be private paths, so the sender sees them first. */
function Revealed({ plan, earlier }: { plan: string; earlier?: string }): JSX.Element {
  const lines = plan.trimEnd().split("\n");
  const more = lines.length - MAX_REVEALED_LINES;
  return (
    <>
      <Message tone="warn">
        Whoever gets this sees the plan below: the names and paths of the build’s tasks, and their times.
        Commands and source code are not in it. Edit the input to leave anything out.
        {earlier && " They also see the same of the earlier run, unless you remove it in Findings."}
      </Message>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="revealed" tabIndex={0} aria-label="What is revealed">
        <pre>{lines.slice(0, MAX_REVEALED_LINES).join("\n")}</pre>
        {more > 0 && <p class="muted">… and {counted(more, "more line")}, as in the input.</p>}
      </section>
    </>
  );
}

export function ShareDialog({ onClose }: DialogProps): JSX.Element | null {
  const shared = useStore(sharing);
  const [embeds, setEmbeds] = useState(false);
  if (!shared) return null;
  const { scenario, keepsSkipped, skipped = [], sent, link, outcome } = shared;
  const onCopy = (text: string) => copyLink(scenario, text);
  const isLong = link !== undefined && link.length > MAX_SAFE_LINK_LENGTH;
  const plain =
    sent === undefined ||
    isLong ||
    scenario.program ||
    scenario.settings?.whatIfs ||
    scenario.settings?.against ||
    scenario.challenge ||
    scenario.lesson ||
    embeds
      ? undefined
      : addressOf(plainFragment(sent, shared.plainSettings ?? []));
  const held = scenario.challenge
    ? "the value to beat and any attempt, but not our answer"
    : "the answer and the view that you see";
  const lead = `The link holds the input, ${held}. No server sees any of it.`;
  return (
    <Dialog title="Share" lead={lead} onClose={onClose}>
      <LinkKind scenario={scenario} onEmbed={setEmbeds} />
      <ProgramChoice scenario={scenario} />
      {skipped.length > 0 && (
        <Checkbox
          label={`Include what the plan skips: ${skipped.join(", ")}`}
          checked={keepsSkipped}
          onChange={(isIncluded) => makeLink({ ...scenario }, isIncluded)}
        />
      )}
      {(solved()?.summary.reading?.isBuild || scenario.settings?.against) && (
        <Revealed plan={(sent ?? scenario).input} earlier={scenario.settings?.against} />
      )}
      {link === undefined && !outcome && <p class="muted">Making the link…</p>}
      {isLong && (
        <Message tone="warn">
          At {counted(link.length, "character")}, the link is too long for chat and mail. Send a scenario file
          instead.
        </Message>
      )}
      {link !== undefined && link.length <= MAX_LINK_LENGTH && (
        <LinkRow label="Link" link={link} onCopy={onCopy} />
      )}
      {embeds && link !== undefined && link.length <= MAX_LINK_LENGTH && (
        <LinkRow
          label="HTML"
          link={`<iframe src="${link}" title="A schedule in Topolane" ${EMBED_SIZE}></iframe>`}
          onCopy={onCopy}
        />
      )}
      <div role="status" hidden={!outcome}>
        {outcome && <Message tone={outcome.tone}>{outcome.text}</Message>}
      </div>
      {plain !== undefined && plain.length <= MAX_LINK_LENGTH && (
        <>
          <p class="muted">The plain form can be edited by hand, and is solved anew when it is opened.</p>
          <LinkRow label="Plain link" link={plain} onCopy={onCopy} />
        </>
      )}
      <div class="dialog-row">
        <p class="muted grows">A scenario file opens when it is dropped on the page.</p>
        <Button
          kind={isLong ? "primary" : undefined}
          icon="download"
          label="Save scenario file"
          disabled={!sent}
          onClick={() => sent && saveScenarioFile(scenario, sent)}
        />
      </div>
    </Dialog>
  );
}
