//! What the header of a column stands for.

use crate::problems::plan::time::{HOURS, SECONDS, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Name,
    Id,
    Duration,
    Needs,
    /// The tasks that need this one.
    NeededBy,
}

/// Headers in small letters, without spaces and marks. Of two columns in a role, the earlier word wins.
/// The words after the bar are weak ones.
const HEADERS: [(Role, &str); 5] = [
    (
        Role::Name,
        "task taskname tasks job jobname jobs activity activityname step stepname name target node package \
        stage rule action item title label summary aufgabe vorgang vorgangsname tâche tarea",
    ),
    (Role::Id, "id taskid jobid activityid stepid uid key issuekey code no nr number taskno tasknumber wbs"),
    (
        Role::Duration,
        "duration dur runtime time elapsed elapsedtime executiontime processingtime walltime buildtime \
        timetaken timerequired timeneeded estimate estimatedtime originalestimate expectedtime \
        mostlikelytime dauer durée duración | est length effort work weight cost takes completedin finishedin",
    ),
    (
        Role::Needs,
        "dependson dependsupon dependenton dependanton depends depend dependencies dependency deps dep needs \
        need requires require after runsafter blockedby waitsfor waitfor waitson predecessors predecessor \
        immediatepredecessors immediatepredecessor precededby pred preds prerequisites prerequisite prereqs \
        prereq parents upstream upstreamtasks upstreamtaskids follows startafter startsafter precedingactivity \
        precedingactivities precedingtask precedingtasks predecessornumber predecessornumbers vorgänger \
        prédécesseurs predecesoras | required requirements prev previous parent inputs",
    ),
    (
        Role::NeededBy,
        "successors successor succ children dependents dependants neededby requiredby blocks downstream \
        downstreamtasks downstreamtaskids blocking precedes followedby",
    ),
];
/// Parts of a longer header that still tell its role.
const DURATION_STEMS: [&str; 2] = ["duration", "runtime"];
const NEEDS_STEMS: [&str; 4] = ["dependenc", "dependson", "predecessor", "prereq"];
/// Words that make a header about a moment or about the links themselves, as in "Dependency type".
const OFF_TOPIC: &str = "start started begin end ended finish finished stop completed created date due deadline \
    lag slack type count number status";
/// Words around a header that leave it about what they enclose, if that is a duration: "Number of days".
const LEAD_INS: [&str; 4] = ["number of ", "no of ", "id of ", "num "];
const ENDINGS: [&str; 4] = [" count", " to finish", " to complete", " to run"];
/// Units that, in the singular, more often say when a task is than how long it takes.
const CALENDAR: [&str; 2] = ["day", "week"];
/// German units that English headers use for other things. They count only in brackets.
const FALSE_UNITS: [&str; 2] = ["tag", "std"];
/// Where among the words of its role a header ranks that holds a stem, or only names a unit or "time".
const STEM_RANK: usize = 1;
const UNIT_RANK: usize = 21;

#[derive(Clone, Copy)]
pub struct Meaning {
    pub role: Role,
    /// Lower is surer.
    pub rank: usize,
    pub certainty: Certainty,
    pub unit: Option<Unit>,
}

/// Of the columns in a role, only the surest are used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Sure,
    /// Made out from the parts of the header, which the user is told.
    Inferred,
    /// A known word that often means something else.
    Weak,
}

/// What a header such as "Depends on", `duration_ms` or "Time (min)" stands for.
pub fn meaning(header: &str) -> Option<Meaning> {
    let (main, aside) = header.split_once(['(', '[']).unwrap_or((header, ""));
    let main = words(&main.replace('#', " id")).join(" ");
    let enclosed = LEAD_INS.iter().find_map(|lead_in| main.strip_prefix(lead_in));
    if let Some(enclosed) = enclosed.or(ENDINGS.iter().find_map(|ending| main.strip_suffix(ending))) {
        let is_time =
            |meaning: &Meaning| meaning.role == Role::Duration && meaning.certainty != Certainty::Weak;
        return plain_meaning(enclosed, aside).filter(is_time);
    }
    let meaning = plain_meaning(&main, aside)?;
    let is_date = CALENDAR.contains(&&*main);
    Some(if is_date { Meaning { rank: usize::MAX, certainty: Certainty::Weak, ..meaning } } else { meaning })
}

/// The unit in a header's brackets. That of a clock says how to read `1:30`, which `h:mm:ss` leaves open.
fn unit_in(aside: &str) -> Option<Unit> {
    let words = words(aside);
    let has = |forms: [&str; 2]| words.iter().any(|word| forms.contains(&&**word));
    // The "s" of "Predecessor(s)" is no unit, but then only a duration's unit is ever used.
    match (has(["h", "hh"]), has(["s", "ss"])) {
        (true, true) => None,
        (true, false) => Some(HOURS),
        (false, true) => Some(SECONDS),
        (false, false) => words.iter().find_map(|word| Unit::named(word)),
    }
}

fn plain_meaning(main: &str, aside: &str) -> Option<Meaning> {
    let (mut main, mut unit) = (words(main), unit_in(aside));
    if let Some(last) =
        main.last().filter(|word| !FALSE_UNITS.contains(&word.as_str())).and_then(|word| Unit::named(word))
    {
        unit = Some(last);
        main.truncate(main.len() - if main.len() > 2 && main[main.len() - 2] == "in" { 2 } else { 1 });
    }
    let key = match (main.concat(), aside.trim_end_matches(')')) {
        // Jira names the kind of a link in brackets.
        (key, "Blocks") if key == "inwardissuelink" => "blockedby".into(),
        (key, "Blocks") if key == "outwardissuelink" => "blocks".into(),
        (key, _) => key,
    };
    let known = HEADERS.iter().find_map(|&(role, keys)| {
        let rank = keys.split(' ').position(|known| known == key)?;
        let is_weak = keys.split(' ').take(rank).any(|known| known == "|");
        Some((role, rank, if is_weak { Certainty::Weak } else { Certainty::Sure }))
    });
    let (role, rank, certainty) = known.or_else(|| guess(&main, unit.is_some() || aside.contains(":ss")))?;
    Some(Meaning { role, rank, certainty, unit })
}

/// The role, rank and certainty of a header that is not a known one.
fn guess(words: &[String], has_unit: bool) -> Option<(Role, usize, Certainty)> {
    let (key, has) = (words.concat(), |word: &str| words.iter().any(|own| own == word));
    let is_reversed =
        has("reverse") || words.last().is_some_and(|last| last == "for" || last == "of" || last == "to");
    if DURATION_STEMS.iter().any(|stem| key.contains(stem)) {
        Some((Role::Duration, STEM_RANK, Certainty::Sure))
    } else if is_off_topic(words) {
        None
    } else if NEEDS_STEMS.iter().any(|stem| key.contains(stem)) {
        Some((if is_reversed { Role::NeededBy } else { Role::Needs }, STEM_RANK, Certainty::Inferred))
    } else {
        let certainty = if key.is_empty() { Certainty::Sure } else { Certainty::Inferred };
        (has_unit || has("time")).then_some((Role::Duration, UNIT_RANK, certainty))
    }
}

pub fn is_off_topic(words: &[String]) -> bool {
    OFF_TOPIC.split(' ').any(|known| words.iter().any(|word| word == known))
}

/// The runs of letters in small letters, with camelCase taken apart.
pub fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in text.chars() {
        if c.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}
