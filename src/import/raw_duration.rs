//! A time as a file writes it.

use std::borrow::Cow;

use super::duration::{self, Convention};
use crate::model::time::{Nanos, ONE, SECONDS, Unit, WorkingTime};
use crate::text::Span;

#[derive(Clone)]
pub struct RawDuration<'a> {
    /// Without a sign.
    pub text: Cow<'a, str>,
    pub span: Span,
    /// Only a lag or a date may be.
    pub is_negative: bool,
}

impl<'a> RawDuration<'a> {
    pub fn new(text: Cow<'a, str>, span: Span) -> Self {
        Self { text, span, is_negative: false }
    }

    /// A lag, which may have a sign. GanttProject's `P2D` counts working days, unlike other periods of ISO 8601.
    pub fn lag(text: &str, span: Span) -> Self {
        let text = text.trim_start_matches(['+', ' ']);
        let text = text.strip_prefix('P').filter(|days| days.ends_with('D')).unwrap_or(text);
        let size = text.strip_prefix(['-', '−', '–']).map(str::trim_start);
        Self { text: size.unwrap_or(text).to_owned().into(), span, is_negative: size.is_some() }
    }

    /// A time that was worked out from the cells at `span`. It is written without a decimal mark, so that it has
    /// one reading in every table.
    pub fn computed(time: Nanos, unit: Option<Unit>, span: Span) -> Self {
        Self::new(format!("{time}e-9{}", unit.map_or("", |unit| unit.symbol)).into(), span)
    }

    /// So many billionths of it, in its own unit. `None` for what is no time, or an elapsed one.
    pub fn times(
        &self,
        factor: Nanos,
        working_time: WorkingTime,
        span: Span,
    ) -> Option<RawDuration<'static>> {
        let own = duration::read(&self.text, Convention { working_time, ..Convention::default() })
            .filter(|own| !own.has_elapsed_unit)?;
        let unit = own.largest_unit.or(own.has_unit.then_some(SECONDS));
        let time = unit.map_or(own.nanos, |unit| working_time.convert(own.nanos, SECONDS, unit));
        Some(RawDuration::computed(time.saturating_mul(factor).saturating_add(ONE / 2) / ONE, unit, span))
    }

    /// The time of a node that is no task.
    pub fn placeholder() -> Self {
        Self::new("0".into(), Span::default())
    }

    pub fn is_placeholder(&self) -> bool {
        self.span == Span::default()
    }

    pub fn names_unit(&self) -> bool {
        duration::read(&self.text, Convention::default()).is_some_and(|time| time.has_unit)
    }
}
