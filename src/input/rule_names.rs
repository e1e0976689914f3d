//! Names and lines for rules that stay one vertex each.

use std::sync::Arc;

use super::text::lines_at;
use crate::formula::{Formula, RuleLine};
use crate::sorting::set_of;

/// More rules than this keep their numbers, since names would cost more than the rules.
const MOST_NAMED: usize = 100_000;
/// More lines than this are not told apart by colour or blamed one by one.
const MOST_LINES: usize = 24;
/// So many bytes at each end of a text are searched for a sign of rules.
const SEARCHED_BYTES: usize = 50_000;

/// Names each rule without a label by its line and its loops' values, as in `L3[7]`.
pub fn name_rules(formula: &mut Formula, text: &str, starts: &[u32], indices: &[Option<Arc<str>>]) {
    if formula.clause_count() > MOST_NAMED {
        return;
    }
    let lines = lines_at(text, starts);
    let mut taken = set_of(formula.clause_labels.values().cloned());
    for (clause, line) in formula.clause_ids().zip(&lines) {
        if formula.clause_labels.contains_key(&clause) {
            continue;
        }
        let mut name = format!("L{line}");
        if let Some(Some(indices)) = indices.get(clause.index()) {
            let values = indices.split(", ").map(|index| index.rsplit(' ').next().unwrap_or(index));
            name += &format!("[{}]", Vec::from_iter(values).join(","));
        }
        if taken.contains(&name) {
            let prefix = format!("{name}.");
            let same = taken.range(prefix.clone()..).take_while(|it| it.starts_with(&prefix));
            // A line with very many rules would make this count slow, so their own numbers serve.
            let earlier = same.take(MOST_LINES).count();
            name = format!(
                "{prefix}{}",
                if earlier < MOST_LINES { earlier + 2 } else { clause.number() + 1 }
            );
        }
        taken.insert(name.clone());
        formula.clause_labels.insert(clause, name);
    }
    let distinct = Vec::from_iter(set_of(lines.iter().copied()));
    if distinct.len() <= MOST_LINES {
        let line =
            |&number| RuleLine { number, rank: distinct.partition_point(|&it| it < number) as u8 };
        formula.rules.lines = lines.iter().map(line).collect();
    }
}

/// Whether a glance at the text finds a sign of a count or a parity. It decides nothing about the reading,
/// and only spares most texts a setting that would mean nothing to them.
pub fn may_have_rules(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(SEARCHED_BYTES)];
    let end = &text[text.floor_char_boundary(text.len().saturating_sub(SEARCHED_BYTES))..];
    [start, end].map(str::to_lowercase).iter().any(|part| {
        let signs = ["most", "least", "exact", "xor", "oplus", "⊕", "^", "<=", ">="];
        let is_constraint = |line: &str| {
            line.ends_with(" 0") && line.split(' ').take(2).any(|it| it.starts_with(['x', 'k']))
        };
        signs.iter().any(|sign| part.contains(sign)) || part.lines().any(is_constraint)
    })
}
