//! Text as rows of cells: lines of words, CSV, a spreadsheet's tabs, Markdown, LaTeX, or a program's lists.

use std::collections::BTreeSet;

use crate::input::text::{decimal, in_ascii_forms, offset_in};
use crate::input::{ColumnSet, limits};

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];
/// `EdgeView([(0, 1)])` has so many brackets around its numbers.
const DEEPEST: usize = 3;
/// What a text looks like is judged by so many of its lines, and never by more bytes than these.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 200_000;
const MOST_TITLES: usize = 5;

/// All parts are slices of the text.
#[derive(Default)]
pub struct Table<'text> {
    /// The lines above the table.
    pub titles: Vec<&'text str>,
    /// No row is without a cell, though between delimiters a cell may be blank.
    pub rows: Vec<Vec<&'text str>>,
    /// Whether something other than spaces separates the cells.
    pub is_delimited: bool,
}

impl Table<'_> {
    /// Whether the first row lacks a heading over the first column, as R and pandas write it.
    pub fn lacks_corner(&self) -> bool {
        let [first, second, ..] = &self.rows[..] else { return false };
        // A name that comes again in its column is no heading.
        let recurs = || {
            self.rows[1..].iter().any(|row| {
                row.get(1).is_some_and(|cell| first.get(1) == Some(cell) && entry(cell).is_none())
            })
        };
        first.len() + 1 == second.len() && !recurs()
    }

    pub fn without(mut self, skipped: ColumnSet) -> Self {
        let mut start = usize::from(self.lacks_corner());
        for row in &mut self.rows {
            let mut columns = std::mem::take(&mut start)..;
            row.retain(|_| columns.next().is_some_and(|column| !skipped.contains(column)));
        }
        self.rows.retain(|row| !row.is_empty());
        self
    }
}

/// The parts between the separators that stand outside quotes and brackets, trimmed.
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    let (mut depth, mut quote, mut before) = (0usize, None, ' ');
    for (at, character) in text.char_indices() {
        match (character, quote) {
            (_, Some(open)) => quote = (character != open && character != '\n').then_some(open),
            // After a letter, an apostrophe is a prime.
            ('"', _) => quote = Some(character),
            ('\'', _) if before.is_whitespace() || "([{,;:".contains(before) => quote = Some('\''),
            _ if OPENING.contains(&character) => depth += 1,
            _ if CLOSING.contains(&character) => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(character) => {
                parts.push(text[start..at].trim());
                start = at + character.len_utf8();
            }
            _ => {}
        }
        before = character;
    }
    parts.push(text[start..].trim());
    parts
}

pub fn words(text: &str) -> Vec<&str> {
    let words = split(text, char::is_whitespace).into_iter().filter(|word| !word.is_empty());
    words.take_while(|word| !word.starts_with('#')).collect()
}

pub fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix(OPENING)?.strip_suffix(CLOSING)
}

/// Without the `edges =` or the `array` in front of a list.
fn without_name(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.= ".contains(c));
    let is_named = text[..text.len() - rest.len()].contains('=') || rest.starts_with("([");
    if is_named && rest.starts_with(OPENING) { rest } else { text }
}

/// The rows of `[(a, b), (b, c)]`, of `(a, b), (b, c)` or of `(a, b)`, without their brackets.
fn bracketed_rows(text: &str) -> Option<Vec<&str>> {
    let mut text = without_name(text.trim());
    // R heads the columns of a matrix with `[,1] [,2]`.
    if text.starts_with("[,") {
        return None;
    }
    for depth in 0..=DEEPEST {
        if !text.starts_with(OPENING) {
            // MATLAB ends each row of a matrix with a semicolon.
            return (depth > 0).then(|| split(text, |c| c == ';'));
        }
        let mut parts = split(text, |c| c.is_whitespace() || c == ',');
        parts.retain(|part| !part.is_empty() && !part.starts_with("dtype="));
        match parts[..] {
            [only] => text = inside_brackets(only)?.trim(),
            _ if parts.iter().any(|part| part.get(..1) != text.get(..1)) => return None,
            _ => return parts.into_iter().map(inside_brackets).collect(),
        }
    }
    None
}

pub fn comment(line: &str) -> Option<&str> {
    Some(line.trim_start().strip_prefix(['#', '%'])?.trim())
}

pub fn comments(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(comment).take(limits::KEPT_COMMENTS)
}

fn from_first_row(text: &str) -> &str {
    let is_skipped = |line: &&str| line.trim().is_empty() || comment(line).is_some();
    &text[text.split_inclusive('\n').take_while(is_skipped).map(str::len).sum()..]
}

/// Whether the text starts as a program's list does, which only its end closes.
pub fn is_list(text: &str) -> bool {
    let start = without_name(from_first_row(text).trim_start());
    start.strip_prefix(OPENING).is_some_and(|rest| rest.trim_start().starts_with(OPENING))
}

