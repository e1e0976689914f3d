//! Keeps the comments of a text in the plain notation with their clauses when an edit rewrites it.

use super::source::Parsed;
use crate::formula::{ClauseId, Formula};
use crate::input::{Notation, write};

/// Where a comment stands among the clauses.
#[derive(Clone, Copy)]
enum Anchor {
    Top,
    Above(ClauseId),
    Beside(ClauseId),
    End,
}

/// The anchor of a comment on this line, given each clause with its line, by ascending line.
fn anchor_of(line: u32, clauses: &[(u32, ClauseId)]) -> Anchor {
    let next = clauses.partition_point(|clause| clause.0 < line);
    match clauses.get(next) {
        Some(&(own_line, clause)) if own_line == line => Anchor::Beside(clause),
        _ if next == 0 => Anchor::Top,
        Some(&(_, clause)) => Anchor::Above(clause),
        None => Anchor::End,
    }
}

/// The text of `edited`, which is the formula of `parsed` after an edit. `follow` says what has become
/// of each clause.
pub(super) fn write_with_comments(
    mut edited: Formula,
    parsed: &Parsed,
    follow: impl Fn(ClauseId) -> Option<ClauseId>,
) -> String {
    let has_lines = parsed.comment_lines.len() == edited.comments.len();
    if parsed.notation != Notation::Plain || edited.comments.is_empty() || !has_lines {
        return write(&edited, parsed.notation);
    }
    let old_clauses = parsed.analysis.formula.clause_ids().zip(&parsed.clause_lines);
    let mut clauses = Vec::from_iter(old_clauses.map(|(clause, &line)| (line, clause)));
    crate::sorting::sort(&mut clauses);

    let comments = std::mem::take(&mut edited.comments);
    let text = write(&edited, Notation::Plain);
    // The first line lists the variables, and each later one is a clause.
    let lines: Vec<&str> = text.lines().collect();
    let mut above = vec![String::new(); lines.len() + 1];
    let mut beside = vec![String::new(); lines.len()];
    for (comment, &line) in comments.iter().zip(&parsed.comment_lines) {
        let anchor = anchor_of(line, &clauses);
        if let Anchor::Beside(clause) = anchor
            && let Some(clause) = follow(clause)
        {
            beside[clause.number()] += &format!(" # {comment}");
            continue;
        }
        let place = match anchor {
            Anchor::Top => 0,
            // The comment of a clause that is gone stays where that clause was.
            Anchor::Above(clause) | Anchor::Beside(clause) => {
                follow(clause).unwrap_or(clause).number()
            }
            Anchor::End => lines.len(),
        };
        above[place] += &format!("# {comment}\n");
    }
    let rows = lines.iter().zip(&above).zip(&beside);
    let body: String =
        rows.map(|((line, above), beside)| format!("{above}{line}{beside}\n")).collect();
    body + &above[lines.len()]
}

#[cfg(test)]
mod tests {
    use crate::document::{Edit, Source};
    use crate::formula::ClauseId;
    use crate::order::Vertex;

    #[test]
    fn comments_follow_their_clauses() {
        let text = "# top\nA: a # beside A\n# above B\nB: b\nC: a b # beside C\n# end\n";
        let parsed = Source::of_text(text).parse().unwrap();
        let clause = |index| Vertex::Clause(ClauseId::from_index(index));
        assert_eq!(
            Edit::Move(clause(0), 2).rewrite(&parsed).unwrap(),
            "# top\nvars: a b\n# above B\nB: b\nC: a b # beside C\nA: a # beside A\n# end\n"
        );
        assert_eq!(
            Edit::Remove(clause(2)).rewrite(&parsed).unwrap(),
            "# top\nvars: a b\nA: a # beside A\n# above B\nB: b\n# beside C\n# end\n"
        );
    }
}
