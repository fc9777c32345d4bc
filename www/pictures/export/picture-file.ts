// Saves a picture as a file. The code that writes files is loaded on first use.

import type { FigureRef } from "./figure.ts";

/** A picture as a file that stands alone on any background. A `note` stands under its title. */
export async function pictureFile(ref: FigureRef, format: "svg" | "png", note?: string): Promise<Blob> {
  const { fileOf } = await import("./file.tsx");
  const figure = ref.current?.();
  if (!figure) throw new Error("The picture is not on show, so it cannot be saved.");
  return fileOf({ ...figure, note }, format);
}
