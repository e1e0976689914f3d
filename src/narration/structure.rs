//! The verdict on a formula's structure, and how much of it is proved.

use super::{Sentence, counted, grouped, say};
use crate::formula::Formula;
use crate::order::{SLENDERNESS, Shape, Verdict};

pub fn headline(verdict: &Verdict) -> String {
    match &verdict.shape {
        Shape::Interval => "An interval formula".into(),
        Shape::Faults(faults) => format!("A line with {}", counted(faults.len(), "fault")),
        Shape::Parts => format!("{} independent parts", grouped(verdict.part_count)),
        Shape::Band => format!("A band with k = {}", grouped(verdict.k)),
        Shape::NoLine => "No small k found".into(),
    }
}

/// What the headline rests on. Its names are those of the written formula.
pub fn grounds(verdict: &Verdict, formula: &Formula) -> Sentence {
    let (vars, k) = (counted(verdict.largest_part_vars, "variable"), verdict.largest_part_k);
    let whose = match verdict.part_count {
        1 => "its".to_owned(),
        count => format!("the largest of its {} parts, with its", grouped(count)),
    };
    match &verdict.shape {
        Shape::Interval => say!("In some orders it needs no added edge at all."),
        Shape::Faults(faults) => {
            say!(
                "Without {} it is an interval formula, in orders of its own.",
                Sentence::list(faults)
            )
        }
        Shape::Parts => say!(
            "They share no variable, so each can be solved alone. The largest has {}{}.",
            vars,
            match verdict.interval_parts {
                0 => String::new(),
                count =>
                    format!(", and orders with k = 0 were found for {} of them", grouped(count)),
            }
        ),
        Shape::Band => say!(
            "In the best orders found, {} {} line up with at most {} at a {}.",
            whose,
            vars,
            counted(k, "added edge"),
            formula.vertex_noun()
        ),
        Shape::NoLine => say!(
            "In the best orders found, {} {} need {} at some {}, which is more than one for every {} variables.",
            whose,
            vars,
            counted(k, "added edge"),
            formula.vertex_noun(),
            SLENDERNESS
        ),
    }
}

/// What is proved of the least k over all orders, and what was only searched for, if anything.
pub fn certainty(verdict: &Verdict) -> (String, Option<String>) {
    let &Verdict { k, lower_bound, .. } = verdict;
    let fewer =
        matches!(&verdict.shape, Shape::Faults(faults) if faults.len() > 1 || lower_bound == 0);
    let proved = match lower_bound {
        _ if k <= lower_bound => format!("The least k over all orders is {}.", grouped(k)),
        0 => format!("The least k over all orders is at most {}.", grouped(k)),
        _ => format!(
            "The least k over all orders is {}, so this is no interval formula.",
            match k - lower_bound {
                1 => format!("{} or {}", grouped(lower_bound), grouped(k)),
                _ => format!("from {} to {}", grouped(lower_bound), grouped(k)),
            }
        ),
    };
    let searched = match (k > lower_bound, fewer) {
        (false, false) => None,
        (true, false) => Some(format!("Orders with a k below {}. There may be some.", grouped(k))),
        (false, true) => Some("A way with fewer faults. There may be one.".into()),
        (true, true) => {
            Some(format!("A k below {}, and fewer faults. Either may be possible.", grouped(k)))
        }
    };
    (proved, searched)
}
