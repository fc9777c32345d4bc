//! The integration tests of the library and the command line, in one binary so that they link once.

mod assign;
mod compile;
mod depend;
mod install;
mod partition;
mod plan;
mod support;
