//! Reads the lengths of time in Microsoft Project XML.

use crate::import::projects::source::Read;
use crate::import::projects::xml::Element;
use crate::model::date_time::{DAY, HOUR, MINUTE};

pub const MAX_LENGTH: f64 = 100_000.0 * DAY as f64;

pub fn to_seconds(millis: f64) -> i64 {
    (millis / 1000.0).round() as i64 * 1000
}

/// A period of ISO 8601, such as `PT7H30M0S`.
pub fn duration(element: Element<'_>, name: &'static str) -> Read<Option<i64>> {
    let read = |text: &str| {
        let (date, time) = text.strip_prefix('P').map(|rest| rest.split_once('T').unwrap_or((rest, "")))?;
        let mut millis = 0.0;
        for (part, units) in
            [(date, [('Y', 0), ('M', 0), ('D', DAY)]), (time, [('H', HOUR), ('M', MINUTE), ('S', 1000)])]
        {
            for item in part.split_inclusive(|c: char| c.is_ascii_uppercase()) {
                let (count, size) =
                    units.iter().find_map(|&(unit, size)| Some((item.strip_suffix(unit)?, size)))?;
                millis +=
                    count.parse::<f64>().ok().filter(|&count| count == 0.0 || count > 0.0 && size > 0)?
                        * size as f64;
            }
        }
        (millis <= MAX_LENGTH).then(|| to_seconds(millis))
    };
    element.value(name, "a duration such as PT8H0M0S", &read)
}
