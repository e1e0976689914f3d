//! A table's first rows, with what each cell was taken as.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::cells;
use crate::input::doubt::Choices;
use crate::input::text::offset_in;

const MOST_ROWS: usize = 7;
const MOST_COLUMNS: usize = 40;
const LONGEST_CELL: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CellUse {
    Ignored,
    Heading,
    Clause,
    Variable,
    Edge,
    NoEdge,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    /// The lines above the table, which were skipped.
    pub titles: Vec<String>,
    pub rows: Vec<Vec<(String, CellUse)>>,
    /// Whether rows or columns follow those that are shown.
    pub is_cut: bool,
    /// The doubts that this table has, each with its reading.
    pub readings: Choices,
}

impl Preview {
    /// `uses` has the cells that were not ignored, by the bytes at which they start.
    pub(super) fn of(text: &str, uses: &BTreeMap<u32, CellUse>, readings: Choices) -> Self {
        let table = cells::table(cells::sample(text).unwrap_or(&text[..0]));
        let shown = |cell: &str| cells::name(cell).chars().take(LONGEST_CELL).collect::<String>();
        let cell = |&cell: &&str| {
            (shown(cell), uses.get(&offset_in(text, cell)).copied().unwrap_or(CellUse::Ignored))
        };
        let row = |row: &Vec<&str>| Vec::from_iter(row.iter().take(MOST_COLUMNS).map(cell));
        let mut rows = Vec::from_iter(table.rows.iter().take(MOST_ROWS).map(row));
        // R and pandas leave out the heading of their row names.
        let is_heading = |cell: &(_, _)| matches!(cell.1, CellUse::Heading | CellUse::Variable);
        if table.lacks_corner() && rows[0].iter().any(is_heading) && rows[0][0].1 != CellUse::Clause
        {
            rows[0].insert(0, (String::new(), CellUse::Ignored));
            rows[0].truncate(MOST_COLUMNS);
        }
        let is_wide = table.rows.iter().take(MOST_ROWS).any(|row| row.len() > MOST_COLUMNS);
        let titles = table.titles.iter().map(|title| shown(title)).collect();
        Self { titles, rows, is_cut: is_wide || table.rows.len() > MOST_ROWS, readings }
    }

    /// The cells of a text that has not been read as a table.
    pub fn unread(text: &str) -> Self {
        Self::of(text, &BTreeMap::new(), Choices::new())
    }
}
