/* tslint:disable */
/* eslint-disable */

/** A value that is only read, so that it may be declared `as const`. */
export type Frozen<T> = { readonly [Key in keyof T]: Frozen<T[Key]> };

/** What every function throws. The place is there when the cause lies in the input. */
export interface TopolaneError extends Error {
    kind: "input" | "infeasible" | "nothingFound" | "options" | "link" | "internal";
    /** A stable name for the cause, such as `cycle` or `swapped`. Branch on this, not on the message. */
    code: string;
    /** The message without the place. */
    reason: string;
    /** The file that the place is in, where several were given. */
    file?: string;
    line?: number;
    column?: number;
    length?: number;
    excerpt?: string;
    /** If the error is a question: its answers, the likeliest first. Call again with the `options` of one added. */
    choices?: Choice[];
}



export interface Options {
    /** It gets the first answer and each better one. If it returns `false`, the search ends with its best answer. */
    onImprovement?: (answer: Answer) => unknown;
}


/**
 * A "what if" that rewrites the input.
 */
export type Edit = { kind: "machines"; case: number; count: number } | { kind: "duration"; task: number; value: string; lane?: string | undefined; mode?: number | undefined };

/**
 * A bar of the schedule. Without one it is a new step: a task from the tray, or a copy.
 */
export interface PickedStep {
    task: number;
    bar?: number | undefined;
}

/**
 * A broken constraint, with its evidence.
 */
export interface Violation {
    /**
     * A stable name for the constraint, such as `overlap` or `format`.
     */
    rule: string;
    /**
     * What happened, without the line.
     */
    message: string;
    /**
     * The line of the output, from 1; absent where something is missing.
     */
    line: number | undefined;
    /**
     * The names of the tasks involved.
     */
    tasks: string[];
}

/**
 * A change to the plan, which was scheduled again with it.
 */
export interface Change {
    /**
     * What is changed: a number of machines, a group, a task or a dependency.
     */
    label: string;
    /**
     * A few words about that, such as its share of the work. May be empty.
     */
    detail: string;
    /**
     * The objective's value with the change. For a project with deadlines it is the makespan.
     */
    value: number;
    /**
     * The makespan with the change.
     */
    makespan: number;
    /**
     * For a build: how long its own tool would take with the change.
     */
    predicted: number | undefined;
    /**
     * By how much the predicted time is shorter, or else the value is lower. It is below 0 for a setback.
     */
    saves: number;
    /**
     * Whether the saving is an estimate, since it is a prediction or a schedule is not proven optimal.
     */
    estimate: boolean;
    /**
     * The saving in words, such as "12 s (8%)" or "about 12 s (8%)".
     */
    saving: string;
    /**
     * The whole effect in words, such as "saves 12 s (8%)" or "costs 5 working days".
     */
    effect: string;
    /**
     * How the page applies it.
     */
    adjustment: Adjustment;
}

/**
 * A checked answer.
 */
export interface Answer {
    /**
     * The answer in the judge's format.
     */
    output: string;
    /**
     * For `plan`: a row for each task, in the order of the output. The other problems have none.
     */
    schedule: ScheduleRow[];
    /**
     * Whether it is proven optimal.
     */
    status: Status;
    /**
     * The score (`compile`) or makespan (`assign`, `plan`).
     */
    objective?: number;
    /**
     * A value that no answer can beat.
     */
    bound?: number;
    /**
     * The distance between objective and bound, as a share of the bound.
     */
    gap?: number;
    /**
     * For a plan with another objective: its makespan. Of two answers with one objective, the shorter is better.
     */
    makespan?: number;
    /**
     * Whether it is optimal, but a shorter schedule may be so too.
     */
    mayShorten?: boolean;
    /**
     * The search steps that were taken.
     */
    iterations: number;
    /**
     * What is odd about the input.
     */
    warnings: Diagnostic[];
}

/**
 * A command in a run that goes command by command. Step `i` covers the times from `i` to `i + 1`,
 * and the bars that cover that stretch show the state after it.
 */
export interface Step {
    /**
     * The command as typed.
     */
    title: string;
    /**
     * Its line in the input, from 1.
     */
    line: number;
    /**
     * The first and the last line that it gives in our output, if any.
     */
    outputLines: [number, number] | undefined;
    /**
     * One sentence on what it did, or on who blocked it.
     */
    note: string;
    /**
     * The tasks that the sentence is about.
     */
    tasks: TaskId[];
}

/**
 * A disk that holds the data of tasks.
 */
export type DiskId = number;

/**
 * A few sentences, with the view that goes with them. The view's fields are as in a scenario.
 */
export interface LessonStep {
    text: string;
    machines?: number;
    /**
     * The step's `whatIfs`, `capacities` and `delays`. Without it, the scenario's hold.
     */
    settings?: Settings;
    case?: number;
    view?: string;
    selection?: string;
    controls?: Record<string, string>;
}

/**
 * A file format of `plan`.
 */
export type InputFormat = "dot" | "model" | "pyjobshop" | "wfformat" | "psplib" | "progen" | "jobshop" | "flowshop" | "openshop" | "flexible" | "patterson" | "stg" | "table" | "mspdi" | "gan" | "mermaid" | "jira" | "asana";

/**
 * A file of the window, or an earlier file that one of them depends on.
 */
export type LocalId = number;

/**
 * A file, or the name of a phony target.
 */
export type PathId = number;

/**
 * A gap on a lane, with the picked step taken out.
 */
export interface Place {
    lane: number;
    /**
     * How many of the lane's steps come before it.
     */
    position: number;
    /**
     * The step gets its resources before those that start at this time or later.
     */
    time: number;
    /**
     * Where the gap ends. The last of a lane has no end.
     */
    until?: number | undefined;
    isAllowed: boolean;
}

/**
 * A headline figure, such as "Makespan: 120".
 */
export interface Fact {
    label: string;
    value: string;
    /**
     * A caveat to show with it.
     */
    note: string | undefined;
}

/**
 * A job that ends after its due date.
 */
export interface LateJob {
    /**
     * As the input calls it.
     */
    name: string;
    /**
     * When it is due.
     */
    due: number;
    /**
     * When its last task ends.
     */
    end: number;
    /**
     * By how many working days it is late, if the plan has dates.
     */
    days: number | undefined;
}

/**
 * A message about a place in a text.
 */
export interface Diagnostic {
    /**
     * What is wrong, without the place.
     */
    message: string;
    /**
     * The line, from 1.
     */
    line: number;
    /**
     * The column in characters, from 1.
     */
    column: number;
    /**
     * How many characters of that line are meant; 0 where something is missing.
     */
    length: number;
    /**
     * The line around the place, and a second line with carets under it.
     */
    excerpt: string;
}

/**
 * A moment that matters to a task, such as its deadline. It may lie past the end of the axis.
 */
export interface Marker {
    task: TaskId;
    time: number;
    style: Style;
    label: string;
    /**
     * Where the timeline has a calendar. It may lie before the start.
     */
    date?: number;
}

/**
 * A node of a graph: a package, component, file or task.
 */
export type TaskId = number;

/**
 * A number in the model's unit; or a date such as `2027-03-01T08:00`, or an elapsed time such as `7 edays`.
 */
export type Time = number | string;

/**
 * A part of a bar, from the end of the part before it.
 */
export interface Phase {
    style: Style;
    end: number;
}

/**
 * A plan: tasks, what they wait for, and the machines, resources and people that they need.
 */
