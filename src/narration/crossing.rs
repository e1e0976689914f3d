//! Why the assignments across a cut fall into few buckets.

use super::{Sentence, counted, say};
use crate::gallery::crossing::Crossing;

/// What the longest false part of an assignment decides.
pub fn decision(crossing: &Crossing, assignment: usize) -> Sentence {
    let Some(index) = crossing.bucket_of(assignment).longest_false() else {
        return match crossing.parts.len() {
            0 => say!("No clause reaches across the cut from this side."),
            _ => say!("No part is false, so this assignment falls into the last bucket."),
        };
    };
    let part = &crossing.parts[index];
    let holes = part.holes();
    let fixed = Vec::from_iter(part.span.iter().copied().filter(|var| !holes.contains(var)));
    let start = say!("The longest false part is that of {}.", part.clause);
    match (&fixed[..], &holes[..]) {
        (_, []) => say!(
            "{} That tells the {} of {}, and so decides any shorter part.",
            start,
            if fixed.len() == 1 { "value" } else { "values" },
            Sentence::list(&fixed)
        ),
        _ => say!(
            "{} That tells nothing about {}, so its bucket splits into at most {}.",
            start,
            Sentence::list(&holes),
            1usize << holes.len()
        ),
    }
}

/// How many buckets there are, and how many there could be.
pub fn tally(crossing: &Crossing) -> String {
    let hole_count: usize = crossing.parts.iter().map(|part| part.holes().len()).sum();
    let holes = if hole_count == 0 { "no hole".into() } else { counted(hole_count, "hole") };
    format!(
        "{} in {}. With {} and {holes}, there can be no more than {}.",
        counted(crossing.assignment_count(), "assignment"),
        counted(crossing.buckets.len(), "bucket"),
        counted(crossing.parts.len(), "clause"),
        crossing.bound()
    )
}
