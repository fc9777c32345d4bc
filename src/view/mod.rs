//! What gets drawn, as plain data. The page draws it without knowing which problem it came from.
//!
//! Times are `f64` in the input's own unit. Parsers keep them within `MAX_VALUE`, so whole ones are exact.

mod curve;
mod graph;
mod table;
mod timeline;

pub use curve::{Curve, CurvePoint};
pub use graph::{Edge, EdgeKind, Graph, Node, NodeKind};
pub use table::{Fact, Table, TableRow};
pub use timeline::{Axis, Bar, Lane, Legend, Marker, Meter, Phase, Step, Style, Timeline};
