// Small inputs that several browser tests use.

import { lines } from "./page.js";

/** Takes 7 minutes on its 2 machines, 9 on one. */
export const INSTALL = lines("1", "3", "2", "A 3", "B 2", "C 4 A B");
/** Takes 5 minutes. */
export const OTHER_INSTALL = lines("1", "1", "1", "Z 5");
export const DEPEND = lines("1", "DEPEND a b", "INSTALL a", "END");
export const PARTITION = lines("2 2", "10 20", "1 10 3", "1 15 4", "0 0");
/** Scores 30 at best, with `lib` on both servers. */
export const COMPILE = lines(
  "3 2 2",
  "lib 10 30",
  "0",
  "app 20 1",
  "1 lib",
  "tool 20 1",
  "1 lib",
  "app 35 10",
  "tool 35 10",
);
/** Takes 9 on two machines or more, 13 on one. */
export const PLAN = lines(
  "task,duration,depends_on",
  "fetch,2,",
  "build,6,fetch",
  "lint,4,fetch",
  "ship,1,build lint",
);

/** `count` cases of install, of which case n takes n % 50 + 1 minutes, and their right output. */
export function manyCases(count) {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return {
    input: `${count}\n${numbers.map((number) => `1\n1\nA ${(number % 50) + 1}\n`).join("")}`,
    outputLines: numbers.map((number) => `${number} ${(number % 50) + 1}`),
  };
}

/** An input of assign with 200 tasks that no bound settles, so that its search lasts as long as its budget. */
export function hardAssign() {
  const ids = Array.from({ length: 200 }, (_, index) => index + 1);
  const machinesOf = (id) => [1 + (id % 3), 4 + ((id * id) % 3)];
  const tasks = ids.map(
    (id) => `${id} ${10 + ((id * 7919) % 590)} ${(id * 31) % 20} 2 ${machinesOf(id).join(" ")}`,
  );
  const edges = ids
    .slice(16)
    .flatMap((id) => [`${id - 1 - ((id * 13) % 7)} ${id}`, `${id - 8 - ((id * 5) % 9)} ${id}`]);
  const machines = [3, 4, 5, 6, 7, 9].map((power, index) => `${index + 1} ${power}`);
  const disks = ["1 10 300", "2 4 500", "3 1 5000"];
  return lines(...[tasks, machines, disks, edges, []].flatMap((rows) => [rows.length, ...rows]));
}
