//! CSV in which the users' words stay text.

/// A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe in front.
/// One that expects semicolons or tabs between cells ignores our quotes, and starts a cell after
/// each of those and after each line end.
pub(crate) fn as_text(cell: &str) -> String {
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if start.starts_with(['=', '+', '-', '@']) { format!("'{part}") } else { part.to_owned() }
    };
    cell.split_inclusive([';', '\t', '\r', '\n']).map(guarded).collect()
}

/// The start of a CSV file for these texts. Excel reads accents only after a byte order mark, which other
/// programs take for a part of the first heading, so a file in ASCII has none.
pub(crate) fn start_of_file<'text>(mut texts: impl Iterator<Item = &'text [u8]>) -> &'static str {
    if texts.all(<[u8]>::is_ascii) { "" } else { "\u{feff}" }
}

/// Rows of equal length.
pub(crate) fn csv(rows: impl Iterator<Item = impl IntoIterator<Item = String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.for_each(|row| writer.write_record(row).expect("the rows are equally long"));
    String::from_utf8(writer.into_inner().expect("memory takes any write"))
        .expect("the cells are text")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn no_separator_lets_a_cell_start_like_a_formula() {
        assert_eq!(as_text("Zoë; a-b;=1+1"), "Zoë; a-b;'=1+1");
        for_seeds(500, |rng| {
            let cell: String = (0..6)
                .filter_map(|_| rng.choice(['a', '=', '@', ';', '\t', '\n', '"', ' ']))
                .collect();
            let file = csv(std::iter::once(["b".into(), as_text(&cell)]));
            for part in file.split([',', ';', '\t', '\n']) {
                assert!(!part.trim_start_matches(['"', ' ']).starts_with(['=', '@']), "{file}");
            }
        });
    }
}