export interface Model {
    /**
     * The version of the format.
     */
    topolaneModel: number;
    tasks: Task[];
    /**
     * What every time is in.
     */
    unit?: TimeUnit | undefined;
    /**
     * The hours of a working day; 8 if absent.
     */
    hoursPerDay?: number | undefined;
    /**
     * The date on which the plan starts, such as `2027-03-01`. With it, times count working time.
     */
    start?: string | undefined;
    /**
     * Such as `mon-sat` or `mon-thu 9-17, fri 9-13`; Monday to Friday if absent.
     */
    workdays?: string | undefined;
    /**
     * Each is a date, or two as in `2027-12-24..2027-12-26`.
     */
    holidays?: string[];
    /**
     * Days with hours of their own, as in `2027-03-06 08:00-12:00`.
     */
    specialDays?: string[];
    /**
     * The weeks and the leave of people, of machines, and of the tasks that name them.
     */
    calendars?: Calendar[];
    /**
     * Whether work that is done and has no dates lies before the start. Otherwise it is laid out from there.
     */
    doneBeforeStart?: boolean;
    /**
     * The number of identical machines. Without this and `machines`, they are unlimited.
     */
    machineCount?: number | undefined;
    /**
     * Machines that have names. One with a capacity above 1 is a pool.
     */
    machines?: Resource[];
    /**
     * What tasks share while they run. A person is a resource of capacity 1.
     */
    resources?: Resource[];
    /**
     * Whether the resources are people, so that the plan is shown as a project.
     */
    hasPeople?: boolean;
    /**
     * Sets of tasks that are done when the last of them is. Without any, the objective counts each task.
     */
    jobs?: Job[];
    /**
     * Set-up times between pairs of tasks. They add to those by family.
     */
    setups?: SetupTime[];
    /**
     * What to keep low. If absent it is the tardiness where there are due dates, and else the makespan.
     */
    objective?: Weights | undefined;
    /**
     * Every machine takes the jobs in the same order.
     */
    sameOrder?: boolean;
    /**
     * A job's tasks follow each other without a wait. Without jobs, all linked tasks do.
     */
    noWait?: boolean;
    /**
     * A task that takes no time still has a place on its machine, and starts in no break.
     */
    instantsCount?: boolean;
    /**
     * The names of points in time that links may join. A schedule leaves them out.
     */
    junctions?: string[];
    links?: Link[];
    /**
     * Every task in the order in which it is shown, among its summaries. It does not change a schedule.
     */
    outline?: Row[];
    /**
     * A run that really took place.
     */
    recorded?: Recorded | undefined;
    /**
     * It is there if the plan was extracted from a build.
     */
    build?: Build | undefined;
}

/**
 * A problem's description for users, with its parser and generator.
 */
export interface About {
    /**
     * Such as "Software installation".
     */
    title: string;
    /**
     * The contest that it comes from.
     */
    origin: string;
    /**
     * Two or three sentences.
     */
    summary: string;
    /**
     * Short lines of plain text.
     */
    inputFormat: string;
    outputFormat: string;
    sampleInput: string;
    sampleOutput: string;
    goal: Goal;
    /**
     * What the objective is called, such as "makespan".
     */
    objective: string;
    /**
     * Whether an output describes a schedule, so that anybody's can be drawn.
     */
    drawsOutputs: boolean;
    /**
     * Whether the format is so loose that an input is only taken for it when no other problem fits.
     */
    loose: boolean;
    /**
     * The names of the generator's shapes. The first is the plain one.
     */
    shapes: string[];
    /**
     * The generator's largest size, in tasks or commands. The smallest is 1.
     */
    maxSize: number;
}

/**
 * A program's source text. Names are plain strings, so that a language of a later release cannot stop
 * the scenario from opening.
 */
export interface SharedProgram {
    code: string;
    /**
     * Without it, the language is recognised from the code.
     */
    language?: string;
    /**
     * The C++ standard, such as `c++17`.
     */
    standard?: string;
    /**
     * The inputs that the stress test tries before generated ones.
     */
    savedInputs?: string[];
}

/**
 * A role in the palette. The legend says what it means in this picture.
 */
export type Style = "main" | "minor" | "good" | "missed" | "lead" | "trail";

/**
 * A schedule as the editor shows it.
 */
export interface Editable {
    timeline: Timeline;
    /**
     * The tasks that have no bar and can be placed now, and those that need others first.
     */
    ready: TaskId[];
    waiting: TaskId[];
    /**
     * Whether a task may have several bars, or none.
     */
    allowsCopies: boolean;
    disks: string[];
    /**
     * Each task's disk, where there are disks.
     */
    diskOf: number[];
    /**
     * Each task's modes, by number and in words, where some task has several on one lane.
     */
    modes?: [number, string][][];
}

/**
 * A summary if the next row has a higher level, and else a task.
 */
export interface Row {
    name: string;
    /**
     * From 1.
     */
    level: number;
    /**
     * Those into it that have a summary at one end. The model's `links` make them hold.
     */
    links?: RowLink[];
    /**
     * The dates that its file shows for a summary.
     */
    startDate?: string | undefined;
    endDate?: string | undefined;
}

/**
 * A task or a summary. Its moments are dates where the axis has a calendar, and else times.
 */
export interface OutlineRow {
    name: string;
    /**
     * The index of its summary.
     */
    parent: number | undefined;
    /**
     * A summary has none.
     */
    task: TaskId | undefined;
    /**
     * The whole duration of a task, as a number and in words. That of a milestone is 0.
     */
    work: number;
    duration: string;
    /**
     * The same with the what-ifs, where they change it.
     */
    changed?: string;
    /**
     * The share that is done, from 0 to 1.
     */
    done: number;
    /**
     * Who does it, as indices of the timeline's resources and in words.
     */
    people: number[];
    who: string;
    /**
     * The start and the end that the file shows.
     */
    inFile: [number, number] | undefined;
    /**
     * How late it could end in this schedule, if it has float.
     */
    latestEnd: number | undefined;
    /**
     * Whether it is still to be done, and has no float.
     */
    isCritical: boolean;
    /**
     * Its deadline, as an index of the timeline's markers.
     */
    marker: number | undefined;
}

/**
 * A textbook rule that builds a schedule for `plan`.
 */
export type Rule = "input-order" | "shortest-first" | "longest-first" | "most-work-remaining" | "critical-path" | "heft" | "edd" | "wspt" | "atc" | "moore-hodgson" | "johnson" | "neh";

/**
 * A textbook rule, and how it does on the input.
 */
export interface RuleResult {
    name: string;
    title: string;
    /**
     * Absent if the input is too large for the rule.
     */
    makespan: number | undefined;
    /**
     * The value of its schedule if that is valid, and else the first constraint that it breaks.
     */
    objective: number | undefined;
    fault: string | undefined;
}

/**
 * A unit of time. Days, weeks and months are working time.
 */
export type TimeUnit = "ns" | "us" | "ms" | "s" | "min" | "h" | "d" | "w" | "mo";

/**
 * A warning, or a hint at the cause of a failure.
 */
export interface Note {
    /**
     * Branch on this, not on the message.
     */
    code: NoteCode;
    /**
     * Lower case and without a full stop. It names no flag and no control of the page.
     */
    message: string;
}

/**
 * A what-if that the page can apply.
 */
export interface Offer {
    label: string;
    adjustment: Adjustment;
}

/**
 * An input that the program fails on.
 */
export interface Failure {
    /**
     * How the run ended. `Ok` means a wrong answer.
     */
    ending: Ending;
    /**
     * Where the input came from, before it was shrunk.
     */
    origin: Origin;
    /**
     * The smallest input found that fails.
     */
    input: string;
    /**
     * The program's output.
     */
    theirs: string;
    /**
     * Our answer.
     */
    ours: string;
    /**
     * What went wrong. A crash may add lines of the program's own.
     */
    reason: string;
    /**
     * The constraint that a wrong answer breaks.
     */
    violation: Violation | undefined;
    /**
     * The known misreadings that give the same output. It completes "The output matches …".
     */
    matches: string | undefined;
    /**
     * Likely causes.
     */
    hints: Note[];
    /**
     * Whether shrinking came to its end, and was not cut short.
     */
    shrunk: boolean;
}

/**
 * How a run differs from an earlier one. Times are in the schedule's unit.
 */
export interface RunComparison {
    /**
     * How long the earlier run took.
     */
    before: number;
    /**
     * How long this one took.
     */
    after: number;
    /**
     * Whether the two did the same work. If not, `text` says why, and no difference is listed.
     */
    comparable: boolean;
    /**
     * A few plain sentences on the lengths and the critical paths.
     */
    text: string;
    /**
     * The groups whose work changed most, by falling difference.
     */
    groups: Difference[];
    /**
     * The same for tasks.
     */
    tasks: Difference[];
    /**
     * The tasks that are on the critical path only now.
     */
    joined: string[];
    /**
     * The tasks that were on it only before.
     */
    left: string[];
    /**
     * For the earlier run and for this one: how many tasks ran on average, in equal stretches of the longer's length.
     * A list is empty if its run has no starts.
     */
    busy: number[][];
}

/**
 * How a run ended.
 */
export type Ending = "ok" | "timeLimit" | "memoryLimit" | "outputLimit" | "stackOverflow" | "crash" | "undefinedBehaviour";

/**
 * How a stress test runs. Start from `StressOptions::default()` and set fields.
 */
