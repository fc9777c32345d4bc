// The pictures on the page offer themselves here, to be saved as files.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Size } from "../frame/geometry.ts";
import type { Key } from "../frame/Legend.tsx";
import type { PictureFile } from "../props.ts";

type Picture = Parameters<PictureFile>[0];

/** A picture at the size that suits a file. */
export interface Figure extends Size {
  title: string;
  legend: Key[];
  drawing: ComponentChildren;
}

const offers = new Map<Picture, () => Figure | undefined>();

/** `figure` gives nothing while the picture is not ready. */
export function useOffer(picture: Picture, figure: () => Figure | undefined): void {
  const latest = useRef(figure);
  latest.current = figure;
  useLayoutEffect(() => {
    const offer = () => latest.current();
    offers.set(picture, offer);
    return () => void (offers.get(picture) === offer && offers.delete(picture));
  }, [picture]);
}

export const pictureFile: PictureFile = async (picture, format) => {
  const { fileOf } = await import("./file.tsx");
  const figure = offers.get(picture)?.();
  if (!figure) throw new Error(`The ${picture} is not on show, so it cannot be saved.`);
  return fileOf(figure, format);
};
