//! The legend entries that several figures share.

use crate::figure::legend::{Legend, Swatch};
use crate::order::Analysis;

pub const VARIABLE: (Swatch, &str) = (Swatch::Var, "variable");
pub const CLAUSE: (Swatch, &str) = (Swatch::Clause, "clause");
pub const ADDED_EDGE: (Swatch, &str) = (Swatch::AddedEdge, "added edge");
pub const DIAMOND: (Swatch, &str) = (Swatch::Diamond, "added edge");

/// The legend with an entry for the user's own edges, if the analysis has any.
pub fn with_repairs(mut legend: Legend, analysis: &Analysis, swatch: Swatch) -> Legend {
    if analysis.repairs.is_some() {
        legend.push((swatch, "your edge"));
    }
    legend
}
