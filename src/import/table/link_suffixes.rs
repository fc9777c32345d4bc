//! Finds the kind and the lag that project planners write after a predecessor: `3FS+2d`, `1SS`, `a (FF-1)`, `3+2d`,
//! GanttProject's `0-FS=P2D`, or Primavera's `A10: SS 3`.

use crate::model::LinkKind;
use crate::model::time::Unit;

/// What parts the items of a list.
pub const SEPARATORS: [char; 4] = ['\n', ';', '|', ','];

pub struct Suffix<'l> {
    pub kind: Option<LinkKind>,
    /// With its sign, if it has one.
    pub lag: Option<&'l str>,
    /// The text after it.
    pub rest: &'l str,
}

impl Suffix<'_> {
    pub fn has_unit(&self) -> bool {
        self.lag.is_some_and(|lag| lag.ends_with(char::is_alphabetic))
    }

    /// Whether what follows the lag could be its decimals, as in `1FS+2,5`.
    pub fn may_have_decimals(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let next = self.rest.strip_prefix(',').and_then(|rest| rest.split(SEPARATORS).next());
        self.lag.is_some_and(|lag| lag.ends_with(is_digit))
            && next.is_some_and(|next| !next.is_empty() && next.chars().all(is_digit))
    }
}

/// The suffix that starts at an offset of a list, if one does. `is_task` tells a name from a unit.
pub fn suffix_at<'l>(
    list: &'l str,
    at: usize,
    is_comma_decimal: bool,
    is_task: &dyn Fn(&str) -> bool,
) -> Option<Suffix<'l>> {
    let (before, text) = list.split_at(at);
    let is_after_number = before.trim_end().ends_with(|c: char| c.is_ascii_digit());
    let kind =
        text.get(..2).filter(|code| is_after_number || code.bytes().all(|byte| byte.is_ascii_uppercase()));
    let kind = kind
        .and_then(|code| LinkKind::named(code).or_else(|| translated_kind(code).filter(|_| is_after_number)));
    let after_kind = if kind.is_some() { &text[2..] } else { text };
    let signed = match after_kind.trim_start().strip_prefix(['=', '>']) {
        Some(period) if kind.is_some() => Some(period),
        None if kind.is_some() && before.ends_with(": ") => Some(after_kind.trim_start()),
        _ => Some(if kind.is_some() { after_kind.trim_start() } else { after_kind })
            .filter(|lag| lag.starts_with(['+', '-', '−', '–'])),
    };
    let (lag, rest) = match signed
        .and_then(|lag| Some(lag.split_at(lag_length(lag, is_comma_decimal || list.contains(';'), is_task)?)))
    {
        Some((lag, rest)) => (Some(lag), rest),
        None => (None, after_kind),
    };
    let rest = rest.strip_prefix([')', ']']).unwrap_or(rest);
    let is_whole = rest.chars().next().is_none_or(|next| next == ' ' || SEPARATORS.contains(&next));
    (is_whole && (kind.is_some() || lag.is_some())).then_some(Suffix { kind, lag, rest })
}

/// The kind that a code stands for in Microsoft Project in French, German, Spanish, Portuguese or Dutch.
fn translated_kind(code: &str) -> Option<LinkKind> {
    const CODES: [&str; 4] = ["FD EA FC TI BE", "DD AA CC II GB", "EE TT GE", "DF AE CF IT EB"];
    Some(LinkKind::ALL[CODES.iter().position(|codes| codes.split(' ').any(|known| known == code))?])
}

/// The length of a sign, a number and a unit, if the text starts with those.
fn lag_length(text: &str, is_comma_decimal: bool, is_task: &dyn Fn(&str) -> bool) -> Option<usize> {
    let is_digit = |c: char| c.is_ascii_digit();
    let word_end =
        |text: &str| text.find(|c| " )]".contains(c) || SEPARATORS.contains(&c)).unwrap_or(text.len());
    let unsigned = text.trim_start_matches(['+', '-', '−', '–', ' ']);
    unsigned.starts_with(|c| is_digit(c) || c == '.' || c == 'P').then_some(())?;
    let mut rest = &unsigned[word_end(unsigned)..];
    // A comma is also a decimal one before a unit, or before a number that is no task.
    if let Some(decimals) = rest.strip_prefix(',').filter(|decimals| decimals.starts_with(is_digit)) {
        let (word, after) = decimals.split_at(word_end(decimals));
        let unit = word.trim_start_matches(is_digit);
        let next_word = after.strip_prefix(' ').map_or("", |next| &next[..word_end(next)]);
        let has_unit = is_unit(if unit.is_empty() { next_word } else { unit }) && !is_task(word);
        if has_unit || unit.is_empty() && (is_comma_decimal || !is_task(word)) {
            rest = after;
        }
    }
    if let Some(next) = rest.strip_prefix(' ').filter(|_| text[..text.len() - rest.len()].ends_with(is_digit))
    {
        let (word, after) = next.split_at(word_end(next));
        if is_unit(word.trim_end_matches('.')) && !is_task(word) {
            rest = after;
        }
    }
    Some(text.len() - rest.len())
}

fn is_unit(word: &str) -> bool {
    Unit::named(word).or(Unit::elapsed(word)).is_some()
}
