//! Finds what the set-ups and the breaks cost.

use super::findings::Finding;
use super::study::Study;
use crate::model::WhatIf;

pub fn finding(study: &mut Study<'_>) -> Option<Finding> {
    let side = &study.model.side;
    let has_breaks = side.has_breaks() && study.model.dates().is_none();
    let kinds =
        [(!side.setups.is_empty(), WhatIf::NoSetups, "set-ups"), (has_breaks, WhatIf::NoBreaks, "breaks")];
    let (mut sentences, mut changes) = (Vec::new(), Vec::new());
    for (_, what_if, name) in kinds.into_iter().filter(|kind| kind.0) {
        let change = study.try_what_if(what_if, format!("No {name}"), String::new());
        sentences.push(match change.saves > 0.0 {
            true => format!("The {name} cost {}.", change.saving),
            false => format!("Doing without {name} did not save {}.", study.anything()),
        });
        changes.push(change);
    }
    let heading = match (side.setups.is_empty(), has_breaks) {
        (true, false) => return None,
        (true, true) => "Breaks",
        (false, false) => "Set-ups",
        (false, true) => "Set-ups and breaks",
    };
    Some(Finding::new("stoppages", heading, sentences.join(" "), study.best(changes)))
}
