//! One variable that is spelt in two ways, such as `x1`, `x_1`, `x[1]` and `x(1)`.

use std::collections::BTreeMap;

use crate::input::Diagnostic;
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::doubt::Doubt;
use crate::input::plain::arithmetic::pieces;
use crate::input::plain::expand::Mention;

const PUNCTUATION: [char; 6] = ['_', '[', ']', '(', ')', ','];

/// The name's words and numbers, without what only sets them apart. A name without an index has none.
fn essence(name: &str) -> Option<Vec<&str>> {
    let pieces = pieces(name);
    (pieces.len() > 1).then(|| pieces.iter().map(|it| it.trim_matches(PUNCTUATION)).collect())
}

/// Names that are listed or quoted are meant as they are. `known` may have said it already.
pub fn check<'text>(
    listed: &'text [Mention<'text>],
    unlisted: &[&'text Mention<'text>],
    known: &[Diagnostic],
    warnings: &mut Warnings<'text>,
) {
    let is_told = |it: &Diagnostic| matches!(it.other_reading, Some((Doubt::SameName, _)));
    let has_punctuation = |mention: &Mention| mention.name.contains(PUNCTUATION);
    if known.iter().any(is_told)
        || !listed.iter().chain(unlisted.iter().copied()).any(has_punctuation)
    {
        return;
    }
    let mut first_spellings = BTreeMap::new();
    for mention in listed {
        first_spellings.extend(essence(&mention.name).map(|essence| (essence, &*mention.name)));
    }
    for Mention { token, name } in unlisted.iter().filter(|mention| !mention.token.is_quoted()) {
        let Some(essence) = essence(name) else { continue };
        if let Some(first) = first_spellings.insert(essence, name) {
            return warnings.add(Assumption::TwoSpellings(name, first), || token.place());
        }
    }
}
