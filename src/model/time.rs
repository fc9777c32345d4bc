//! Decimal times without floating point: read as billionths of a unit, and searched as whole ticks.

use crate::text::MAX_VALUE;

/// Billionths of the input's unit.
pub type Nanos = i128;

pub const ONE: Nanos = 1_000_000_000;
const DECIMALS: usize = 9;
/// A number keeps its digits until they reach this value, and drops the later ones.
const MAX_MANTISSA: Nanos = 10_i128.pow(22);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    /// The plural, for the axis.
    pub name: &'static str,
    /// After a number, in few letters.
    pub symbol: &'static str,
    /// Its length in billionths of a second.
    pub nanos: Nanos,
}

pub const SECONDS: Unit = Unit { name: "seconds", symbol: "s", nanos: ONE };
pub const MINUTES: Unit = Unit { name: "minutes", symbol: "min", nanos: 60 * ONE };
pub const HOURS: Unit = Unit { name: "hours", symbol: "h", nanos: 3600 * ONE };
pub const DAYS: Unit = Unit { name: "days", symbol: "d", nanos: 24 * HOURS.nanos };
pub const WEEKS: Unit = Unit { name: "weeks", symbol: "w", nanos: 7 * DAYS.nanos };
pub const MONTHS: Unit = Unit { name: "months", symbol: "mo", nanos: 30 * DAYS.nanos };
const MIN_HOURS_PER_DAY: f64 = 0.1;
const WEEKS_IN_MONTH: Nanos = 4;

/// Each unit, and its spellings beyond its name, its singular and its symbol: in English, French, Spanish,
/// Portuguese, German and Dutch.
const UNITS: [(Unit, &str); 9] = [
    (SECONDS, "sec secs secondes segundos sekunden seconden"),
    (MINUTES, "m mins minuto minutos minuten minuut"),
    (HOURS, "hr hrs heure heures hora horas std stunde stunden uur uren"),
    (DAYS, "j jour jours día días dia dias tag tage tagen dag dagen"),
    (WEEKS, "wk wks sem semaine semaines semana semanas woche wochen weken"),
    (MONTHS, "mon mons mth mths mois mes meses mês monat monate monaten maand maanden"),
    (Unit { name: "milliseconds", symbol: "ms", nanos: 1_000_000 }, "msec millis"),
    (Unit { name: "microseconds", symbol: "µs", nanos: 1000 }, "us μs"),
    (Unit { name: "nanoseconds", symbol: "ns", nanos: 1 }, ""),
];

impl Unit {
    /// The unit that a word spells, in any case.
    pub fn named(word: &str) -> Option<Self> {
        let is_named = |(unit, others): &&(Self, &str)| {
            let own = [unit.name, &unit.name[..unit.name.len() - 1], unit.symbol];
            own.into_iter()
                .chain(others.split_ascii_whitespace())
                .any(|spelling| spelling.eq_ignore_ascii_case(word))
        };
        UNITS.iter().find(is_named).map(|&(unit, _)| unit)
    }

    /// The unit in one of Microsoft Project's words for elapsed time, such as `edays`.
    pub fn elapsed(word: &str) -> Option<Self> {
        let is_elapsed =
            |plain: &&str| ["d", "h", "w", "mo", "min"].iter().any(|start| plain.starts_with(start));
        Self::named(word.strip_prefix('e').filter(is_elapsed)?)
    }
}

/// The length of a day and of a week. A month has 4 weeks, or 30 days of 24 hours.
#[derive(Clone, Copy)]
pub struct WorkingTime {
    /// In billionths of a second.
    pub day: Nanos,
    /// 5 days, or 7 of 24 hours, unless the plan has a calendar.
    pub week: Nanos,
}

impl Default for WorkingTime {
    fn default() -> Self {
        Self::of_day(8 * HOURS.nanos)
    }
}

impl WorkingTime {
    pub const CALENDAR: Self = Self::of_day(DAYS.nanos);

    pub const fn of_day(day: Nanos) -> Self {
        Self { day, week: day * if day == DAYS.nanos { 7 } else { 5 } }
    }

    pub fn of_hours(hours: f64) -> Result<Self, String> {
        match (MIN_HOURS_PER_DAY..=24.0).contains(&hours) {
            true => Ok(Self::of_day((hours * HOURS.nanos as f64).round() as Nanos)),
            false => Err(format!("the hours per day must be from {MIN_HOURS_PER_DAY} to 24")),
        }
    }

    /// In billionths of a second.
    pub fn length(self, unit: Unit) -> Nanos {
        match unit {
            _ if unit.nanos < DAYS.nanos || self.week == WEEKS.nanos => unit.nanos,
            WEEKS => self.week,
            MONTHS => WEEKS_IN_MONTH * self.week,
            _ => self.day,
        }
    }

    /// A time of 0 or more in another unit, to the nearest billionth.
    pub fn convert(self, time: Nanos, from: Unit, to: Unit) -> Nanos {
        let (from, to) = (self.length(from), self.length(to));
        if from == to { time } else { time.saturating_mul(from).saturating_add(to / 2) / to }
    }
}

/// The usual number, in billionths: up to nine digits, and then perhaps a point and up to nine more. It needs no
/// arithmetic of 128 bits, which is slow in wasm.
pub fn plain_decimal(text: &str) -> Option<Nanos> {
    let (mut digits, mut point) = (0_i64, text.len());
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' if at < DECIMALS || at > point && at <= point + DECIMALS => {
                digits = 10 * digits + i64::from(byte - b'0');
            }
            b'.' if at < point && point == text.len() => point = at,
            _ => return None,
        }
    }
    let decimals = text.len().saturating_sub(point + 1);
    (point > 0 && decimals <= DECIMALS).then(|| (digits * 10_i64.pow((DECIMALS - decimals) as u32)).into())
}

