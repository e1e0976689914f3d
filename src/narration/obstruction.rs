//! What an obstruction claims, and why each case of its proof forces an edge.

use super::{Sentence, counted, say};
use crate::gallery::atlas::identify;
use crate::order::{MissingEdges, Obstruction, Reason, Subgraph};

/// What an obstruction rules out.
pub fn claim(found: Obstruction) -> Sentence {
    let [first, second] = found.edges();
    let missing = found.non_edges();
    let either =
        Sentence::joined(&mut missing.iter().map(|&it| it.into()), missing.len(), "", " or ");
    say!("{} and {} cross, and every merge has to add {}.", first, second, either)
}

/// Why one place for the last variable forces a missing edge.
pub fn proof_case(found: Obstruction, case: usize) -> Sentence {
    let Obstruction { a, b, c, x, y, z } = found;
    let (edge, reason) = found.forced(case);
    match reason {
        Reason::Between(_) => {
            let so = if found.is_two_clause() {
                Sentence::default()
            } else {
                say!(", so {} is before {}", y, c)
            };
            say!(
                "Here {} is before {}{}. The bar of {} reaches back to its neighbour {} and covers {} on the way: condition 1 forces {}.",
                z,
                b,
                so,
                c,
                x,
                y,
                edge
            )
        }
        Reason::Earlier(_) => say!(
            "Here {} is after {}. The bar of {} reaches back to its neighbour {} and covers {} on the way: condition 2 forces {}.",
            z,
            b,
            z,
            a,
            b,
            edge
        ),
    }
}

/// Which edge would remove the most obstructions, without a full stop.
pub fn most_removing(missing: &MissingEdges) -> Option<Sentence> {
    let best = missing.groups.first()?;
    let removed = best.indices.len();
    Some(match missing.count {
        1 => say!("Adding {} removes the one obstruction", best.edge),
        count if removed == count && missing.is_complete => {
            say!("Adding {} removes all {}", best.edge, count)
        }
        count => {
            let which = if missing.is_complete { "the" } else { "the first" };
            say!(
                "Adding {} removes {} of {} {}, and no edge removes more",
                best.edge,
                removed,
                which,
                count
            )
        }
    })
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