export interface StressOptions {
    /**
     * Inputs to try after the sample, whatever the budget. One that cannot be used brings a warning.
     */
    savedInputs?: string[];
    /**
     * Whether to go on after a failure, and shrink one input for each distinct failure.
     */
    keepGoing?: boolean;
    /**
     * The memory that a run may hold, in units of 2^20 bytes.
     */
    memoryMb?: number | undefined;
    /**
     * Whether every time-out is a failure. Otherwise it is only a warning on many generated cases together,
     * and on a large input where the statement sets no time limit.
     */
    enforceTimeLimit?: boolean;
    /**
     * How many inputs to try.
     */
    runs?: number | undefined;
    /**
     * How long to look for failures, shrinking aside. Without this and `runs` it is 10 seconds.
     */
    timeMs?: number | undefined;
    /**
     * How long to shrink each failure; 8 seconds if absent.
     */
    shrinkMs?: number | undefined;
    /**
     * The program's text. It only serves for hints.
     */
    source?: string;
}

/**
 * How an input was read, and what in it the settings can change.
 */
export interface Reading {
    /**
     * The name of the file format.
     */
    format: string;
    /**
     * Whether the file has communication delays, read or not.
     */
    hasDelays: boolean;
    resources: Capacity[];
    /**
     * Only those with names.
     */
    machines: Capacity[];
    /**
     * Whether it is the plan of a build, whose names are paths or packages.
     */
    isBuild: boolean;
    /**
     * Whether its durations are the means of three-point estimates.
     */
    hasEstimates: boolean;
    /**
     * Whether it has jobs or due dates, so that objectives other than the makespan say something.
     */
    hasJobs: boolean;
    /**
     * Whether it has an outline, dates or people, and is no build or shop.
     */
    isProject: boolean;
    calendar: CalendarReading | undefined;
}

/**
 * How full something is, such as a disk. An invalid answer may overfill it.
 */
export interface Meter {
    label: string;
    used: number;
    capacity: number;
}

/**
 * How long a machine is set up when `to` follows `from` directly.
 */
export interface SetupTime {
    from: string;
    to: string;
    duration: number;
    /**
     * Every named machine, if absent.
     */
    machine?: string | undefined;
}

/**
 * How long a plan takes, what limits it, and what to change. Times are in the schedule's unit.
 */
export interface Report {
    /**
     * How many tasks there are.
     */
    tasks: number;
    /**
     * Such as `seconds` or `days`, if the input says.
     */
    unit: string | undefined;
    /**
     * How many identical machines there are. It is absent if they are unlimited or have names.
     */
    machines: number | undefined;
    /**
     * The sum of the durations.
     */
    work: number;
    /**
     * The length of the longest chain of dependencies.
     */
    criticalPath: number;
    /**
     * The length of the best schedule that was found.
     */
    makespan: number;
    /**
     * The date on which it ends, as in `2027-03-12T17:00`, if the plan has dates.
     */
    finish: string | undefined;
    /**
     * For a project: how long it would take if nobody had to wait for anybody.
     */
    unlevelled: number | undefined;
    /**
     * The odds, if the plan has three-point estimates or a spread was given.
     */
    risk: Risk | undefined;
    /**
     * What is minimised, such as `makespan` or `tardiness`.
     */
    objective: string;
    /**
     * The objective's value in that schedule.
     */
    value: number;
    /**
     * No schedule has a lower value.
     */
    bound: number;
    /**
     * How long the run took that the input records.
     */
    recorded: number | undefined;
    /**
     * `failed` or `unfinished`, if that run is not one of the whole build.
     */
    shortfall: string | undefined;
    /**
     * For a build: how long its own tool would take, on these machines.
     */
    predicted: number | undefined;
    /**
     * How the recorded run differs from an earlier one, if that was given.
     */
    against: RunComparison | undefined;
    /**
     * The jobs that end after their due dates, those that weigh most first.
     */
    late: LateJob[];
    /**
     * What limits the value most, such as `criticalPath`, `machines`, `resource`, `setups` or `releases`.
     */
    limit: string;
    /**
     * The named machines and resources that limit it most: one, or several that do so equally or only together.
     */
    limitedBy: string[];
    /**
     * By falling work.
     */
    groups: Group[];
    /**
     * In the order in which to read them.
     */
    findings: Finding[];
    /**
     * What was skipped, guessed or is missing in the input.
     */
    warnings: Diagnostic[];
}

/**
 * How much is known about an answer.
 */
export type Status = "optimal" | "feasible";

/**
 * How much of a resource is in use over time. An invalid answer may pass the capacity.
 */
export interface ResourceUse {
    name: string;
    capacity: number;
    /**
     * The times at which the load changes, rising. Before the first it is 0.
     */
    times: number[];
    /**
     * The load from each of those times on. The last is 0.
     */
    loads: number[];
    /**
     * The start and end of each time in which it does not work. They rise, and do not touch.
     */
    breaks?: [number, number][];
}

/**
 * How their answer compares with ours, from the closest to the most wrong.
 */
export type Grade = "identical" | "whitespace" | "equallyGood" | "better" | "worse" | "invalid";

/**
 * How to solve or check. What does not apply to a call is ignored. In Rust, start from `Options::default()`
 * and set fields.
 */
export interface Options {
    /**
     * For `depend`; recognised from the input if absent.
     */
    dialect?: Dialect | undefined;
    /**
     * For `plan`: the number of machines, or unlimited, which is `Options::UNLIMITED` in Rust and `Infinity` in
     * JavaScript. If absent it is what the input says, such as the jobs of a build, and else unlimited. It has no
     * effect on an input that names its machines.
     */
    machines?: number | undefined;
    /**
     * For `plan`: an arrow in DOT points at the dependency, not away from it.
     */
    reverse?: boolean;
    /**
     * For `plan`: the size of each resource, or the number of machines that share a name.
     */
    capacities?: Record<string, number>;
    /**
     * For `plan`: read communication delays, such as the weights of edges in DOT.
     */
    delays?: boolean;
    /**
     * For `plan`: what to keep low. If absent it is what the input says, else the tardiness where there are due
     * dates, and else the makespan.
     */
    objective?: Objective | undefined;
    /**
     * For `plan`: every machine takes the jobs in the same order.
     */
    sameOrder?: boolean;
    /**
     * For `plan`: a job's tasks follow each other without a wait. Without jobs, all linked tasks do.
     */
    noWait?: boolean;
    /**
     * For `plan`: the file format; recognised from the input if absent.
     */
    inputFormat?: InputFormat | (string & {});
    /**
     * For `plan`: the header or the number of a table's column, by its role, such as `duration`. Several go one on
     * a line, and an empty header takes a role away.
     */
    columns?: Record<string, string>;
    /**
     * For `plan`: the reading of what is ambiguous, by the name of the doubt, such as `h:mm` for `clock`.
     */
    assume?: Record<string, string>;
    /**
     * For `plan`: the unit of the schedule's times, and of bare numbers unless the input says. If absent it is the
     * input's own.
     */
    unit?: TimeUnit | (string & {});
    /**
     * For `plan`: the hours in a day, where durations mix the two. If absent it is 8. A week has 5 days, or 7 of
     * 24 hours.
     */
    hoursPerDay?: number | undefined;
    /**
     * For `plan`: the date on which the plan starts, such as `2027-03-01`. If absent it is what the input says.
     */
    start?: string | undefined;
    /**
     * For `plan`: the working days, and their hours if wanted, such as `mon-sat` or `mon-thu 9-17, fri 9-13`. If
     * absent they are what the input says, and else Monday to Friday.
     */
    workdays?: string | undefined;
    /**
     * For `plan`: the days without work, beside those of the input, such as `2027-12-24..2027-12-26`.
     */
    holidays?: string[];
    /**
     * For `plan`: the leave of people, beside that of the input, such as `Surveyor=2027-04-05..2027-04-09`.
     */
    away?: string[];
    /**
     * For `report`: by how many percent a duration without a three-point estimate may be off.
     */
    spread?: number | undefined;
    /**
     * Only the playground sets these: changes to a plan's model, in the order in which they were made.
     */
    whatIfs?: WhatIf[];
    /**
     * For `report`: an earlier run to compare with, as an input of `plan` such as `extract` gives. It does not
     * apply to an input that records no run.
     */
    against?: string | undefined;
    /**
     * The time for the whole call, reading included. Without this and `iterations` it is 5 seconds.
     */
    timeLimitMs?: number;
    /**
     * The number of search steps. With one thread and no time limit, a seed then gives one answer everywhere.
     */
    iterations?: number | bigint;
    /**
     * Seeds the search and the generators.
     */
    seed?: number | bigint;
    /**
     * How many searches run side by side; one if absent. JavaScript always has one.
     */
    threads?: number | undefined;
    /**
     * An answer to start from. The result is never worse.
     */
    from?: string | undefined;
    /**
     * For `plan`: a textbook rule whose schedule is the answer, in place of a search.
     */
    rule?: Rule | (string & {});
    /**
     * For `generate`: about how many tasks or commands; 10 if absent.
     */
    size?: number | undefined;
    /**
     * For `generate`: the kind of input; chosen by the seed if absent.
     */
    shape?: string | undefined;
    /**
     * For `check` and the stress test: white space that a strict judge rejects is a violation, not a warning.
     */
    strict?: boolean;
}

