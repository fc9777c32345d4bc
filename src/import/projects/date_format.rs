//! Reads a date by a format in the tokens of Day.js, such as `DD.MM.YYYY HH:mm`.

use super::source::DATES;
use crate::model::date_time::{DAY, DateTime, HOUR, MINUTE, midnight};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// A year of two digits above this is in the 1900s.
const LAST_SHORT_YEAR: i64 = 68;

/// What a format leaves out of its date is as in the `base`: a year, a month and a day. A zone is of no account.
pub fn read(text: &str, format: &str, base: (i16, i8, i8)) -> Option<DateTime> {
    let (mut text, mut format) = (text, format);
    let (mut year, mut month, mut day, mut time) = (None, None, None, 0);
    while let Some(letter) = format.chars().next() {
        let run = if letter.is_ascii() { format.len() - format.trim_start_matches(letter).len() } else { 1 };
        let mut digits = |least: usize, most: usize| {
            let count = text.bytes().take(most).take_while(u8::is_ascii_digit).count();
            let (number, rest) = text.split_at(count);
            text = rest;
            number.parse::<i64>().ok().filter(|_| count >= least)
        };
        let mut length = run;
        match (letter, run) {
            ('Y', 2) => {
                year =
                    digits(2, 2).map(|own| own + if own > LAST_SHORT_YEAR { 1900 } else { 2000 }).map(Some)?
            }
            ('Y', _) => year = Some(digits(4, 4)?),
            ('Q', 1) => month = Some(3 * digits(1, 1)? - 2),
            ('M', 1 | 2) => month = Some(digits(1, 2)?),
            ('M', _) => {
                let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
                let index = MONTHS
                    .iter()
                    .position(|name| word.len() >= 3 && name.starts_with(&word.to_ascii_lowercase()))?;
                (month, text) = (Some(index as i64 + 1), rest);
            }
            ('D', 1 | 2) => {
                day = Some(digits(1, 2)?);
                if format[run..].starts_with('o') {
                    (text, length) = (text.get(2..)?, run + 1);
                }
            }
            ('H' | 'h', 1 | 2) => time += HOUR * digits(1, 2).filter(|&hours| hours < 24)?,
            ('m', 1 | 2) => time += MINUTE * digits(1, 2).filter(|&minutes| minutes < 60)?,
            ('s', 1 | 2) => time += 1000 * digits(1, 2).filter(|&seconds| seconds < 60)?,
            ('S', 1..=3) => time += digits(run, run)? * 10_i64.pow(3 - run as u32),
            ('A' | 'a', 1) => {
                let half = ["am", "pm"]
                    .iter()
                    .position(|half| text.get(..2).is_some_and(|own| own.eq_ignore_ascii_case(half)))?;
                (time, text) = (time % (DAY / 2) + half as i64 * DAY / 2, &text[2..]);
            }
            ('Z', 1 | 2) => {
                text = text.trim_start_matches(|c: char| c.is_ascii_digit() || "Z+-:".contains(c))
            }
            ('X' | 'x', 1) => {
                let count = text
                    .parse::<f64>()
                    .ok()
                    .filter(|_| text.bytes().all(|byte| b"0123456789.".contains(&byte)))?;
                return Some((count * if letter == 'X' { 1000.0 } else { 1.0 }) as i64)
                    .filter(|date| DATES.contains(date));
            }
            ('[', _) => {
                let (literal, _) = format[1..].split_once(']')?;
                (text, length) = (text.strip_prefix(literal)?, literal.len() + 2);
            }
            _ => (text, length) = (text.strip_prefix(letter)?, letter.len_utf8()),
        }
        format = &format[length..];
    }
    let first_or = |is_first: bool, own: i8| if is_first { 1 } else { own };
    let date = midnight(
        year.map_or(base.0, |year| year as i16),
        month.map_or(first_or(year.is_some(), base.1), |month| month as i8),
        day.map_or(first_or(year.is_some() || month.is_some(), base.2), |day| day as i8),
    )?;
    Some(date + time).filter(|date| text.is_empty() && DATES.contains(date))
}
