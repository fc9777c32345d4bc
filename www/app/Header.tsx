// The bar at the top: what is open and the ways to open more, the ways to send it on, and the menu with the rest.

import type { JSX } from "preact";
import type { Problem } from "../../pkg/core.js";
import { openShareDialog } from "../actions/make-link.ts";
import { pickProblem } from "../actions/open.ts";
import { toggleTheme } from "../actions/theme.ts";
import { setInputFolded, showDialog } from "../actions/view.ts";
import { OpenMenu } from "../input/OpenMenu.tsx";
import { ExportMenu } from "../results/ExportMenu.tsx";
import { ResultOptions } from "../results/ResultOptions.tsx";
import { catalogue } from "../state/catalogue.ts";
import { useStore } from "../state/store.ts";
import { isDark, view } from "../state/view.ts";
import { fileNamesOf, work } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { capitalised } from "../ui/words.ts";
import logo from "./logo.svg";

/** The list has each problem's title, and the closed picker only its name. */
function ProblemPicker(): JSX.Element {
  const problem = useStore(work, (now) => now.problem);
  return (
    <div class="problems">
      <span aria-hidden="true">{capitalised(problem)}</span>
      <Icon name="down" />
      <select
        aria-label="Problem"
        value={problem}
        onChange={({ currentTarget }) => pickProblem(currentTarget.value as Problem)}
      >
        {useStore(catalogue).map(({ name, about }) => (
          <option key={name} value={name}>
            {capitalised(name)}: {about.title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Header(): JSX.Element {
  const dark = useStore(isDark);
  const isFolded = useStore(view, (now) => Boolean(now.isInputFolded));
  return (
    <header class="top">
      <h1>
        <img src={logo} alt="" width="22" height="22" />
        Topolane
      </h1>
      <div class="top-work">
        <ProblemPicker />
        <OpenMenu />
        <Button
          kind="quiet"
          icon={isFolded ? "unfold" : "fold"}
          label={isFolded ? "Show the input" : "Hide the input"}
          expanded={!isFolded}
          onClick={() => setInputFolded(!isFolded)}
        />
        <p class="file-names">{useStore(work, fileNamesOf)}</p>
      </div>
      <div class="top-actions">
        <Button kind="quiet" icon="gallery" label="Gallery" shrinks onClick={() => showDialog("gallery")} />
        <Button kind="quiet" icon="bug" label="Stress test" shrinks onClick={() => showDialog("stress")} />
        <a class="button quiet shrinks" href="manual/index.html" target="_blank" rel="noopener">
          <Icon name="help" />
          <span>Help</span>
        </a>
        <Menu kind="quiet" icon="more" label="More" shrinks>
          <ResultOptions />
          <MenuItem label={dark ? "Light theme" : "Dark theme"} run={toggleTheme} />
        </Menu>
        <ExportMenu />
        <Button kind="primary" icon="link" label="Share" shrinks onClick={openShareDialog} />
      </div>
    </header>
  );
}