/**
 * It names what it changes, so that it outlasts edits of the input.
 */
export type WhatIf = { kind: "fasterTask"; task: string } | { kind: "fasterGroup"; group: string } | { kind: "cut"; from: string; to: string } | { kind: "cutParts"; from: string; to: string } | { kind: "earlierRelease"; job: string; by: string } | { kind: "laterDue"; job: string; by: string } | { kind: "anotherMachine"; machine: string } | { kind: "lateTask"; task: string } | { kind: "away"; who: string; when: string } | { kind: "noSetups" } | { kind: "noBreaks" };

/**
 * One answer to the question of an [`Error`](crate::Error). [`Options::choose`](crate::Options::choose) gives it.
 */
export interface Choice {
    /**
     * A few words, as for a button.
     */
    label: string;
    /**
     * The arguments to add on the command line.
     */
    flags: string[];
    /**
     * The settings that the question came with, and the answer.
     */
    options: Settings;
}

/**
 * One case's graph.
 */
export interface GraphView {
    graph: Graph;
    /**
     * Three numbers each: from, to and kind.
     */
    edges: Uint32Array;
}

/**
 * One of `RawSide::times`.
 */
export type TimeId = number;

/**
 * One of the independent cases of an input.
 */
export interface Case {
    /**
     * Its first line in the input, from 1.
     */
    line: number;
    /**
     * Such as "9 packages, 2 machines".
     */
    summary: string;
    /**
     * The number of machines, where it can be changed: by an `Edit`, or for `plan` in the settings.
     */
    machines: number | undefined;
    /**
     * The dialect that it was read in, where the problem has several.
     */
    dialect: Dialect | undefined;
}

/**
 * One of the problems that Topolane solves.
 */
export type Problem = "install" | "depend" | "partition" | "compile" | "assign" | "plan";

/**
 * One of the two is there.
 */
export interface MoveResult {
    moved: Moved | undefined;
    /**
     * Why the move cannot be made.
     */
    refusal: string | undefined;
}

/**
 * One of the ways to do a task, as the file lists them. It has demands of its own, and a mode for each of its
 * machines. Either all modes of a task have one, or none has.
 */
export type Way = number;

/**
 * One row of a finding's table, in words.
 */
export interface Remark {
    /**
     * A task or a job.
     */
    label: string;
    /**
     * Such as "waits for Ann to finish Survey".
     */
    detail: string;
    /**
     * Such as "3 working days later".
     */
    figure: string;
}

/**
 * One run of a task. A task may have none, or several.
 */
export interface Bar {
    task: TaskId;
    /**
     * An index into the lanes.
     */
    lane: number;
    start: number;
    end: number;
    /**
     * When its dependencies would have let it start.
     */
    ready: number;
    style: Style;
    /**
     * Parts that cover the bar, each in its own style; none if it is of one piece.
     */
    phases?: Phase[];
    /**
     * The end of something that follows the bar without holding its lane, such as replication.
     */
    tail?: number;
    /**
     * The line of the output that it comes from, from 1.
     */
    line?: number;
    /**
     * A few words for the tooltip, beyond name, lane and times. May be empty.
     */
    detail: string;
    /**
     * One sentence on why it starts when it does.
     */
    why: string;
    /**
     * The index of the bar that held it up. Following these gives the chain behind it, and never loops.
     */
    cause: number | undefined;
    /**
     * The constraint that it breaks.
     */
    fault?: string;
    /**
     * An index into the groups, which decides its colour.
     */
    group?: number;
    /**
     * The length of the set-up before it on its lane.
     */
    setup?: number;
    /**
     * For how long it pauses over breaks.
     */
    paused?: number;
    /**
     * The earliest due date of its jobs.
     */
    due?: number;
    /**
     * The number of its mode among its task's, from 1, where the lane does not tell it.
     */
    mode?: number;
    dates?: BarDates;
}

/**
 * One run of the program.
 */
export interface Outcome {
    /**
     * How it ended.
     */
    ending: Ending;
    /**
     * What it wrote, even if it did not end normally.
     */
    output: string;
    /**
     * What it said as it crashed, or the limit that it passed.
     */
    detail: string;
    /**
     * How long it ran, if that was measured.
     */
    timeMs?: number | undefined;
    /**
     * The most memory that it held, if that was measured.
     */
    memoryBytes?: number | undefined;
}

/**
 * Something that runs tasks one at a time: a machine, server or region.
 */
export type MachineId = number;

/**
 * Something that tasks share while they run, such as a crew.
 */
export type ResourceId = number;

/**
 * Tasks of one kind, such as those of a build rule or of a summary task.
 */
export interface Group {
    /**
     * As the input calls it.
     */
    name: string;
    /**
     * How many tasks it has.
     */
    tasks: number;
    /**
     * The sum of their durations.
     */
    work: number;
}

/**
 * Tasks that are done when the last of them is.
 */
export interface Job {
    name: string;
    tasks: string[];
    /**
     * None of its tasks starts earlier, and its flow time counts from here.
     */
    release?: number | undefined;
    /**
     * None of its tasks ends later.
     */
    latestEnd?: number | undefined;
    /**
     * When it should end.
     */
    due?: Time | undefined;
    /**
     * How much it counts in the objective; 1 if absent.
     */
    weight?: number | undefined;
}

/**
 * Tells apart the modes that a task has on one machine, and names what they need of their own. The default, 0,
 * needs nothing. Any other belongs to one task.
 */
export type Variant = number;

/**
 * The answer to one question.
 */
export interface Finding {
    /**
     * Such as `limit`, `late`, `stoppages`, `machines`, `capacities`, `groups`, `tasks` or `order`.
     */
    topic: string;
    /**
     * A few words above it.
     */
    heading: string;
    /**
     * A few plain sentences.
     */
    text: string;
    /**
     * The tasks or deadlines that the sentences are about.
     */
    rows: Remark[];
    /**
     * What was tried. Each lowers the value, but for a project's setbacks.
     */
    changes: Change[];
}

/**
 * The calendar of a plan that has dates, in the notation of the settings.
 */
export interface CalendarReading {
    start: string;
    /**
     * The hours of each day, from Monday. Those of a day off are empty.
     */
    week: string[];
    holidays: string[];
    away: string[];
}

/**
 * The chance of something about a task or a job.
 */
export interface Chance {
    /**
     * As the input calls it.
     */
    name: string;
    /**
     * From 0 to 1.
     */
    chance: number;
}

/**
 * The changes with some context. It has no rows when nothing differs.
 */
export interface Diff {
    rows: DiffRow[];
    /**
     * Lines that differ, listed or not. A line and the one in its place count once.
     */
    changedLines: number;
}

/**
 * The dates by which 50%, 80% and 95% of the runs have ended, as in `2027-03-12T17:00`.
 */
export interface RiskDates {
    p50: string;
    p80: string;
    p95: string;
}

/**
 * The dates of a bar. Those of work that has begun reach back before its start.
 */
export interface BarDates {
    start: number;
    end: number;
    /**
     * The same in words.
     */
    from: string;
    until: string;
    /**
     * The working days from the plan's start to each.
     */
    days: [number, number];
    /**
     * The working days between them on which it pauses.
     */
    paused?: number;
}

/**
 * The earlier run's chart, in the terms of the session's own graph.
 */
export interface EarlierRun {
    timeline: Timeline;
    /**
     * The tasks that only it has. Their numbers follow those of the graph's nodes.
     */
    gone: Node[];
}

/**
 * The odds of a schedule whose durations are uncertain. Times are in the schedule's unit, and chances from 0 to 1.
 */
