//! What people call each rule, and the models to which it applies.

use super::flow_shop::FlowShop;
use crate::model::Model;
use crate::options::Rule;

pub fn title(rule: Rule) -> &'static str {
    match rule {
        Rule::InputOrder => "Input order",
        Rule::ShortestFirst => "Shortest first",
        Rule::LongestFirst => "Longest first",
        Rule::MostWorkRemaining => "Most work remaining",
        Rule::CriticalPath => "Critical path",
        Rule::Heft => "HEFT",
        Rule::Edd => "EDD",
        Rule::Wspt => "WSPT",
        Rule::Atc => "ATC",
        Rule::MooreHodgson => "Moore–Hodgson",
        Rule::Johnson => "Johnson",
        Rule::Neh => "NEH",
    }
}

/// As it stands within a sentence.
pub fn mention(rule: Rule) -> String {
    if rule as u8 >= Rule::Heft as u8 { title(rule).into() } else { title(rule).to_ascii_lowercase() }
}

/// What a rule needs, if the model lacks that.
pub fn unmet_need(model: &Model, machines: u32, rule: Rule) -> Option<&'static str> {
    let jobs = &model.side.jobs;
    let has_due_dates = jobs.iter().any(|job| job.due.is_some());
    let (is_met, need) = match rule {
        Rule::Edd => (
            has_due_dates
                || model.side.windows.iter().any(|own| own.latest_start.or(own.latest_end).is_some()),
            "due dates or deadlines",
        ),
        Rule::Wspt => (model.objective.counts_jobs(), "an objective that counts jobs, such as flow time"),
        Rule::Atc => (has_due_dates, "due dates"),
        Rule::MooreHodgson => {
            let is_single = match &*model.machines {
                [] => machines == 1,
                named => named.len() == 1 && named[0].capacity == 1,
            };
            let are_apart = model.dependency_count() == 0 && jobs.iter().all(|job| job.tasks.len() == 1);
            (has_due_dates && is_single && are_apart, "one machine, and independent tasks with due dates")
        }
        Rule::Johnson => {
            (FlowShop::of(model).is_some_and(|shop| shop.stages.len() == 2), "a flow shop of two machines")
        }
        Rule::Neh => (FlowShop::of(model).is_some(), "a flow shop"),
        _ => return None,
    };
    (!is_met).then_some(need)
}

pub fn applicable(model: &Model, machines: u32) -> Vec<Rule> {
    Rule::ALL.iter().copied().filter(|&rule| unmet_need(model, machines, rule).is_none()).collect()
}