/// The start of a text, up to the end of a line. A program's list cannot be cut, so a long one has none.
pub fn sample(text: &str) -> Option<&str> {
    if is_list(text) || is_dictionary(text) {
        return (text.len() <= SAMPLE_BYTES).then_some(text);
    }
    let start = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    match start.match_indices('\n').take(SAMPLE_LINES + 1).enumerate().last() {
        Some((SAMPLE_LINES, (end, _))) => Some(&text[..end]),
        _ if start.len() == text.len() => Some(text),
        last => last.map(|(_, (end, _))| &text[..end]),
    }
}

/// Whether the text starts as `{'a': ['x', 'y'], …}` does.
pub fn is_dictionary(text: &str) -> bool {
    let start = without_name(from_first_row(text).trim_start());
    let entry =
        start[..start.floor_char_boundary(200)].strip_prefix('{').and_then(|it| it.split_once(':'));
    entry.is_some_and(|(key, value)| {
        !key.contains(OPENING) && !key.contains(',') && value.trim_start().starts_with(OPENING)
    })
}

/// One row for each key, which its neighbours follow.
fn dictionary_rows(text: &str) -> Option<Vec<Vec<&str>>> {
    let inside = inside_brackets(without_name(from_first_row(text).trim()))?;
    let items = |text| split(text, |c| c == ',').into_iter().filter(|item| !item.is_empty());
    let row = |entry| match split(entry, |c| c == ':')[..] {
        [key, value] => {
            // NetworkX gives each neighbour a dictionary of its edge's data.
            let neighbours = items(inside_brackets(value)?).map(|it| split(it, |c| c == ':')[0]);
            Some([key].into_iter().chain(neighbours).collect())
        }
        _ => None,
    };
    items(inside).map(row).collect()
}

/// The delimiter that Excel's first line `sep=;` declares.
fn declared_delimiter(line: &str) -> Option<char> {
    let mut rest = line.trim_matches(['"', ' ']).strip_prefix("sep=")?.chars();
    rest.next().filter(|_| rest.next().is_none())
}

/// Whether the line only draws the table, or says how large it is.
pub fn is_layout(line: &str) -> bool {
    let text = line.trim();
    let commands = ["\\begin{", "\\end{", "\\hline", "\\toprule", "\\midrule", "\\bottomrule"];
    commands.iter().any(|command| text.starts_with(command)) && !text.contains('&')
        || text.contains("--") && text.chars().all(|c| "|:-+ ".contains(c))
        || text.starts_with("```")
        || text.starts_with('[') && text.ends_with(" columns]")
        || declared_delimiter(line).is_some()
}

/// The cells of a table that is drawn with bars, as in Markdown, or with LaTeX's ampersands.
fn drawn_rows<'text>(lines: &[&'text str], text: &str) -> Option<Vec<Vec<&'text str>>> {
    let cells = |line: &'text str, delimiter| line.split(delimiter).map(str::trim).collect();
    let framed =
        |line: &&'text str| Some(cells(line.trim().strip_prefix('|')?.strip_suffix('|')?, '|'));
    let aligned = |line: &&'text str| {
        let row = line.split("\\\\").next()?.trim_start().trim_start_matches("\\hline");
        row.contains('&').then(|| cells(row, '&'))
    };
    let is_latex = || text.contains("\\\\");
    lines.first()?;
    lines
        .iter()
        .map(framed)
        .collect::<Option<_>>()
        .or_else(|| is_latex().then(|| lines.iter().map(aligned).collect())?)
}

/// Lines such as `(0, 1) (0, 2)` are edges between tuples if some tuple comes again.
fn are_edges_of_tuples(lines: &[&str]) -> bool {
    let mut tuples = BTreeSet::new();
    for line in lines {
        let ends = words(line);
        if ends.len() != 2 || !ends.iter().all(|end| end.starts_with('(') && end.ends_with(')')) {
            return false;
        }
        tuples.extend(ends);
    }
    tuples.len() < 2 * lines.len()
}