export interface Risk {
    /**
     * How many runs were simulated.
     */
    runs: number;
    /**
     * Half of them have ended by then.
     */
    p50: number;
    /**
     * The same for 80%.
     */
    p80: number;
    /**
     * The same for 95%.
     */
    p95: number;
    /**
     * The three as dates, if the plan has dates.
     */
    dates: RiskDates | undefined;
    /**
     * The chance of ending no later than planned.
     */
    onTime: number;
    /**
     * The chance of meeting each deadline.
     */
    deadlines: Chance[];
    /**
     * The chance that a task is on a chain that sets the end, for those that ever were. The likeliest come first.
     */
    critical: Chance[];
    /**
     * The time by which 0%, 1% and so on to 100% of the runs have ended.
     */
    percentiles: number[];
    /**
     * The planned end, P50, P80 and P95 in words.
     */
    labels: string[];
}

/**
 * The options that say how an input is read. Links and drafts store them.
 */
export interface Settings {
    dialect?: Dialect | undefined;
    machines?: number | undefined;
    reverse?: boolean;
    capacities?: Record<string, number>;
    delays?: boolean;
    objective?: Objective | undefined;
    sameOrder?: boolean;
    noWait?: boolean;
    inputFormat?: InputFormat | (string & {});
    columns?: Record<string, string>;
    assume?: Record<string, string>;
    unit?: TimeUnit | (string & {});
    hoursPerDay?: number | undefined;
    start?: string | undefined;
    workdays?: string | undefined;
    holidays?: string[];
    away?: string[];
    spread?: number | undefined;
    whatIfs?: WhatIf[];
    against?: string | undefined;
}

/**
 * The page hides our answer until it is asked for.
 */
export interface Challenge {
    /**
     * The makespan, score or average to beat.
     */
    target: number;
}

/**
 * The schedule after a move.
 */
export interface Moved {
    output: string;
    /**
     * Of the tasks that are placed.
     */
    objective: number;
    /**
     * A deadline, a longest wait, a budget or the order of jobs that the schedule then breaks.
     */
    fault: string | undefined;
    /**
     * The moved step's line among the steps, its lane, its start and its end.
     */
    step: [number, number, number, number] | undefined;
}

/**
 * The start or the end of one task, which comes no later than the start or the end of another.
 */
export interface Link {
    from: string;
    to: string;
    /**
     * Which end of `from` and which of `to`, each its start or its finish; `FS` if absent.
     */
    kind?: "FS" | "SS" | "FF" | "SF";
    /**
     * The least time between the two. It may be negative.
     */
    lag?: Time;
    /**
     * The longest time between the two.
     */
    maxLag?: number | undefined;
    /**
     * Added to the lag if the two tasks run on different machines.
     */
    delay?: number;
    /**
     * Whether it was chosen among several links of which any one would do, so that a bound may not rest on it.
     */
    chosen?: boolean;
    /**
     * Whether it stands for a wait in a build's recorded run, and no file gave it.
     */
    inferred?: boolean;
    /**
     * In a build, the part that did not run and that it passes through. It is empty if there are several ways.
     */
    through?: string | undefined;
    /**
     * Whether it stands for a link of a summary in the outline.
     */
    ofSummary?: boolean;
}

/**
 * The state of a running search, for progress displays.
 */
export interface Progress {
    running: boolean;
    objective: number | undefined;
    bound: number | undefined;
    /**
     * As in an answer.
     */
    makespan: number | undefined;
    /**
     * Whether no answer is better, nor wins a tie.
     */
    optimal: boolean;
    iterations: number;
    /**
     * The share of the budget that is used, from 0 to 1.
     */
    used: number;
}

/**
 * The sums of the objectives over the inputs that passed. Boundary inputs would dominate, and are left out.
 */
export interface Scores {
    /**
     * The program's sum.
     */
    theirs: number;
    /**
     * The sum of a short search of ours.
     */
    ours: number;
    /**
     * What is summed, such as "makespan". It is "objective" where the inputs differ in that.
     */
    objective: string;
}

/**
 * The time of a task, or the work of a group, in two runs.
 */
export interface Difference {
    /**
     * As the input calls it.
     */
    name: string;
    /**
     * It is absent if it did not run then.
     */
    before: number | undefined;
    /**
     * It is absent if it did not run now.
     */
    after: number | undefined;
    /**
     * Both in words, such as "3 s → 2 s".
     */
    detail: string;
    /**
     * The difference in words, such as "1 s less".
     */
    change: string;
}

/**
 * The two halves of a sample that was pasted whole.
 */
export interface Pasted {
    input: string;
    output: string;
}

/**
 * The two wordings of `depend`.
 */
export type Dialect = "czech" | "english";

/**
 * The verdict on an output for a test pack.
 */
export interface PackResult {
    cases: number;
    /**
     * How many of the cases are wrong.
     */
    wrong: number;
    /**
     * The first constraint that is broken, with its line in the whole output.
     */
    violation: Violation | undefined;
    warnings: Note[];
    firstWrong: WrongCase | undefined;
    /**
     * Whether the output ends at the first wrong case, as when the program crashed and its buffer was lost.
     */
    isCutShort: boolean;
    /**
     * The dialect of the output, if it is not that of the pack. Then no case is taken out.
     */
    otherDialect: Dialect | undefined;
}

/**
 * The verdict on one case.
 */
export interface CaseVerdict {
    /**
     * Whether the case's answer is right.
     */
    accepted: boolean;
    /**
     * The value of a valid schedule. A `partition` schedule can be valid, and rejected as not optimal.
     */
    objective?: number;
    /**
     * The first constraint that is broken.
     */
    violation?: Violation;
    /**
     * The known misreadings of the statement that give this very output for the whole case.
     * It completes the sentence "The output matches …".
     */
    matches?: string;
    /**
     * The first and last line of the case in the output, from 1.
     */
    lines?: [number, number];
}

/**
 * The weight of each term of a sum. Each is 0 if absent.
 */
export interface Weights {
    makespan?: number;
    tardiness?: number;
    maxTardiness?: number;
    lateJobs?: number;
    flowTime?: number;
    setupTime?: number;
}

/**
 * What a contest's judge allows for one run.
 */
export interface Limits {
    /**
     * The judge's name, such as "Codeforces".
     */
    judge: string;
    /**
     * The time limit in milliseconds.
     */
    timeMs: number;
    /**
     * The memory limit in units of 2^20 bytes, if the judge states one.
     */
    memoryMb: number | undefined;
}

/**
 * What a note is about.
 */
export type NoteCode = "whiteSpace" | "firstEnd" | "keepsState" | "severalCases" | "emptyAnswer" | "unusableInput" | "overContestLimit" | "boundariesNotReached" | "opensFile" | "noOutput" | "deepRecursion" | "otherDialect" | "largeInput" | "switchedDialect";

/**
 * What a schedule of `plan` should keep low. All but the first count jobs, each by its weight, or tasks where there
 * are no jobs.
 */
export type Objective = "makespan" | "tardiness" | "max-tardiness" | "late-jobs" | "flow-time";

/**
 * What a stress test has found so far.
 */
export interface StressReport {
    /**
     * What the test is doing.
     */
    phase: StressPhase;
    /**
     * The inputs that passed.
     */
    passed: number;
    /**
     * The inputs that failed, counting those that repeat a known failure.
     */
    failed: number;
    /**
     * All runs of the program.
     */
    runs: number;
    /**
     * The runs on smaller forms of a failing input.
     */
    shrinkRuns: number;
    /**
     * The time of the slowest run, if any was measured.
     */
    slowestMs: number | undefined;
    /**
     * The most memory that a run held, if any was measured.
     */
    peakMemoryBytes: number | undefined;
    /**
     * The contest's limits, where it has any.
     */
    limits: Limits | undefined;
    /**
     * For a problem with a search.
     */
    scores: Scores | undefined;
    /**
     * What is no failure, but worth knowing. Each code comes once.
     */
    warnings: Note[];
    /**
     * The distinct failures. While the phase is `Shrinking`, the last one still changes.
     */
    failures: Failure[];
}

/**
 * What a stress test is doing.
 */
export type StressPhase = "testing" | "shrinking" | "done";

/**
 * What a textbook rule makes of an input.
 */
export interface RuleSchedule {
    title: string;
    output: string;
    makespan: number;
    /**
     * The value of the schedule if it is valid, and else the first constraint that it breaks.
     */
    objective: number | undefined;
    fault: string | undefined;
    /**
     * If it was asked to explain: the timeline, and its bars in the order in which the rule chose them.
     */
    timeline: Timeline | undefined;
    order: number[];
}

