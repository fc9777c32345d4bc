// The dialogs. Each is loaded when it is first opened, which keeps the first visit small.

import type { FunctionComponent, JSX } from "preact";
import { reportFailure } from "../state/notices.ts";
import { Store, useStore } from "../state/store.ts";
import type { DialogProps } from "../ui/Dialog.tsx";

const LOADERS = {
  share: async () => (await import("../share/ShareDialog.tsx")).ShareDialog,
  gallery: async () => (await import("../gallery/GalleryDialog.tsx")).GalleryDialog,
  stress: async () => (await import("../stress/StressDialog.tsx")).StressDialog,
  random: async () => (await import("../input/RandomDialog.tsx")).RandomDialog,
  drafts: async () => (await import("../input/DraftsDialog.tsx")).DraftsDialog,
};

const shown = new Store<FunctionComponent<DialogProps> | undefined>(undefined);

export function showDialog(name: keyof typeof LOADERS): void {
  LOADERS[name]().then((dialog) => shown.set(dialog), reportFailure("This part of the page did not load"));
}

export function OpenDialog(): JSX.Element | null {
  const Shown = useStore(shown);
  return Shown ? <Shown onClose={() => shown.set(undefined)} /> : null;
}