/// A number such as `12`, `.5` or `1.5e-3`, times `one`, as a whole number. A huge one saturates.
///
/// It is rounded down, so that three times 2/3 pass no limit of 2. What only floating point has lowered is rounded up.
pub fn decimal(text: &str, one: Nanos) -> Option<Nanos> {
    if let Some(nanos) = plain_decimal(text).filter(|_| one == ONE) {
        return Some(nanos);
    }
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    exponent -= fraction.len() as i64;
    let mut mantissa = 0;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = Nanos::from(digit.to_digit(10)?);
        if mantissa < MAX_MANTISSA {
            mantissa = mantissa * 10 + digit;
        } else {
            exponent += 1;
        }
    }
    let power = 10_i128.saturating_pow(exponent.unsigned_abs().min(u32::MAX.into()) as u32);
    let value = mantissa.saturating_mul(one);
    Some(if exponent >= 0 { value.saturating_mul(power) } else { value.saturating_add(power / 1000) / power })
}

/// A number that may have a sign, to nine decimals. `str::parse` would make the wasm module 13 KB larger, gzipped.
pub fn figure(text: &str) -> Option<f64> {
    let size = decimal(text.strip_prefix(['-', '+']).unwrap_or(text), ONE)? as f64 / ONE as f64;
    Some(if text.starts_with('-') { -size } else { size })
}

/// A figure in billionths.
pub fn nanos_of(figure: f64) -> Nanos {
    (figure.trunc() as Nanos)
        .saturating_mul(ONE)
        .saturating_add((figure.fract() * ONE as f64).round() as Nanos)
}

/// A time as a decimal number, with as few decimals as it needs.
pub fn show(time: Nanos) -> String {
    let mut text = String::new();
    push_decimal(&mut text, time, false);
    text
}

/// Adds what `show` gives to a text, with commas between the thousands if it `is_grouped`.
pub(super) fn push_decimal(text: &mut String, time: Nanos, is_grouped: bool) {
    let (mut bytes, size) = ([0; 64], time.unsigned_abs());
    let mut first = bytes.len();
    let mut put = |byte: u8| {
        first -= 1;
        bytes[first] = byte;
    };
    // Wasm divides 64 bits many times faster than 128.
    let divided = |size: u128, by: u64| match u64::try_from(size) {
        Ok(small) => (u128::from(small / by), small % by),
        Err(_) => (size / u128::from(by), (size % u128::from(by)) as u64),
    };
    let ((mut whole, mut decimals), mut has_decimals) = (divided(size, ONE as u64), false);
    for _ in 0..if decimals > 0 { DECIMALS } else { 0 } {
        has_decimals |= decimals % 10 > 0;
        if has_decimals {
            put(b'0' + (decimals % 10) as u8);
        }
        decimals /= 10;
    }
    if has_decimals {
        put(b'.');
    }
    for place in 1.. {
        let digit;
        (whole, digit) = divided(whole, 10);
        put(b'0' + digit as u8);
        if whole == 0 {
            break;
        } else if is_grouped && place % 3 == 0 {
            put(b',');
        }
    }
    if time < 0 {
        put(b'-');
    }
    text.push_str(str::from_utf8(&bytes[first..]).unwrap_or_default());
}

/// `time / step`. Most times fit in 64 bits, which wasm divides many times faster.
pub(super) fn quotient(time: Nanos, step: Nanos) -> Nanos {
    match (i64::try_from(time), i64::try_from(step)) {
        (Ok(time), Ok(step)) => (time / step).into(),
        _ => time / step,
    }
}

/// The size of a tick: the largest power of ten, up to 1, of which every duration is a multiple.
#[derive(Clone, Copy)]
pub struct Scale {
    pub tick: Nanos,
    /// How far apart two times in somebody's schedule may be, and still count as equal.
    pub tolerance: Nanos,
}

impl Scale {
    pub fn nanos(self, ticks: i64) -> Nanos {
        Nanos::from(ticks) * self.tick
    }

    /// To the nearest tick, from 0 to just past `MAX_VALUE`.
    pub fn ticks(self, time: Nanos) -> i64 {
        quotient(time + (self.tick >> 1), self.tick).clamp(0, Nanos::from(MAX_VALUE) + 1) as i64
    }

    pub fn show(self, ticks: i64) -> String {
        if self.tick == ONE { ticks.to_string() } else { show(self.nanos(ticks)) }
    }

    /// In the input's unit. One division of exact operands gives the double that the decimal stands for.
    pub fn value(self, ticks: i64) -> f64 {
        ticks as f64 / (ONE as i64 / self.tick as i64) as f64
    }

    /// The nearest tick if that is within the tolerance, and else the time itself.
    pub fn snap(self, time: Nanos) -> Nanos {
        Some(self.nanos(self.ticks(time)))
            .filter(|snapped| (snapped - time).abs() <= self.tolerance)
            .unwrap_or(time)
    }

    /// Like `value`, for a time that may lie between ticks.
    pub fn value_of(self, time: Nanos) -> f64 {
        let ticks = self.ticks(time);
        if self.nanos(ticks) == time { self.value(ticks) } else { time as f64 / ONE as f64 }
    }
}
