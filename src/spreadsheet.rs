//! CSV in which the users' words stay text.

use std::borrow::Cow;

/// A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe in front.
pub(crate) fn as_text(cell: &str) -> Cow<'_, str> {
    let is_live =
        cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    if is_live { format!("'{cell}").into() } else { cell.into() }
}

/// Rows of equal length.
pub(crate) fn csv(rows: impl Iterator<Item = impl IntoIterator<Item = String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.for_each(|row| writer.write_record(row).expect("the rows are equally long"));
    String::from_utf8(writer.into_inner().expect("memory takes any write"))
        .expect("the cells are text")
}