/**
 * What is known about an input before it is solved.
 */
export interface Summary {
    /**
     * What this input's objective is called, in lower case, such as "makespan" or "tardiness". The makespan of a
     * project is its "duration".
     */
    objective: string;
    cases: Case[];
    warnings: Diagnostic[];
    pasted: Pasted | undefined;
    reading: Reading | undefined;
    /**
     * The user's answers to questions about the input, in words.
     */
    answers: string[];
    /**
     * The plan that was read in place of a build tool's file. The lines of cases and warnings are its lines.
     */
    extracted: string | undefined;
}

/**
 * What makes one answer better than another.
 */
export type Goal = "exact" | "minimize" | "maximize";

/**
 * When and where a task runs, in the input's own names and unit.
 */
export interface ScheduleRow {
    /**
     * The name of the task.
     */
    task: string;
    /**
     * The name of its machine or pool, or a number from 1 where machines are identical.
     */
    machine: string;
    /**
     * The number of its mode among its own, from 1, where the machine does not tell it.
     */
    mode?: number;
    /**
     * When it starts.
     */
    start: number;
    /**
     * When it ends.
     */
    end: number;
    /**
     * In a plan with dates, the one on which it starts, such as `2027-03-01T08:00`.
     */
    startDate?: string;
    /**
     * The one on which it ends.
     */
    endDate?: string;
}

/**
 * Where an input comes from.
 */
export type Origin = "sample" | "saved" | "generated" | "boundary";

/**
 * Where the times of an axis lie on the calendar.
 */
export interface CalendarAxis {
    /**
     * The start and the end of each stretch of work, in turn. They reach well past the bars on either side.
     */
    dates: number[];
    /**
     * The time at each of those dates. Between two dates it runs evenly.
     */
    times: number[];
    /**
     * The part of a day that holds all its work, in milliseconds from midnight.
     */
    hours: [number, number];
}

/**
 * Whether an output is right, and what it is worth.
 */
export interface Verdict {
    /**
     * Whether every case is right. For a problem with a score, any valid answer is.
     */
    accepted: boolean;
    /**
     * The score (`compile`), makespan (`assign`) or value of the objective (`plan`) of an accepted output.
     */
    objective?: number;
    /**
     * The first constraint that is broken.
     */
    violation?: Violation;
    /**
     * One for every case of the input.
     */
    cases: CaseVerdict[];
    /**
     * What is odd about the input.
     */
    warnings: Diagnostic[];
    /**
     * What was skipped in the output, and white space that a strict judge rejects.
     */
    outputWarnings: Diagnostic[];
}

export interface Assessment {
    grade: Grade;
    /**
     * The grade in words, such as "Valid but 12 worse".
     */
    headline: string;
}

export interface Axis {
    /**
     * Such as "minutes" or "command".
     */
    label: string;
    /**
     * The axis runs from 0 to here.
     */
    end: number;
    /**
     * Whether only whole values make sense as ticks.
     */
    whole: boolean;
    /**
     * Microseconds in one unit, for traces.
     */
    micros: number;
}

export interface Build {
    /**
     * `ninja`, `cargo`, `dbt` or `Turborepo`.
     */
    tool?: string | undefined;
    /**
     * How the tool chooses among the tasks that are ready. Each breaks the ties of those before it.
     */
    order?: string[];
    /**
     * Whether its files are known to lack dependencies.
     */
    partial?: boolean;
    /**
     * By how much the recorded run was longer than its replay.
     */
    overhead?: number;
    /**
     * `failed` or `unfinished`, if the recorded run is not one of the whole build.
     */
    shortfall?: string | undefined;
    /**
     * What wrote its build.ninja.
     */
    generator?: string | undefined;
    /**
     * How many tasks ran at once, if none waited for a job.
     */
    leastJobs?: number | undefined;
}

export interface Calendar {
    /**
     * That of a person or a machine, or else one that tasks give.
     */
    name: string;
    /**
     * The plan's, if absent.
     */
    workdays?: string | undefined;
    /**
     * Beside those of the plan.
     */
    holidays?: string[];
    specialDays?: string[];
    /**
     * Leave, over which tasks pause. Each is a date, or two, which may have times.
     */
    away?: string[];
}

export interface Capacity {
    name: string;
    capacity: number;
}

export interface Comparison {
    overall: Assessment;
    /**
     * One for every case.
     */
    cases: Assessment[];
    /**
     * The checker's findings on their output.
     */
    verdict: Verdict;
    diff: Diff;
}

export interface Curve {
    /**
     * What the values are of, such as "makespan".
     */
    objective: string;
    /**
     * By rising number of machines. A number for which no schedule was found has no point.
     */
    points: CurvePoint[];
    /**
     * Absent unless the objective is the makespan.
     */
    criticalPath: number | undefined;
    /**
     * The value on unlimited machines. A makespan is then the critical path, unless more holds the tasks up.
     */
    floor: number;
    /**
     * The fewest machines that come within 5% of the floor. It is one of the points.
     */
    enough: number;
}

export interface CurvePoint {
    machines: number;
    value: number;
    makespan: number;
    /**
     * No schedule on this many machines has a lower value.
     */
    bound: number;
    /**
     * The schedule in the judge's format, unless the graph is so large that it is better found again.
     */
    output: string | undefined;
}

export interface Demand {
    resource: string;
    /**
     * 1 if absent. Half of a person is 0.5.
     */
    amount?: number | undefined;
}

export interface DiffRow {
    kind: DiffKind;
    ourLine: number | undefined;
    theirLine: number | undefined;
    /**
     * In a strict diff this is the line as it stands, with its line end if it has one.
     */
    text: string;
}

export interface Entry {
    name: Problem;
    about: About;
}

export interface Graph {
    /**
     * A `TaskId` is an index into these.
     */
    nodes: Node[];
    /**
     * What the edge kinds 0, 1 and 2 mean here, for the legend. Kinds that are not used are empty or absent.
     */
    edgeLabels: string[];
}

export interface Guess {
    label: string;
    isRight: boolean;
    /**
     * What to tell someone who takes a wrong choice, or leaves out a right one.
     */
    correction: string;
}

export interface Hint {
    /**
     * The move in a sentence, or why there is none.
     */
    text: string;
    suggested: Move | undefined;
}

export interface Lane {
    name: string;
    /**
     * A few words, such as "power 2".
     */
    detail: string;
    /**
     * The graph's node that this lane stands for, if any.
     */
    node: TaskId | undefined;
    /**
     * The start and end of each time in which it does not work. They rise, and do not touch.
     */
    breaks?: [number, number][];
    /**
     * For a person in a plan with dates: the share of their own working time in which they are busy.
     */
    share?: number;
}

export interface Legend {
    style: Style;
    label: string;
}

export interface Lesson {
    title: string;
    steps: LessonStep[];
}

export interface Mode {
    /**
     * Any, if absent.
     */
    machine?: string | undefined;
    /**
     * The task's own, if absent.
     */
    duration?: number | undefined;
    /**
     * What the task holds in this mode, beside what it holds in all.
     */
    uses?: Demand[];
    /**
     * What a schedule calls it; its place in the list, from 1, if absent.
     */
    number?: number | undefined;
}

export interface Move {
    pick: PickedStep;
    kind: MoveKind;
}

export interface Node {
    name: string;
    /**
     * What outputs and exports call it, if not by its name.
     */
    id?: string;
    /**
     * An index into the timeline's groups.
     */
    group?: number;
    kind: NodeKind;
    /**
     * The line of the input that describes it, from 1.
     */
    line: number;
    /**
     * A few words for its box and tooltip, such as "3 min".
     */
    detail: string;
    /**
     * How long it runs, where the input alone says so.
     */
    duration: number | undefined;
}

export interface Outline {
    /**
     * Those under a summary come straight after it.
     */
    rows: OutlineRow[];
    /**
     * The two rows of each link, and whether it ties the end of the first, and the end of the second.
     */
    links: [number, number, boolean, boolean][];
    /**
     * Whether the lanes are machines. Otherwise they are people.
     */
    hasMachines: boolean;
}

export interface Preview {
    columns: PreviewColumn[];
    /**
     * The names of all roles.
     */
    roles: string[];
    /**
     * Those that several columns may have.
     */
    sharedRoles: string[];
}

