//! What the stress test needs to know of `depend`, beyond the generator.

use super::parse::MAX_COMPONENTS;
use super::{pack, reply};
use crate::problems::boundary::{EXTREMES, MAXIMUM, MINIMUM};
use crate::problems::cases::{join_counted, split_counted, split_lines};
use crate::problems::{CaseFormat, Dialect, Limits, OneCasePack, Settings, StressSpec};

pub fn stress_spec(settings: &Settings) -> StressSpec {
    let cases =
        CaseFormat { join: join_counted, split: split_counted, numbered: false, one_is_enough: false };
    let czech = StressSpec {
        seeded_shapes: 8,
        boundary_inputs: &[(MINIMUM, 1), (EXTREMES, 30), (MAXIMUM, 60), (MAXIMUM, MAX_COMPONENTS)],
        cases: Some(cases),
        dialect_of: Some(reply::dialect_of),
        ..StressSpec::default()
    };
    if settings.dialect != Some(Dialect::English) {
        return czech;
    }
    StressSpec {
        sample: Some(include_str!("english-sample.in")),
        // The English statement gives no number of components, so a right program may have room for only few.
        boundary_inputs: &[(MINIMUM, 1), (EXTREMES, 30), (MAXIMUM, 60)],
        // Most public solutions of UVa 506 stop at the first END.
        cases: Some(CaseFormat { split: split_lines, one_is_enough: true, ..cases }),
        one_case_pack: Some(OneCasePack { generate: pack::generate, excerpt: pack::excerpt }),
        limits: Some(Limits::UVA),
        ..czech
    }
}
