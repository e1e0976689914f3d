//! Which columns of a table hold an edge, as its headings say.

use super::cells;
use crate::input::text::integer;
use crate::sorting::set_of;

/// These stand between the two names of an edge.
pub const LINKS: [&str; 7] = ["-", "--", "->", "<->", "–", "—", "→"];
const SOURCES: [&str; 6] = ["source", "from", "src", "clause", "left", "tail"];
const TARGETS: [&str; 6] = ["target", "to", "dst", "variable", "right", "head"];
const ENDS: [&str; 2] = ["node", "vertex"];
/// What pandas calls a column without a heading.
const UNNAMED: &str = "Unnamed: 0";
const INDICES: [&str; 9] = ["id", "index", "edge", "edge id", "edge_id", "row", "no", "no.", "nr"];
const COUNTS: [&str; 12] = [
    "weight",
    "count",
    "counts",
    "n",
    "freq",
    "frequency",
    "value",
    "visits",
    "present",
    "presence",
    "interactions",
    "amount",
];

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    let word = cells::name(cell).to_lowercase();
    words.contains(&&*word) || words.contains(&word.trim_end_matches(['1', '2', '_', ' ']))
}

/// Whether the row starts with two headings that name the ends of an edge.
pub fn names_both_ends(row: &[&str]) -> bool {
    let is_known =
        |cell: &&str| [&SOURCES[..], &TARGETS, &ENDS].iter().any(|it| is_one_of(cell, it));
    row.len() >= 2 && row[..2].iter().all(is_known)
}

/// What the headings of a table have shown.
#[derive(Default)]
pub struct Columns {
    /// Whether they have said which columns hold the edge.
    pub are_headed: bool,
    /// Whether a column of row numbers stood before those.
    pub has_index: bool,
    /// Whether that column has no heading, which leaves no doubt that the first row is headings.
    pub has_blank_corner: bool,
    /// Whether a column of numbers under a word follows the two ends. That column is the third.
    pub has_numbers: bool,
    /// Whether those are evidently counts, of which 0 is no edge.
    pub has_counts: bool,
}

/// The columns of the two ends, if the headings name them. `first` is the first that is no index.
fn named_ends(headings: &[&str], first: usize) -> Option<(usize, usize)> {
    let find = |words| headings.iter().position(|cell| is_one_of(cell, words));
    let (source, target) = find(&SOURCES).zip(find(&TARGETS))?;
    // In `employee,project,from,to` the last two are dates.
    if is_one_of(headings[source], &["from"]) && source.min(target) >= first + 2 {
        return None;
    }
    // Of the first two columns the first holds the clauses, unless its heading says otherwise.
    let is_turned = (target, source) == (0, 1) && !is_one_of(headings[source], &["clause"]);
    Some(if is_turned { (target, source) } else { (source, target) })
}

/// Puts each row's two ends first and any column of numbers third, and drops a column of row numbers.
pub fn arrange<'text>(text: &'text str, rows: &mut [Vec<&'text str>]) -> Columns {
    let Some((headings, body)) = rows.split_first_mut() else { return Columns::default() };
    let is_unheaded = has_unheaded_index(text, headings, body);
    if is_unheaded {
        headings.insert(0, &headings[0][..0]);
    }
    let has_blank_corner =
        headings.len() > 2 && ["", UNNAMED].contains(&&*cells::name(headings[0]));
    let is_even = !body.is_empty() && body.iter().all(|row| row.len() == headings.len());
    let is_distinct = || set_of(body.iter().map(|row| row[0])).len() == body.len();
    let has_named_index =
        headings.len() > 2 && is_even && is_one_of(headings[0], &INDICES) && is_distinct();
    let named_ends = named_ends(headings, usize::from(has_blank_corner || has_named_index));
    let named_ends = named_ends.filter(|_| is_even);
    // `id,course,grade` has no index, though its first column may have no repeats.
    let has_index = has_blank_corner
        || has_named_index
            && (named_ends.is_some() || !is_count_column(2, headings, body) || headings.len() > 3);
    let first = usize::from(has_index);
    let (source, target) = named_ends.unwrap_or((first, first + 1));
    let others = (first..headings.len()).filter(|&column| column != source && column != target);
    // A blank column counts nothing, and what follows the dash of `a - 7` is a name.
    let has_edge = |&column: &usize| body.iter().any(|row| cells::entry(row[column]) == Some(true));
    let candidates =
        others.clone().filter(|_| is_even && !LINKS.contains(&headings[target])).filter(has_edge);
    let count = candidates.clone().find(|&column| {
        let entries = || body.iter().filter(|row| cells::entry(row[column]).is_some()).count();
        // One damaged cell must not turn every count of 0 into an edge.
        is_one_of(headings[column], &COUNTS) && 2 * entries() > body.len()
            || is_count_column(column, headings, body) && has_every_pair(body, source, target)
    });
    let is_numeric = |&column: &usize| {
        is_count_column(column, headings, body)
            && 2 * body.iter().filter(|row| row[column].is_empty()).count() < body.len()
    };
    let numbers = count.or_else(|| candidates.clone().find(is_numeric));
    let columns = Columns {
        are_headed: named_ends.is_some()
            || is_unheaded
            || has_index && !cells::name(headings[0]).is_empty(),
        has_index,
        has_blank_corner: has_blank_corner && is_distinct(),
        has_numbers: numbers.is_some(),
        has_counts: count.is_some(),
    };
    if is_even && headings.len() > 1 {
        // An index by a name such as `id` may be one end after all, so it stays among the ignored columns.
        let doubtful_index = (has_index && !has_blank_corner && named_ends.is_none()).then_some(0);
        let others = others.filter(|&column| Some(column) != numbers).chain(doubtful_index);
        let order = Vec::from_iter([source, target].into_iter().chain(numbers).chain(others));
        for row in rows {
            *row = order.iter().map(|&column| row[column]).collect();
        }
    } else if has_index {
        rows.iter_mut().for_each(|row| _ = row.remove(0));
    }
    columns
}

/// R and pandas print row numbers without a heading.
fn has_unheaded_index(text: &str, headings: &[&str], body: &[Vec<&str>]) -> bool {
    let number = |row: &Vec<&str>| integer(&cells::name(row[0]));
    let Some(start @ (0 | 1)) = body.first().and_then(number) else { return false };
    headings.len() >= 2
        && headings.iter().all(|cell| cell.contains(char::is_alphabetic))
        && body
            .iter()
            .zip(start..)
            .all(|(row, own)| row.len() == headings.len() + 1 && number(row) == Some(own))
        && (body[0][0].starts_with('"')
            || cells::line_of(text, headings[0]).starts_with(' ')
            || body.iter().any(|row| cells::entry(row[2]).is_none() && !row[2].starts_with('{')))
}

fn is_count_column(column: usize, headings: &[&str], body: &[Vec<&str>]) -> bool {
    cells::entry(headings[column]).is_none_or(|_| headings[column].eq_ignore_ascii_case("n"))
        && body.iter().all(|row| cells::entry(row[column]).is_some())
}

/// A table that has a row for every pair says in another column which of them are edges.
fn has_every_pair(body: &[Vec<&str>], source: usize, target: usize) -> bool {
    let count = |column: usize| set_of(body.iter().map(|row| row[column])).len();
    count(source).min(count(target)) > 1
        && count(source).saturating_mul(count(target)) == body.len()
}