export interface PreviewColumn {
    title: string;
    /**
     * What a choice calls it: its header, or its number where that is not unique.
     */
    key: string;
    role: string;
    cells: string[];
}

export interface Question {
    /**
     * How many questions the case has.
     */
    count: number;
    prompt: string;
    /**
     * Whether any number of the choices may be right. Otherwise one is.
     */
    isMultiple: boolean;
    choices: Guess[];
    /**
     * Why the right answer is right.
     */
    why: string;
    /**
     * The run up to the question.
     */
    timeline: Timeline;
}

export interface Recorded {
    makespan: number;
    /**
     * How many tasks could run at once.
     */
    machineCount?: number | undefined;
}

export interface Redaction {
    scenario: Scenario;
    leftOut: string[];
}

export interface Resource {
    name: string;
    /**
     * 1 if absent. Somebody who works half the time has 0.5.
     */
    capacity?: number | undefined;
    /**
     * When it does not work: each from a start until an end.
     */
    breaks?: [number, number][];
    /**
     * Whether a resource is a budget: what a task takes of it does not come back.
     */
    usedUp?: boolean;
}

export interface RowLink {
    /**
     * The number of a row, from 1.
     */
    from: number;
    kind?: "FS" | "SS" | "FF" | "SF";
    lag?: Time;
}

export interface Scenario {
    problem: Problem;
    input: string;
    expected?: string;
    /**
     * Our answer as the sender saw it, since a timed search need not find it again.
     */
    answer?: string;
    settings?: Settings;
    /**
     * From 1.
     */
    case?: number;
    /**
     * The name of the page's open view.
     */
    view?: string;
    /**
     * The name of the selected task.
     */
    selection?: string;
    /**
     * The state of the page's other controls, by name. The page ignores names that it does not know.
     */
    controls?: Record<string, string>;
    /**
     * The sender's program for the stress test, if they chose to include it.
     */
    program?: SharedProgram;
    challenge?: Challenge;
    lesson?: Lesson;
}

export interface Table {
    title: string;
    /**
     * A sentence on how to read it.
     */
    caption: string;
    columns: string[];
    rows: TableRow[];
    /**
     * The columns from this one on depend on the answer. Two answers give tables with the same rows,
     * so the page sets these columns side by side, theirs against ours.
     */
    compareFrom: number | undefined;
}

export interface TableRow {
    /**
     * The task that a click on the row selects.
     */
    task: TaskId | undefined;
    cells: string[];
}

export interface Task {
    /**
     * No other task has it.
     */
    name: string;
    /**
     * It may be absent if every mode has its own.
     */
    duration?: Time | undefined;
    /**
     * The tasks that end before it starts.
     */
    dependsOn?: string[];
    /**
     * The ways to run it, of which one is chosen. Without any it may run on any machine.
     */
    modes?: Mode[];
    /**
     * What it holds from its start to its end.
     */
    uses?: Demand[];
    /**
     * It starts no earlier.
     */
    release?: Time | undefined;
    latestStart?: Time | undefined;
    earliestEnd?: Time | undefined;
    latestEnd?: Time | undefined;
    /**
     * When it should end. With this or a weight, it is a job of its own.
     */
    due?: Time | undefined;
    weight?: number | undefined;
    /**
     * It needs no set-up after a task of the same family.
     */
    family?: string | undefined;
    /**
     * How long its machine is set up before it.
     */
    setup?: number | undefined;
    /**
     * Whether it pauses over breaks. Otherwise it avoids them.
     */
    pauses?: boolean;
    /**
     * Every machine takes the lots in the same order.
     */
    lot?: string | undefined;
    /**
     * The report sums tasks up by it. It does not change a schedule.
     */
    group?: string | undefined;
    /**
     * Another name, which a schedule may use too.
     */
    id?: string | undefined;
    /**
     * What pictures and findings call it.
     */
    label?: string | undefined;
    /**
     * When it started in the recorded run.
     */
    recordedStart?: number | undefined;
    /**
     * Whether it is put off as far as the finish and the due dates allow.
     */
    asLateAsPossible?: boolean;
    /**
     * The share that is done, from 0 to 1.
     */
    complete?: number;
    /**
     * The optimistic, the most likely and the pessimistic duration, in the unit of its duration.
     */
    estimate?: [number, number, number] | undefined;
    /**
     * The name of the calendar that it keeps to.
     */
    calendar?: string | undefined;
    /**
     * The dates that its file shows. They only hold for work that has begun.
     */
    startDate?: string | undefined;
    endDate?: string | undefined;
}

export interface Timeline {
    axis: Axis;
    lanes: Lane[];
    /**
     * In any order.
     */
    bars: Bar[];
    /**
     * The indices of the bars on the critical path, last first.
     */
    critical: number[];
    legend: Legend[];
    /**
     * The names of the groups of bars, such as jobs.
     */
    groups: string[];
    resources: ResourceUse[];
    markers: Marker[];
    meters: Meter[];
    /**
     * Empty where time is continuous.
     */
    steps: Step[];
    facts: Fact[];
    tables: Table[];
    /**
     * Where the plan has dates.
     */
    calendar?: CalendarAxis;
    /**
     * Where the plan is a project.
     */
    outline?: Outline;
}

export interface WrongCase {
    /**
     * Its number in the pack, from 1.
     */
    case: number;
    /**
     * The case as an input of its own.
     */
    input: string;
    /**
     * Its part of the output, as it would be for that input.
     */
    theirs: string;
}

export type Adjustment = { machines: number } | { capacity: [string, number] } | { whatIf: WhatIf };

export type DiffKind = "same" | "ours" | "theirs" | "gap";

export type ExportFormat = "csv" | "dot" | "trace" | "tasks";

export type MoveKind = { to: Place } | { disk: number } | { mode: number } | "remove" | "clear";

export type NodeKind = "task" | "target" | "resource";


/**
 * A search that runs in slices, so that its worker can hear messages between them.
 */
export class Search {
    private constructor();
    free(): void;
    advance(slice_ms: number): Progress;
    /**
     * The best answer so far, checked.
     */
    answer(): Answer;
    /**
     * Offers another worker's answer. It is taken if it is better.
     */
    offer(output: string): void;
}

/**
 * A parsed input. Cases count from 0.
 */
export class Session {
    free(): void;
    check(output: string): Verdict;
    compare(ours: string, theirs: string, strict: boolean, is_own: boolean): Comparison;
    earlierRun(): EarlierRun | undefined;
    /**
     * The input with the edit made.
     */
    edit(edit: Edit): string;
    editable(_case: number, output: string): Editable;
    exportAs(format: ExportFormat, _case: number, output: string): string;
    graphView(_case: number): GraphView;
    hint(_case: number, output: string): Hint;
    /**
     * The JSON that the module of the writers takes.
     */
    levelled(output: string): string;
    losses(_case: number, ours: string, theirs: string): Table | undefined;
    makeMove(_case: number, output: string, wanted: Move): MoveResult;
    /**
     * `expected` only serves to notice that the two are swapped.
     */
    constructor(problem: Problem, input: string, options?: Options | null, expected?: string | null);
    places(_case: number, output: string, pick: PickedStep): Place[];
    question(_case: number, index: number): Question | undefined;
    recordedRun(): Timeline | undefined;
    /**
     * The report on an answer. It blocks for the whole budget at most.
     */
    report(output: string, bound: number, options?: Options | null): Report;
    ruleResults(): RuleResult[];
    ruleSchedule(name: string): RuleSchedule;
    /**
     * Builds a first answer. Searches that run side by side differ in `worker`.
     */
    search(options: Options | null | undefined, worker: number): Search;
    summary(): Summary;
    /**
     * The makespan against the number of machines, if the problem has that. It blocks for the whole budget.
     */
    sweep(options?: Options | null): Curve | undefined;
    timeline(_case: number, output: string): Timeline;
    /**
     * The what-ifs about a task of a project that starts at a time.
     */
    whatIfs(task: number, start: number): Offer[];
}

/**
 * A stress test. Ask for an input, run the program on it and record the outcome, until there is no input.
 */
export class Stress {
    free(): void;
    /**
     * Of the `options`, `size` is the largest size, `shape` the only shape, and `strict` rejects white space.
     */
    constructor(problem: Problem, options?: Options | null, stress?: StressOptions | null);
    /**
     * The input to run the program on, or nothing when the test is over.
     */
    nextInput(): string | undefined;
    /**
     * Takes the outcome of the run on the last input.
     */
    record(outcome: Outcome): void;
    /**
     * What has been found so far. While a failure is shrunk, this solves its input.
     */
    report(): StressReport;
    /**
     * A time limit that is enough for the run on the last input, while a failure is shrunk. It may be ignored.
     */
    timeLimitMs(): number | undefined;
}

