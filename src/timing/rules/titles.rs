//! What people call each rule.

use crate::options::Rule;

pub fn title(rule: Rule) -> &'static str {
    match rule {
        Rule::InputOrder => "Input order",
        Rule::ShortestFirst => "Shortest first",
        Rule::LongestFirst => "Longest first",
        Rule::MostWorkRemaining => "Most work remaining",
        Rule::CriticalPath => "Critical path",
        Rule::Heft => "HEFT",
    }
}
