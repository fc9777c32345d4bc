//! Tests of `depend`.
