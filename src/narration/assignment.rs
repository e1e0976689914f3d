//! An assignment in the user's own terms: its true variables, and the lines that it leaves false.

use std::collections::BTreeSet;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Sentence, counted, grouped, say};
use crate::document::Parsed;
use crate::formula::{ClauseId, Formula, Var};
use crate::sorting::set_of;

/// The room for names in the results card.
const SUMMARY_CHARACTERS: usize = 40;
const MOST_LINES: usize = 24;
const MOST_CELLS: i64 = 4000;
const MOST_GRIDS: usize = 12;

/// As in "a, c and 3 more are true".
pub fn true_variables(formula: &Formula, values: &[bool]) -> Sentence {
    let true_ones = formula.user_vars().filter(|var| values[var.index()]);
    let (count, mut used) = (true_ones.clone().count(), 0);
    let fitting = true_ones.take_while(|&var| {
        used += formula.var_name(var).chars().count() + 2;
        used <= SUMMARY_CHARACTERS
    });
    let names: Vec<Sentence> = fitting.map(Sentence::from).collect();
    let verb = if count == 1 { "is" } else { "are" };
    match (count, names.is_empty()) {
        (0, _) => say!("no variable is true"),
        (_, true) => say!("{} {} true", counted(count, "variable"), verb),
        _ => {
            say!("{} {} true", Sentence::joined(&mut names.into_iter(), count, ", ", " and "), verb)
        }
    }
}

/// Each clause by its label, or else by its line; a line of several clauses also by the clause.
pub fn false_parts(parsed: &Parsed, falsified: &[ClauseId]) -> Vec<Sentence> {
    let (formula, lines) = (&parsed.analysis.formula, &parsed.clause_lines);
    let name = |&clause: &ClauseId| {
        let (index, line) = (clause.index(), lines[clause.index()]);
        let shares_line =
            lines.get(index + 1) == Some(&line) || lines[..index].last() == Some(&line);
        match (parsed.is_converted, formula.clause_labels.contains_key(&clause)) {
            (false, true) => Sentence::from(clause),
            (true, true) if formula.has_rules() => Sentence::from(clause),
            (false, false) if shares_line => {
                say!("{} in line {}", Sentence::clause(formula.clause(clause)), line as usize)
            }
            _ if parsed.clause_indices.len() == 0 => say!("{}", parsed.origin_of(clause)),
            _ => say!("({})", parsed.origin_of(clause)),
        }
    };
    let mut names: Vec<Sentence> = falsified.iter().map(name).collect();
    // The clauses of one pass of a loop need not be neighbours.
    let mut seen = BTreeSet::new();
    names.retain(|name| seen.insert(name.text(formula)));
    names
}

/// The first few of [`false_parts`].
pub fn left_false(parsed: &Parsed, falsified: &[ClauseId]) -> Sentence {
    let names = false_parts(parsed, falsified);
    let count = names.len();
    if count == 0 {
        "nothing".into()
    } else {
        Sentence::joined(&mut names.into_iter().take(3), count, ", ", " and ")
    }
}

pub fn conflicting_lines(lines: &[u32]) -> String {
    if let [only] = lines {
        return format!("No model: line {} cannot hold.", grouped(only));
    }
    let mut named: Vec<String> = lines.iter().take(MOST_LINES).map(u32::to_string).collect();
    let last = match lines.len() - named.len() {
        0 => named.pop().unwrap_or_default(),
        more => format!("{} more", grouped(more)),
    };
    format!(
        "No model: lines {} and {last} cannot all hold, though without any one the rest of them can.",
        named.join(", ")
    )
}

/// The variables at one row and column, with their third index if they have one.
type Cell = Vec<(Var, Option<i64>)>;
/// Variables of one name, each with its indices.
type IndexedVars = Vec<(Var, Vec<i64>)>;

/// The variables that share a name and differ in their indices, such as `q[2,5]`.
#[derive(Debug, PartialEq)]
pub struct IndexedGrid {
    pub name: String,
    /// A name with one index has one row, which is not numbered.
    pub rows: Option<RangeInclusive<i64>>,
    pub columns: RangeInclusive<i64>,
    pub cells: BTreeMap<(i64, i64), Cell>,
}

fn split_indices(name: &str) -> Option<(&str, Vec<i64>)> {
    let (base, rest) = name.split_once(['[', '('])?;
    let indices = rest.strip_suffix([']', ')'])?.replace("][", ",");
    let numbers = indices.split(',').map(|index| index.trim().parse::<i32>().ok().map(i64::from));
    Some((base, numbers.collect::<Option<Vec<_>>>().filter(|all| all.len() <= 3)?))
}

