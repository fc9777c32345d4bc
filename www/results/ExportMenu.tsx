// The one menu that saves things: a row for each, with a button for each of its formats.

import type { JSX } from "preact";
import { reportFailure } from "../actions/notices.ts";
import { download } from "../files/save.ts";
import { useCurrentDrawing } from "../state/drawing.ts";
import { inputFileName } from "../state/solution.ts";
import { work } from "../state/work.ts";
import { Menu, MenuGroup } from "../ui/Menu.tsx";
import { capitalised } from "../ui/words.ts";
import { exportsOf, type SavedFile, type Subject } from "./exports.ts";

async function save({ name, make }: SavedFile): Promise<void> {
  download(name, await make());
}

function Row({ title, files }: Subject): JSX.Element {
  return (
    <div class="menu-item export-row">
      <span>{title}</span>
      {files.map((file) => (
        <button
          key={file.format}
          type="button"
          class="button"
          aria-label={`${title} as ${file.format}`}
          title={file.name}
          onClick={() => save(file).catch(reportFailure("The export failed"))}
        >
          {capitalised(file.format)}
        </button>
      ))}
    </div>
  );
}

function Exports(): JSX.Element {
  const drawn = useCurrentDrawing();
  const groups = Object.entries(drawn ? exportsOf(drawn) : {}).filter(([, subjects]) => subjects.length > 0);
  return (
    <>
      {groups.map(([title, subjects]) => (
        <MenuGroup key={title} title={title}>
          {subjects.map((subject) => (
            <Row key={subject.title} {...subject} />
          ))}
        </MenuGroup>
      ))}
      <Row
        title="The input"
        files={[{ format: "text", name: inputFileName(), make: () => work.value.input }]}
      />
    </>
  );
}

export function ExportMenu(): JSX.Element {
  return (
    <Menu icon="download" label="Export" shrinks>
      <Exports />
    </Menu>
  );
}