pub fn table(text: &str) -> Table<'_> {
    if let Some(rows) = is_dictionary(text).then(|| dictionary_rows(text)).flatten() {
        return Table { rows, is_delimited: true, ..Table::default() };
    }
    let is_data = |line: &&str| !line.trim().is_empty() || line.contains('\t');
    let lines = text.lines().filter(|line| comment(line).is_none() && !is_layout(line));
    let lines = Vec::from_iter(lines.filter(is_data));
    if let Some(rows) = drawn_rows(&lines, text) {
        return Table { rows, is_delimited: true, ..Table::default() };
    }
    if are_edges_of_tuples(&lines) {
        return Table { rows: lines.into_iter().map(words).collect(), ..Table::default() };
    }
    let mut rows = bracketed_rows(from_first_row(text)).unwrap_or_else(|| {
        lines.iter().flat_map(|line| bracketed_rows(line).unwrap_or_else(|| vec![line])).collect()
    });
    // Graphviz ends each edge with a semicolon.
    if rows
        .iter()
        .all(|row| !row.trim_end().trim_end_matches(';').contains(';') && !row.contains(";;"))
    {
        rows.iter_mut().for_each(|row| *row = row.strip_suffix(';').unwrap_or(row));
    }
    let separates = |&delimiter: &char| {
        let is_inner = |row: &&str| split(row.trim(), |c| c == delimiter).len() > 1;
        rows.iter().filter(|row| row.contains(delimiter)).any(is_inner)
    };
    // Where semicolons separate, a comma is a decimal point.
    let declared = text.lines().next().and_then(declared_delimiter);
    let delimiter = declared.or_else(|| ['\t', ';', ','].into_iter().find(separates));
    let cells = |row| match delimiter {
        Some(delimiter) if str::contains(row, delimiter) => split(row, |c| c == delimiter),
        _ => words(row),
    };
    let mut rows = Vec::from_iter(rows.into_iter().map(|row| (row, cells(row))));
    rows.retain(|(_, cells)| !cells.is_empty());
    let titles = rows.drain(..title_count(&rows, delimiter)).map(|(line, _)| line.trim()).collect();
    let rows = rows.into_iter().map(|(_, cells)| cells).collect();
    Table { titles, rows, is_delimited: delimiter.is_some() }
}

/// How many of the first lines are titles: words that do not fit the even table below them.
fn title_count(rows: &[(&str, Vec<&str>)], delimiter: Option<char>) -> usize {
    let Some((_, last)) = rows.last() else { return 0 };
    let is_title = |(line, cells): &&(&str, Vec<&str>)| {
        let is_prose = |text: &str| text.contains(' ') && text.contains(char::is_alphabetic);
        match delimiter {
            Some(delimiter) if line.contains(delimiter) => {
                // A pivot table has two titles in its first row.
                let titles = if cells.len() > 3 && cells.get(1).is_some_and(|it| is_prose(it)) {
                    2
                } else {
                    1
                };
                cells[titles..].iter().all(|cell| cell.is_empty())
                    && (is_prose(cells[0]) || cells[0].is_empty())
            }
            Some(_) => {
                is_prose(line.trim()) && cells.len() > 1 && (cells.len() != 2 || last.len() != 2)
                    || line.ends_with(':')
            }
            None => {
                let is_word = |cell: &&str| cell.starts_with(char::is_alphabetic);
                line.ends_with(':')
                    || cells.len() > last.len() + 1 && cells.iter().take(3).all(is_word)
            }
        }
    };
    let count = rows.iter().take(MOST_TITLES).take_while(is_title).count();
    let below = &rows[count..];
    let is_even = below.len() > 2 && below[1..].iter().all(|(_, cells)| cells.len() == last.len());
    let has_words = rows[..count].iter().any(|(line, _)| line.contains(char::is_alphabetic));
    if is_even && has_words { count } else { 0 }
}

/// Whether a cell of a matrix, or a count, stands for an edge. A spreadsheet's blank cell does not.
pub fn entry(cell: &str) -> Option<bool> {
    const EDGES: [&str; 10] = ["true", "+", "x", "×", "✓", "✔", "yes", "y", "*", "•"];
    const OTHERS: [&str; 11] =
        ["", "false", "na", "n/a", "nan", "<na>", "no", "n", "-", ".", "null"];
    let cell = in_ascii_forms(cell.trim_matches('"')).to_ascii_lowercase();
    match decimal(&cell.replace(',', ".")) {
        _ if EDGES.contains(&&*cell) => Some(true),
        _ if OTHERS.contains(&&*cell) => Some(false),
        number => number.filter(|number| number.is_finite()).map(|number| number != 0.0),
    }
}

/// Whether a heading names a row or a column of totals.
pub fn is_total(cell: &str) -> bool {
    let words = ["total", "totals", "grand total", "sum", "all", "summe", "gesamt", "σ", "∑"];
    words.contains(&name(cell).to_lowercase().trim_end_matches(':'))
}

/// Whether a heading has a word for totals in it, as “Total visits” has.
pub fn mentions_total(cell: &str) -> bool {
    is_total(cell)
        || name(cell)
            .to_lowercase()
            .split(' ')
            .any(|word| ["total", "totals", "sum"].contains(&word))
}

/// The whole line that a cell stands in.
pub fn line_of<'text>(text: &'text str, cell: &str) -> &'text str {
    let at = offset_in(text, cell) as usize;
    let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    text[start..].lines().next().unwrap_or(&text[start..])
}

/// A cell's text, without its quotes and with every kind of space as a plain one.
pub fn name(cell: &str) -> String {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    let name = within('"').map(|name| name.replace("\"\"", "\""));
    name.as_deref()
        .or(within('\''))
        .unwrap_or(cell)
        .replace(|c: char| c.is_control() || c.is_whitespace(), " ")
}