fn range_of(members: &IndexedVars, index: usize) -> Option<(i64, i64)> {
    let values = members.iter().map(|(_, indices)| indices[index]);
    values.clone().min().zip(values.max())
}

/// The range that most names have an index for, and among those the longest.
fn common_range(families: &BTreeMap<(String, usize), IndexedVars>) -> Option<(i64, i64)> {
    let mut counts = BTreeMap::<_, usize>::new();
    for ((_, arity), members) in families {
        for range in set_of((0..*arity).filter_map(|index| range_of(members, index))) {
            *counts.entry(range).or_default() += 1;
        }
    }
    counts.into_iter().max_by_key(|&((first, last), count)| (count, last - first)).map(|it| it.0)
}

/// All grids have the same index along their columns, as far as they have it.
pub fn indexed_grids(formula: &Formula) -> Vec<IndexedGrid> {
    let mut families: BTreeMap<(String, usize), IndexedVars> = BTreeMap::new();
    for var in formula.user_vars() {
        if let Some((base, indices)) = split_indices(&formula.var_name(var)) {
            families.entry((base.to_owned(), indices.len())).or_default().push((var, indices));
        }
    }
    let line = common_range(&families);
    let grid = |((name, arity), mut members): ((String, usize), IndexedVars)| {
        let along_line =
            [1, 0, 2].into_iter().find(|&it| it < arity && range_of(&members, it) == line);
        if let Some(index) = along_line.filter(|_| arity > 1) {
            members.iter_mut().for_each(|(_, indices)| indices.swap(index, 1));
        }
        let mut cells: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (var, indices) in members {
            let place = if arity == 1 { (0, indices[0]) } else { (indices[0], indices[1]) };
            cells.entry(place).or_default().push((var, indices.get(2).copied()));
        }
        let range = |of: fn(&(i64, i64)) -> i64| {
            Some(cells.keys().map(of).min()?..=cells.keys().map(of).max()?)
        };
        let (rows, columns) = (range(|place| place.0)?, range(|place| place.1)?);
        let size =
            (rows.end() - rows.start() + 1).saturating_mul(columns.end() - columns.start() + 1);
        let rows = (arity > 1).then_some(rows);
        (2..=MOST_CELLS).contains(&size).then_some(IndexedGrid { name, rows, columns, cells })
    };
    families.into_iter().filter_map(grid).take(MOST_GRIDS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Source;

    fn parsed(text: &str) -> Parsed {
        Source { text: text.into(), ..Source::default() }.parse().unwrap()
    }

    #[test]
    fn what_is_false_is_named_as_the_user_wrote_it() {
        for (text, expected) in [
            ("A: a\n\nb", "A and line 3"),
            ("a & (b | c)", "a in line 1 and b ∨ c in line 1"),
            ("# rules\n!a -> b & c\n!c -> d", "line 2 and line 3"),
            ("-a", "nothing"),
        ] {
            let parsed = parsed(text);
            let formula = &parsed.analysis.formula;
            let falsified: Vec<_> = formula.falsified(&[false; 4]).collect();
            assert_eq!(left_false(&parsed, &falsified).text(formula), expected);
        }
    }

    #[test]
    fn only_the_true_variables_are_listed() {
        let formula = &parsed("a b c").analysis.formula;
        let told = [[false; 3], [false, true, false], [true, false, true]]
            .map(|values| true_variables(formula, &values).text(formula));
        assert_eq!(told, ["no variable is true", "b is true", "a and c are true"]);
    }

    #[test]
    fn the_index_that_the_names_share_runs_along_every_grid() {
        let text = "Or(car[p,c] | has[o,p] for p in 1..4, c in 1..6, o in 1..2)";
        let grids = indexed_grids(&parsed(text).analysis.formula);
        let shapes = Vec::from_iter(grids.into_iter().map(|grid| (grid.rows, grid.columns)));
        assert_eq!(shapes, [(Some(1..=6), 1..=4), (Some(1..=2), 1..=4)]);
    }

    #[test]
    fn indexed_names_make_grids_unless_those_would_be_huge() {
        let formula = &parsed("q[1,2] q[2,5] d[3] d[4] far[1] far[99999] plain").analysis.formula;
        let grids = indexed_grids(formula);
        let shapes: Vec<_> =
            grids.iter().map(|it| (&*it.name, it.rows.clone(), it.columns.clone())).collect();
        assert_eq!(shapes, [("d", None, 3..=4), ("q", Some(1..=2), 2..=5)]);
        assert_eq!(formula.var_name(grids[1].cells[&(2, 5)][0].0), "q[2,5]");
    }
}
