//! Recognises starts and ends that keep to office hours, as project planners export them.

use crate::import::dates::Moment;
use crate::model::MILLISECOND;
use crate::model::date_time::{HOUR, MINUTE};
use crate::model::week::Hours;

/// A day of this length, as from 8:00 to 17:00, is taken to have an hour's break in its middle.
const DAY_WITH_BREAK: i64 = 9 * HOUR;

fn time_of(moment: &Moment) -> i64 {
    (moment.time / MILLISECOND) as i64
}

/// Whether it is a half hour in the daytime of a weekday.
pub fn fits(moment: &Moment) -> bool {
    !moment.is_on_weekend()
        && (6 * HOUR..=20 * HOUR).contains(&time_of(moment))
        && time_of(moment) % (30 * MINUTE) == 0
}

/// The hours from the earliest to the latest of the moments that fit, if they are a whole day. Only where the moments
/// are `all_there_is` to tell a day's length may that be an unusual one.
pub fn of(moments: &[Moment], all_there_is: bool) -> Option<Hours> {
    let times = || moments.iter().filter(|moment| fits(moment)).map(time_of);
    let (opens, closes) = (times().min()?, times().max()?);
    match closes - opens {
        DAY_WITH_BREAK => Some(vec![(opens, opens + 4 * HOUR), (closes - 4 * HOUR, closes)]),
        length => (length == 8 * HOUR || all_there_is && length >= 6 * HOUR).then(|| vec![(opens, closes)]),
    }
}
