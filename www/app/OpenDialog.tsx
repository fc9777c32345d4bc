// Shows the open dialog. Each is loaded when it is first opened, which keeps the first visit small.

import type { FunctionComponent, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { reportFailure } from "../actions/notices.ts";
import { closeDialog } from "../actions/view.ts";
import { useStore } from "../state/store.ts";
import type { DialogName } from "../state/view.ts";
import { dialog } from "../state/view.ts";
import type { DialogProps } from "../ui/Dialog.tsx";

type DialogComponent = FunctionComponent<DialogProps>;

const LOADERS: Record<DialogName, () => Promise<DialogComponent>> = {
  share: async () => (await import("../share/ShareDialog.tsx")).ShareDialog,
  gallery: async () => (await import("../gallery/GalleryDialog.tsx")).GalleryDialog,
  stress: async () => (await import("../stress/StressDialog.tsx")).StressDialog,
  random: async () => (await import("../input/RandomDialog.tsx")).RandomDialog,
  columns: async () => (await import("../input/ColumnsDialog.tsx")).ColumnsDialog,
  question: async () => (await import("../input/QuestionDialog.tsx")).QuestionDialog,
  calendar: async () => (await import("../input/CalendarDialog.tsx")).CalendarDialog,
  drafts: async () => (await import("../input/DraftsDialog.tsx")).DraftsDialog,
};

export function OpenDialog(): JSX.Element | null {
  const name = useStore(dialog);
  const [loaded, setLoaded] = useState<{ name: DialogName; Component: DialogComponent }>();
  useLayoutEffect(() => {
    if (!name) return;
    LOADERS[name]().then(
      (Component) => dialog.value === name && setLoaded({ name, Component }),
      (thrown) => {
        closeDialog();
        reportFailure("This part of the page did not load")(thrown);
      },
    );
  }, [name]);
  return loaded && loaded.name === name ? <loaded.Component onClose={closeDialog} /> : null;
}