export function __wbg_reset_state(): void;

/**
 * Judges anybody's output. A wrong output is a verdict; only bad input throws.
 */
export function check(problem: Problem, input: string | Frozen<Model>, output: string, options?: Options | null): Verdict;

/**
 * Judges an output for an input of many cases, and takes out the first wrong case.
 */
export function checkTestPack(problem: Problem, pack: string, output: string, options?: Options | null): PackResult;

/**
 * Opens a compressed or plain fragment.
 */
export function decodeLink(link: string): Scenario;

/**
 * Opens a scenario file.
 */
export function decodeScenario(text: string): Scenario;

/**
 * The dialect that a program's output or source is worded in, where the problem has several and the text tells.
 */
export function dialectOf(problem: Problem, text: string): Dialect | undefined;

/**
 * The compressed fragment, without its `#`.
 */
export function encodeLink(scenario: Scenario): string;

/**
 * The text of a scenario file.
 */
export function encodeScenario(scenario: Scenario): string;

/**
 * The plan in the files of one build, as an input of `plan`. They are recognised by content, in any order.
 */
export function extract(files: readonly { name: string; text: string }[]): string;

/**
 * The plan of the build in a folder. `read` gives the text at one of the `paths`, which are from the folder's top.
 */
export function extractFolder(paths: string[], read: (path: string) => string | undefined): string;

/**
 * A random input within the statement's ranges, from the options' `seed`, `size` and `shape`.
 */
export function generate(problem: Problem, options?: Options | null): string;

/**
 * Whether a build tool wrote this text, even if it makes no plan without the build's other files.
 */
export function isBuildFile(text: string): boolean;

/**
 * Whether two inputs of `plan` record different runs of one build.
 */
export function isOtherRun(earlier: string, later: string): boolean;

/**
 * Which of a workbook's sheets holds the plan. Undefined if its parts seem to be on several.
 */
export function likeliestSheet(sheets: string[]): number | undefined;

/**
 * The fields that give these settings in a plain link, each as `NAME=VALUE`.
 */
export function plainSettings(settings: Settings): string[];

/**
 * How a table is read, if the text is one. The top of the text is enough.
 */
export function preview(text: string, options?: Options | null): Preview | undefined;

/**
 * Every problem, in the picker's order.
 */
export function problems(): Entry[];

/**
 * The likely cause, if one run of a program shows a common programming mistake.
 */
export function programHint(source: string, outcome: Outcome): Note | undefined;

/**
 * The project table of an input, if that is the file of a project tool. Mermaid has none, as people edit it.
 */
export function projectTable(input: string, options?: Options | null): string | undefined;

/**
 * The problems that can read this input.
 */
export function recognise(input: string): Problem[];

/**
 * A scenario without the columns that its table skips, and those in words.
 */
export function redact(scenario: Scenario): Redaction;

/**
 * Solves an input of `plan`, and says what limits it and what to change.
 */
export function report(input: string | Frozen<Model>, options?: Options | null): Report;

/**
 * From now on project files are read with these.
 */
export function setReaders(readers: { convertProject(format: string, text: string, given: string): object }): void;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solveAssign(input: string, options?: Options | null): Answer;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solveCompile(input: string, options?: Options | null): Answer;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solveDepend(input: string, options?: Options | null): Answer;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solveInstall(input: string, options?: Options | null): Answer;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solvePartition(input: string, options?: Options | null): Answer;

/**
 * Solves an input. Bad input throws an `Error` with `line` and `column`.
 */
export function solvePlan(input: string | Frozen<Model>, options?: Options | null): Answer;

export function start(): void;

/**
 * One input of many cases, smallest first, or nothing if the problem's format has no cases.
 */
export function testPack(problem: Problem, options?: Options | null): string | undefined;

/**
 * A scenario of version 1, such as an old draft, with the settings that it was then shown with.
 */
export function upgrade(scenario: Scenario): Scenario;

/**
 * The CSV of a sheet without its hidden cells. It throws a question where those may matter.
 */
export function visibleCells(csv: string, hidden_lines: Uint32Array | number[], hidden_columns: Uint32Array | number[], options?: Options | null): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_search_free: (a: number, b: number) => void;
    readonly __wbg_session_free: (a: number, b: number) => void;
    readonly __wbg_stress_free: (a: number, b: number) => void;
    readonly check: (a: any, b: any, c: any, d: number) => [number, number, number];
    readonly checkTestPack: (a: any, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly decodeLink: (a: number, b: number) => [number, number, number];
    readonly decodeScenario: (a: number, b: number) => [number, number, number];
    readonly dialectOf: (a: any, b: number, c: number) => [number, number, number];
    readonly encodeLink: (a: any) => [number, number, number, number];
    readonly encodeScenario: (a: any) => [number, number, number, number];
    readonly extract: (a: any) => [number, number, number, number];
    readonly extractFolder: (a: number, b: number, c: any) => [number, number, number, number];
    readonly generate: (a: any, b: number) => [number, number, number, number];
    readonly isBuildFile: (a: number, b: number) => number;
    readonly isOtherRun: (a: number, b: number, c: number, d: number) => number;
    readonly likeliestSheet: (a: number, b: number) => number;
    readonly plainSettings: (a: any) => [number, number, number, number];
    readonly preview: (a: number, b: number, c: number) => [number, number, number];
    readonly problems: () => [number, number, number, number];
    readonly programHint: (a: number, b: number, c: any) => [number, number, number];
    readonly projectTable: (a: number, b: number, c: number) => [number, number, number, number];
    readonly recognise: (a: number, b: number) => [number, number, number, number];
    readonly redact: (a: any) => [number, number, number];
    readonly report: (a: any, b: number) => [number, number, number];
    readonly search_advance: (a: number, b: number) => [number, number, number];
    readonly search_answer: (a: number) => [number, number, number];
    readonly search_offer: (a: number, b: number, c: number) => [number, number];
    readonly session_check: (a: number, b: number, c: number) => [number, number, number];
    readonly session_compare: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number];
    readonly session_earlierRun: (a: number) => [number, number, number];
    readonly session_edit: (a: number, b: any) => [number, number, number, number];
    readonly session_editable: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly session_exportAs: (a: number, b: any, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_graphView: (a: number, b: number) => [number, number, number];
    readonly session_hint: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly session_levelled: (a: number, b: number, c: number) => [number, number, number, number];
    readonly session_losses: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly session_makeMove: (a: number, b: number, c: number, d: number, e: any) => [number, number, number];
    readonly session_new: (a: any, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly session_places: (a: number, b: number, c: number, d: number, e: any) => [number, number, number, number];
    readonly session_question: (a: number, b: number, c: number) => [number, number, number];
    readonly session_recordedRun: (a: number) => [number, number, number];
    readonly session_report: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly session_ruleResults: (a: number) => [number, number, number, number];
    readonly session_ruleSchedule: (a: number, b: number, c: number) => [number, number, number];
    readonly session_search: (a: number, b: number, c: number) => [number, number, number];
    readonly session_summary: (a: number) => [number, number, number];
    readonly session_sweep: (a: number, b: number) => [number, number, number];
    readonly session_timeline: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly session_whatIfs: (a: number, b: number, c: number) => [number, number, number, number];
    readonly setReaders: (a: any) => void;
    readonly solveAssign: (a: any, b: number) => [number, number, number];
    readonly solveCompile: (a: any, b: number) => [number, number, number];
    readonly solveDepend: (a: any, b: number) => [number, number, number];
    readonly solveInstall: (a: any, b: number) => [number, number, number];
    readonly solvePartition: (a: any, b: number) => [number, number, number];
    readonly solvePlan: (a: any, b: number) => [number, number, number];
    readonly start: () => void;
    readonly stress_new: (a: any, b: number, c: number) => [number, number, number];
    readonly stress_nextInput: (a: number) => [number, number, number, number];
    readonly stress_record: (a: number, b: any) => [number, number];
    readonly stress_report: (a: number) => [number, number, number];
    readonly stress_timeLimitMs: (a: number) => [number, number];
    readonly testPack: (a: any, b: number) => [number, number, number, number];
    readonly upgrade: (a: any) => [number, number, number];
    readonly visibleCells: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
