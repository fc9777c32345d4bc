//! Generates the tables that have side constraints: jobs of a few tasks on named machines. Each has a schedule.

use crate::search::Rng;

const MACHINES: [&str; 3] = ["saw", "lathe", "press"];
const FAMILIES: [&str; 3] = ["red", "green", "blue"];
/// The columns beyond the first five, each with the shape that has it. The shape `shop` has all.
const COLUMNS: [(&str, &str); 10] = [
    ("release", "due"),
    ("due", "due"),
    ("weight", "due"),
    ("family", "setups"),
    ("setup", "setups"),
    ("breaks", "breaks"),
    ("pauses", "breaks"),
    ("mode", "modes"),
    ("uses", "modes"),
    ("max_lag", "waits"),
];

/// `None` for a shape that is none of these.
pub fn generate(rng: &mut Rng, size: usize, shape: &str) -> Option<String> {
    let has = |own: &str| shape == own || shape == "shop";
    COLUMNS.iter().any(|column| has(column.1)).then_some(())?;
    let line = |first: String, cells: [String; COLUMNS.len()]| {
        let kept = cells.into_iter().zip(COLUMNS).filter(|(_, column)| has(column.1));
        kept.fold(first, |line, (cell, _)| line + "," + &cell) + "\n"
    };
    let mut text = line("task,job,duration,depends_on,runs_on".into(), COLUMNS.map(|column| column.0.into()));
    // About when the work ends.
    let horizon = 4 * size as i64 + 20;
    let mut a_break = |half: i64| {
        let start = half * horizon / 2 + rng.within(1..=horizon / 2 - 6);
        format!("{start}-{}", start + rng.within(1..=5))
    };
    let breaks = MACHINES.map(|_| format!("{}; {}", a_break(0), a_break(1)));
    let (mut task, mut job) = (0, 0);
    while task < size {
        let release = rng.within(-horizon / 2..=horizon / 2).max(0);
        let (due, weight) = (release + rng.within(5..=horizon / 2 + 5), rng.within(1..=5));
        job += 1;
        for step in 0..(1 + rng.below(3)).min(size - task) {
            task += 1;
            let (machine, duration) = (rng.below(MACHINES.len()), rng.within(1..=15));
            let needs = if step > 0 { format!("t{}", task - 1) } else { String::new() };
            // A set-up or a break could make a shorter wait impossible.
            let wait = if shape == "shop" { rng.within(6..=12) } else { rng.within(-2..=4).max(0) };
            let has_choice = has("modes") && (task == 1 || rng.chance(0.5));
            let some =
                |is_there: bool, cell: &dyn ToString| if is_there { cell.to_string() } else { String::new() };
            let cells = [
                release.to_string(),
                due.to_string(),
                weight.to_string(),
                rng.pick(&FAMILIES).into(),
                rng.within(1..=6).to_string(),
                breaks[machine].clone(),
                rng.pick(&["yes", "no"]).into(),
                some(has_choice, &"fast"),
                some(has_choice, &"crew"),
                some(step > 0, &wait),
            ];
            text += &line(format!("t{task},J{job},{duration},{needs},{}", MACHINES[machine]), cells);
            if has_choice {
                let first = format!("t{task},,{},,{}", duration + rng.within(1..=10), MACHINES[machine]);
                text += &line(first, COLUMNS.map(|column| some(column.0 == "mode", &"slow")));
            }
        }
    }
    Some(text)
}
