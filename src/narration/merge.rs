//! The steps of the merge, and a position tried by hand.

use super::{LONGEST_LIST, Sentence, counted, grouped, say, slot};
use crate::formula::ClauseId;
use crate::order::{AddedEdge, Analysis, Event, Frame, Incidence, MergeKind, Reason};

pub(super) fn greedy_step(analysis: &Analysis, frame: &Frame) -> Sentence {
    let budget = frame.budget;
    if let MergeKind::Tidy(greedy) = analysis.merge_kind
        && frame.is_last()
    {
        return say!(
            "k = {} for these two orders. The greedy merge adds {} in all; this tidy one has the same k and adds {}, the fewest possible.",
            budget,
            counted(greedy, "edge"),
            grouped(analysis.added_in_all())
        );
    }
    match (frame.event, frame.next_budget) {
        (Event::Started, _) if frame.previous_budget.is_none() => {
            say!(
                "Start with the budget q = 0: the clauses drop onto the line from the last to the first, each as far right as it can go with no added edge."
            )
        }
        (Event::Started, _) => {
            say!(
                "Take every clause off the line and start again with q = {}: each may now have {}.",
                budget,
                counted(budget, "added edge")
            )
        }
        (Event::Rejected { clause, slot: place, added }, _) => say!(
            "Placed {}, {} would need {}, and q = {} allows {}{}.",
            slot(place),
            clause,
            needs(analysis.graph.added_edges(clause, place), clause, added),
            budget,
            if budget == 0 { "none" } else { "fewer" },
            if place == 0 { "" } else { ", so it moves left" },
        ),
        (Event::Placed { clause, slot: place, added: 0 }, _) => {
            say!("{} lands {} with no added edge.", clause, slot(place))
        }
        (Event::Placed { clause, slot: place, added }, _) => {
            say!(
                "{} lands {} and gets {}, which q = {} allows.",
                clause,
                slot(place),
                needs(analysis.graph.added_edges(clause, place), clause, added),
                budget
            )
        }
        (Event::Failed { clause }, next) => {
            say!(
                "{} fits nowhere that is open to it, so no merge manages with q = {}; start again with q = {}.",
                clause,
                budget,
                next.unwrap_or(budget + 1)
            )
        }
        (Event::Succeeded, Some(next)) => say!(
            "Every clause is placed with q = {}, but a smaller budget may do; try q = {}.",
            budget,
            next
        ),
        (Event::Succeeded, None) if budget == 0 => say!(
            "Every clause is placed with no added edge: k = 0, and this is an interval ordering."
        ),
        (Event::Succeeded, None) => {
            say!(
                "Every clause is placed, and no smaller budget works: k = {} for these two orders.",
                budget
            )
        }
    }
}

pub fn hand_position(graph: &Incidence, clause: ClauseId, place: usize, added: usize) -> Sentence {
    say!(
        "Placed {}, {} needs {}.",
        slot(place),
        clause,
        needs(graph.added_edges(clause, place), clause, added)
    )
}

/// The added edges with their reasons, as in "an edge to z (condition 1: between x and C)".
pub(super) fn needs(
    edges: impl Iterator<Item = AddedEdge>,
    clause: ClauseId,
    count: usize,
) -> Sentence {
    let edges: Vec<AddedEdge> = edges.take(count).collect();
    let (between, earlier) =
        edges.split_at(edges.partition_point(|edge| matches!(edge.reason, Reason::Between(_))));
    let describe = |group: &[AddedEdge]| {
        let vars = Sentence::joined(
            &mut group.iter().take(LONGEST_LIST / 2).map(|edge| edge.var.into()),
            group.len(),
            ", ",
            " and ",
        );
        Some(match group.first()?.reason {
            Reason::Between(lowest) => {
                say!("{} (condition 1: between {} and {})", vars, lowest, clause)
            }
            Reason::Earlier(first) if group.iter().all(|edge| edge.reason == group[0].reason) => {
                say!("{} (condition 2: in the earlier clause {})", vars, first)
            }
            Reason::Earlier(_) => say!("{} (condition 2: in earlier clauses)", vars),
        })
    };
    match (describe(between), describe(earlier)) {
        (None, None) => "no added edge".into(),
        (Some(first), Some(second)) => say!("edges to {} and to {}", first, second),
        (Some(only), None) | (None, Some(only)) => {
            say!(if count == 1 { "an edge to {}" } else { "edges to {}" }, only)
        }
    }
}
