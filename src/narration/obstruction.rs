//! Why an obstruction forces an added edge, in two sentences.

use super::{Sentence, counted, say};
use crate::gallery::atlas::identify;
use crate::order::{Obstruction, Subgraph};

pub fn argument(found: Obstruction) -> Sentence {
    let Obstruction { a, b, c, x, y, z } = found;
    let after = say!(
        "If {} comes after {}, then {} < {} < {}, and {} needs an edge to {} because {} has one.",
        z,
        b,
        a,
        b,
        z,
        b,
        z,
        a
    );
    let edge =
        if found.is_two_clause() { "the same edge".into() } else { say!("an edge to {}", y) };
    say!(
        "{} If {} comes before {}, then {} < {} < {}, and {} needs {} because it has {}.",
        after,
        z,
        b,
        x,
        y,
        c,
        c,
        edge,
        x
    )
}

pub fn no_obstruction(is_repaired: bool) -> Sentence {
    match is_repaired {
        true => say!(
            "With your edges there is no obstruction left, so the two orders now merge with no further edge."
        ),
        false => say!(
            "There is no obstruction. These two patterns are the only things that can stop the greedy merge at q = 0, so these two orders merge with no added edge: k = 0."
        ),
    }
}

/// What a minimal part that is not an interval bigraph shows.
pub fn inescapable(witness: &Subgraph) -> Sentence {
    let clauses = witness.vertices.iter().filter(|vertex| vertex.as_clause().is_some()).count();
    let sizes = say!(
        "These {} and {}",
        counted(clauses, "clause"),
        counted(witness.vertices.len() - clauses, "variable")
    );
    let reason = match identify(witness).map(|sighting| sighting.exhibit.name) {
        name if witness.is_cycle() => format!(
            "form a ring with no shortcut, the {}, and intervals on a line cannot close such a ring",
            name.map_or(format!("cycle of length {}", witness.vertices.len()), str::to_owned)
        ),
        Some(name) => format!("form the {name} of the atlas, which has no interval ordering"),
        None => "have no interval ordering, as the exact search has just shown".into(),
    };
    say!(
        "{} {}. So every order has k ≥ 1. Without any one of them, the others have k = 0.",
        sizes,
        reason
    )
}
