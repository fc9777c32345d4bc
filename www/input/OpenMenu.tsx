// The menu with the ways to get an input, beside typing, pasting and dropping.

import type { JSX } from "preact";
import { openSample, openSampleProject } from "../actions/open.ts";
import { showDialog } from "../actions/view.ts";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { useFileChooser } from "./FileButton.tsx";

export function OpenMenu(): JSX.Element {
  const [field, choose] = useFileChooser("input");
  return (
    <>
      <Menu kind="quiet" icon="folder" label="Open">
        <MenuItem label="Files…" hint="Or drop them anywhere on the page" run={choose} />
        <MenuItem label="The sample" run={openSample} />
        <MenuItem label="A sample project" run={openSampleProject} />
        <MenuItem label="A random input…" run={() => showDialog("random")} />
        <MenuItem label="A draft…" run={() => showDialog("drafts")} />
      </Menu>
      {field}
    </>
  );
}
