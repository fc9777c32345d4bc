// The gallery's lessons. tests/browser/gallery.spec.js checks every figure that they state.

import type { Lesson, Scenario } from "../../pkg/core.js";

const lines = (...rows: string[]): string => `${rows.join("\n")}\n`;

/** The first step's text also stands on the lesson's tile. */
export const LESSONS: (Scenario & { lesson: Lesson })[] = [
  {
    problem: "plan",
    input: lines(
      "task,duration,depends_on",
      "A,3,",
      "B,2,",
      "C,2,",
      "D,2,",
      "E,4,D",
      "F,4,D",
      "G,4,D",
      "H,4,D",
      "I,9,A",
    ),
    settings: { machines: 3 },
    lesson: {
      title: "Graham's anomaly",
      steps: [
        {
          text: "A simple rule gives each free machine the first task that is ready. On three machines it takes 12. Would a fourth help?",
          machines: 3,
          controls: { rule: "input-order", tab: "tables" },
        },
        {
          text: "On four it takes 15. D starts at once, so E to H fill every machine just before the long task I is ready.",
          machines: 4,
          selection: "I",
          controls: { rule: "input-order", tab: "tables", bar: "theirs:8" },
        },
        {
          text: "The fault is the rule's: our best still takes 12. Graham (1969) also showed that shorter tasks or fewer dependencies can lengthen such a schedule. Click the other rules to compare.",
          machines: 4,
          controls: { rule: "input-order", tab: "tables" },
        },
      ],
    },
  },
  {
    problem: "partition",
    input: lines("1 3", "10", "1 10 8", "1 10 3", "1 10 1", "0 0"),
    expected: lines(
      "Case 1",
      "Average turnaround time = 10.33",
      "Program 1 runs in region 1 from 0 to 8",
      "Program 2 runs in region 1 from 8 to 11",
      "Program 3 runs in region 1 from 11 to 12",
      "",
    ),
    controls: { whose: "yours" },
    lesson: {
      title: "Why shortest first minimises the mean",
      steps: [
        {
          text: "Three programs share one region. With the longest first they end at 8, 11 and 12, which is 10.33 on average.",
        },
        {
          text: "The first program's time is in all three ends, the second's in two, and the last one's only in its own. So the longest should come last.",
          selection: "Program 1",
          controls: { bar: "theirs:0" },
        },
        {
          text: "Drag a shorter program before a longer one: the mean falls each time. It stops falling at 5.67, with the shortest first.",
          controls: { edit: "on" },
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "task,duration,depends_on",
      "checkout,1,",
      "build,5,checkout",
      "lint,4,checkout",
      "docs,3,checkout",
      "unit,5,build",
      "browser,6,build",
      "package,5,build",
      "release,2,lint docs unit browser package",
    ),
    settings: { machines: 1 },
    lesson: {
      title: "Critical path and float",
      steps: [
        {
          text: "On one machine this pipeline takes 31, the sum of its tasks. How far can more machines bring that down?",
          machines: 1,
        },
        {
          text: "Three machines need 14, and more do not help: one chain takes those 14. It is the critical path.",
          machines: 3,
          controls: { tab: "curve", critical: "on" },
        },
        {
          text: "A task off that path has float. The docs could end 8 later without delaying the release, and the unit tests only 1.",
          machines: 5,
          selection: "docs",
          view: "tables",
        },
      ],
    },
  },
  {
    problem: "compile",
    input: lines(
      "3 2 2",
      "lib 10 30",
      "0",
      "app 20 1",
      "1 lib",
      "tool 20 1",
      "1 lib",
      "app 35 10",
      "tool 35 10",
    ),
    expected: lines("3", "lib 0", "app 0", "tool 1"),
    controls: { whose: "yours" },
    lesson: {
      title: "When duplicating pays",
      steps: [
        {
          text: "A library compiles in 10 seconds and takes 30 to copy. Waiting for the copy misses a deadline, and scores 15.",
          selection: "tool",
          controls: { bar: "theirs:2" },
        },
        {
          text: "Compiling it again is quicker than copying it. Press Duplicate, and put the copy before tool: that scores 30.",
          selection: "lib",
          controls: { edit: "on", bar: "theirs:0" },
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "# Jobs and machines, then each job's machines and durations",
      "4 3",
      "1 3 2 4 3 2",
      "1 2 3 5 2 3",
      "2 4 1 3 3 4",
      "1 4 2 2 3 2",
    ),
    challenge: { target: 16 },
    lesson: {
      title: "A job shop to solve by hand",
      steps: [
        {
          text: "Four jobs each visit three machines in their own order. Drag the operations from the tray to their machines, and reach 16.",
        },
        {
          text: "No job takes more than 11, and no machine has more than 13 of work. The rest is waiting. Hint looks one move ahead, which may not be enough.",
        },
      ],
    },
  },
  {
    problem: "install",
    input: lines("1", "5", "2", "A 2 S", "C 2 L S", "D 4 L", "L 3", "S 3"),
    expected: lines("1 7"),
    lesson: {
      title: "Finishing together matters",
      steps: [
        {
          text: "Two packages end in the same minute. Predict which start next.",
          controls: { question: "2" },
        },
        {
          text: "A program that retires them one at a time starts D too soon, and gets 7 for the right 9. Its output is the expected one here.",
          selection: "D",
        },
      ],
    },
  },
  {
    problem: "depend",
    input: lines(
      "1",
      "DEPEND editor fonts spell",
      "INSTALL editor",
      "INSTALL fonts",
      "REMOVE editor",
      "LIST",
      "END",
    ),
    lesson: {
      title: "Asking for it keeps it",
      steps: [
        {
          text: "An editor brings its fonts and a spell checker along. Predict what goes when it is removed.",
          controls: { question: "2" },
        },
        {
          text: "The spell checker goes with it. The fonts stay, because they were also asked for by name. The contest's replies are in Czech: Instaluji means installing, and Odstranuji removing.",
          selection: "fonts",
        },
      ],
    },
  },
  {
    problem: "assign",
    input: lines(
      ...["5", "1 10 20 1 1", "2 10 20 1 1", "3 10 0 1 1", "4 10 0 1 1", "5 10 0 1 1"],
      ...["1", "1 1"],
      ...["2", "1 10 20", "2 1 100"],
      ...["4", "1 3", "2 3", "2 4", "2 5"],
      "0",
    ),
    expected: lines("1 0 1 1", "2 12 1 2", "3 42 1 2", "4 74 1 2", "5 104 1 2"),
    controls: { whose: "yours" },
    lesson: {
      title: "A full fast disk",
      steps: [
        {
          text: "The fast disk has room for one task's data, and the first that comes has taken it. That data is read only once.",
          selection: "1",
          controls: { bar: "theirs:0" },
        },
        {
          text: "The data of task 2 is read three times. Put task 1 on disk 2, and then task 2 on disk 1: that saves 36.",
          selection: "1",
          controls: { edit: "on", bar: "theirs:0" },
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "task,runs_on,depends_on",
      "load,cpu=3 gpu=2,",
      "train,cpu=30 gpu=8,load",
      "embed,cpu=6 gpu=4,load",
      "profile,cpu=3 gpu=2,load",
      "report,cpu=5 gpu=2,train embed profile",
    ),
    lesson: {
      title: "The fast machine is not always best",
      steps: [
        {
          text: "Every task is faster on the GPU, and all of them there take 18. Leaving two to the CPU brings that to 13.",
        },
        {
          text: "HEFT puts each task where it ends first, and finds the 13 too. Step through its choices.",
          controls: { rule: "heft", tab: "tables" },
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "task,duration (days),depends_on,uses",
      "dig,2,,crew=3",
      "walls,4,dig,crew=2 crane",
      "drains,3,dig,crew=2",
      "garage,2,dig,crew=2 crane",
      "roof,3,walls,crew crane",
      "wiring,2,walls,crew",
      "inspect,1,roof wiring drains garage,",
    ),
    settings: { capacities: { crew: 3 } },
    lesson: {
      title: "One crew for everything",
      steps: [
        {
          text: "The links alone would allow 10 days. A crew of three and one crane make it 12.",
          controls: { critical: "on" },
        },
        {
          text: "Change the capacities. A crew of four alone does not help. With a second crane too, it takes 10.",
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "ID,Task,Duration (days),Predecessors",
      "1,dig trench,4,",
      "2,lay pipes,4,1SS+1",
      "3,test pipes,2,2FF",
      "4,pour concrete,2,3FS-1",
      "5,mark lanes,2,4FS+3",
      "6,remove signs,1,5SF+2",
    ),
    lesson: {
      title: "Lags and overlaps",
      steps: [
        {
          text: "Pipes follow a day behind the trench, so the two overlap. With such links, 15 days of work end after 11.",
          selection: "lay pipes",
        },
        {
          text: "A lag can also be a wait: the concrete sets for three days, and needs no machine for that.",
          selection: "mark lanes",
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "digraph {",
      "  node [weight=5]; left; middle; right",
      "  node [weight=2]; split; merge",
      "  split -> {left middle} [weight=6]",
      "  split -> right [weight=1]",
      "  {left middle right} -> merge [weight=3]",
      "}",
    ),
    settings: { machines: 3, delays: true },
    lesson: {
      title: "Sending results takes time",
      steps: [
        {
          text: "Three parts could run side by side. With the delays on, their results take time to reach another machine, so only one is moved, and the whole takes 14.",
          selection: "right",
        },
        { text: "Turn the delays off. All three then run at once, and it takes 9." },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "task,duration,due,weight",
      "flyers,1,12,2",
      "posters,6,19,3",
      "menus,8,17,3",
      "catalogue,7,15,1",
      "tickets,4,8,1",
    ),
    settings: { machines: 1 },
    lesson: {
      title: "Who should be late?",
      steps: [
        {
          text: "One press has five orders, and not all can be on time. Each day late costs an order's weight. Taking the earliest due date first (EDD) costs 30, since the two heaviest orders come last.",
          controls: { rule: "edd" },
        },
        {
          text: "Taking the least duration for its weight first (WSPT) costs 22. It spares the heavy orders, but the tickets are 11 days late.",
          selection: "tickets",
          controls: { rule: "wspt" },
        },
        {
          text: "The best order costs 11: it gives up the catalogue, and all others are on time. No simple rule always finds it. Click ATC, which weighs both dates and weights, to compare.",
          selection: "catalogue",
          controls: { tab: "tables" },
        },
      ],
    },
  },
  {
    problem: "plan",
    input: lines(
      "job,task,duration,runs_on",
      ...[
        ["door", 6, 2],
        ["shelf", 4, 5],
        ["table", 7, 6],
        ["stool", 1, 4],
        ["chest", 3, 7],
      ].flatMap(([job, cut, paint]) => [
        `${job},cut ${job},${cut},saw`,
        `${job},paint ${job},${paint},booth`,
      ]),
    ),
    lesson: {
      title: "Johnson's rule for two machines",
      steps: [
        {
          text: "Five pieces are cut and then painted. In the order of the list that takes 34, since the booth keeps waiting for the saw.",
          controls: { rule: "input-order" },
        },
        {
          text: "Johnson's rule starts with the pieces that are quicker to cut than to paint, the quickest cut first. The others follow, the quickest to paint last. That takes 25.",
          selection: "cut stool",
          controls: { rule: "johnson" },
        },
        {
          text: "The booth now waits only for the first cut, and then paints for 24 without a gap, so no order is shorter. On two machines the rule is always optimal; on three, no such rule is known.",
          selection: "paint door",
        },
      ],
    },
  },
];
