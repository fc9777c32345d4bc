//! The data behind the pictures: timeline, graph, tables and curve. The page draws it without knowing the problem.
//!
//! Times are `f64` in the input's own unit. Parsers keep them within `MAX_VALUE`, so whole ones are exact.

mod curve;
mod graph;
pub mod losses;
mod project;
mod question;
mod table;
mod timeline;

pub use curve::{Curve, CurvePoint};
pub use graph::{Edge, EdgeKind, Graph, Node, NodeKind};
pub use project::{BarDates, CalendarAxis, Outline, OutlineRow};
pub use question::{Guess, MAX_CHOICES, Question};
pub use table::{Fact, Table, TableRow};
pub use timeline::{Axis, Bar, Lane, Legend, Marker, Meter, Phase, ResourceUse, Step, Style, Timeline};
