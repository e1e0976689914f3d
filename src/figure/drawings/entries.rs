//! The legend entries that several figures share.

use crate::figure::legend::Swatch;

pub const VARIABLE: (Swatch, &str) = (Swatch::Var, "variable");
pub const CLAUSE: (Swatch, &str) = (Swatch::Clause, "clause");
pub const ADDED_EDGE: (Swatch, &str) = (Swatch::AddedEdge, "added edge");
pub const DIAMOND: (Swatch, &str) = (Swatch::Diamond, "added edge");
