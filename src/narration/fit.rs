//! How well bars that are moved by hand fit their graph.

use super::{Sentence, say};
use crate::order::{BestFit, Fit, Vertex};

/// `best` is `None` where the least k is not to be given away.
pub fn fitting(fit: &Fit, left_out: &[Vertex], best: Option<&BestFit>) -> Sentence {
    let without = match left_out {
        [] => Sentence::default(),
        _ => say!("Without {}. ", Sentence::list(left_out)),
    };
    let state = match (fit.k(), fit.worst()) {
        (None, _) => match fit.missing[..] {
            [last] => say!("One overlap is missing: {}.", last),
            _ => say!("{} overlaps are missing, such as {}.", fit.missing.len(), fit.missing[0]),
        },
        (Some(k), Some(worst)) => say!(
            "Every edge is an overlap. No clause has more extra ones than {}, so these bars have k = {}.",
            worst,
            k
        ),
        (Some(_), None) => {
            return say!(
                "{}The overlaps are exactly the edges: this is an interval bigraph.",
                without
            );
        }
    };
    let aim = match best {
        None => Sentence::default(),
        Some(best) if best.is_proved && fit.k() == Some(best.k) => say!(" No bars do better."),
        Some(best) if best.k == 0 => say!(" The bars can fit exactly."),
        Some(best) if best.is_proved => say!(" The least possible is k = {}.", best.k),
        Some(best) => say!(" A short search reaches k = {}, which may not be the least.", best.k),
    };
    say!("{}{}{}", without, state, aim)
}

/// Drawing starts from `best`, which may have extra overlaps.
pub fn drawing(fit: &Fit, best: Option<&BestFit>) -> Sentence {
    if fit.extra.is_empty() {
        return say!(
            "The text follows the bars: a clause has the variables that it overlaps, each with the sign that it had."
        );
    }
    let reason = if best.is_some_and(|best| best.is_proved) { "exist" } else { "were found" };
    say!(
        "No bars that fit exactly {}. From your first move on the text follows these, and so gains {}.",
        reason,
        Sentence::list(&fit.extra)
    )
}
