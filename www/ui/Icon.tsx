// The page's line icons. Each stands beside a text that says the same.

import type { JSX } from "preact";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 0 0 0-12.5";

const PATHS = {
  good: `${RING}M5.3 8.2l1.9 1.9 3.5-4`,
  bad: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  info: `${RING}M8 7.5v3.5M8 5v.1`,
  warn: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  close: "M4 4l8 8M12 4l-8 8",
  left: "M10 3.5L5.5 8l4.5 4.5",
  right: "M6 3.5L10.5 8 6 12.5",
  down: "M4.5 6.5L8 10l3.5-3.5",
  more: "M2.5 4h11M2.5 8h11M2.5 12h11",
  graph: "M1.5 6h4v4h-4zM10.5 2h4v4h-4zM10.5 10h4v4h-4zM5.5 8l5-4M5.5 8l5 4",
  check: "M3.5 8.5l3 3 6-7",
  infinity:
    "M8 8c-1-1.6-2-2.6-3.4-2.6a2.6 2.6 0 0 0 0 5.2C6 10.6 7 9.6 8 8s2-2.6 3.4-2.6a2.6 2.6 0 0 1 0 5.2C10 10.6 9 9.6 8 8z",
  minus: "M3.5 8h9",
  plus: "M3.5 8h9M8 3.5v9",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  download: "M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11",
  folder: "M1.75 3.25h4.5l1.5 1.75h6.5v7.75H1.75z",
  history: `${RING}M8 4.5V8l2.4 1.5`,
  link: "M6.7 9.3l2.6-2.6M7 4.6l1.4-1.4a3.1 3.1 0 0 1 4.4 4.4L11.4 9M9 11.4l-1.4 1.4a3.1 3.1 0 0 1-4.4-4.4L4.6 7",
  gallery:
    "M2.5 2.5h4.25v4.25H2.5zM9.25 2.5h4.25v4.25H9.25zM2.5 9.25h4.25v4.25H2.5zM9.25 9.25h4.25v4.25H9.25z",
  bug: "M5 6a3 3 0 0 1 6 0v4.5a3 3 0 0 1-6 0zM5 6.5h6M2 8.5h3M11 8.5h3M2.5 4L5 5.5M13.5 4L11 5.5M2.5 13L5 11.3M13.5 13L11 11.3",
  sun: "M8 5.25a2.75 2.75 0 1 0 0 5.5a2.75 2.75 0 0 0 0-5.5M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7",
  moon: "M13.5 9.6A5.8 5.8 0 0 1 6.4 2.5a5.8 5.8 0 1 0 7.1 7.1z",
  table: "M2.5 3.5h11v9h-11zM2.5 6.5h11M6.2 3.5v9M9.8 3.5v9",
  calendar: "M2.5 3.5h11v10h-11zM2.5 6.8h11M5.3 2v3M10.7 2v3",
  undo: "M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  fold: "M2.5 3h11v10h-11zM6 3v10M11 6.2L9.2 8 11 9.8",
  unfold: "M2.5 3h11v10h-11zM6 3v10M9 6.2L10.8 8 9 9.8",
  help: `${RING}M6.2 6.3a1.8 1.8 0 1 1 2.6 1.6c-.5.3-.8.6-.8 1.2M8 11.3v.1`,
  pencil: "M2.5 13.5l.7-3L11 2.7 13.3 5l-7.8 7.8zM9.5 4.2l2.3 2.3",
  play: "M4.5 3v10l8-5z",
  stop: "M4 4h8v8H4z",
  path: "M1.5 4h4.5v4h4v4h4.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
