//! The graph formats that say at their start what they are.

use super::{cells, edges, graph6, intervals, pace};
use crate::input::Options;
use crate::sorting::set_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Announced {
    MatrixMarket,
    /// Only `% bip` numbers each side from 1.
    Konect {
        is_bipartite: bool,
    },
    /// PACE 2024's `p ocr`.
    Pace,
    Graph6,
    OwnEdges,
    OwnIntervals,
}

impl Announced {
    pub fn by(text: &str, options: &Options) -> Option<Self> {
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let first = lines.clone().next()?;
        // Lines of numbers follow a banner, and not a header or a formula under a short comment.
        let first_data = lines.clone().find(|line| !line.starts_with('%'));
        let has_numbers = first_data.is_none_or(|line| line.starts_with(char::is_numeric));
        let banner = first.strip_prefix('%').and_then(Self::of_banner);
        let is_sure = |format| format == Self::MatrixMarket && first.starts_with("%%");
        if let Some(format) = banner.filter(|&it| has_numbers || is_sure(it)) {
            return Some(format);
        }
        let header = lines.find(|line| !pace::is_remark(line)).unwrap_or_default();
        let mut words = header.split_whitespace();
        if words.by_ref().take(2).eq(["p", "ocr"])
            && words.next().is_some_and(|it| it.parse::<u64>().is_ok())
        {
            Some(Self::Pace)
        } else if first.starts_with(graph6::HEADER) {
            Some(Self::Graph6)
        } else if first.trim_start_matches('\u{feff}') == intervals::INTERVAL_HEADINGS.join(",") {
            Some(Self::OwnIntervals)
        } else {
            (!options.insists_on_formula() && is_own_edge_list(first, text))
                .then_some(Self::OwnEdges)
        }
    }

    fn of_banner(comment: &str) -> Option<Self> {
        const WEIGHTS: [&str; 9] = [
            "unweighted",
            "positive",
            "posweighted",
            "signed",
            "multisigned",
            "weighted",
            "multiweighted",
            "dynamic",
            "multiposweighted",
        ];
        let words = Vec::from_iter(comment.trim_start_matches('%').split_whitespace().take(3));
        match words[..] {
            [word, ..] if word.eq_ignore_ascii_case("MatrixMarket") => Some(Self::MatrixMarket),
            ["bip"] => Some(Self::Konect { is_bipartite: true }),
            [kind @ ("bip" | "sym" | "asym"), weights] if WEIGHTS.contains(&weights) => {
                Some(Self::Konect { is_bipartite: kind == "bip" })
            }
            _ => None,
        }
    }

    /// Whether a comment would announce a format, and so must not be written into a text of another.
    pub fn is_banner(comment: &str) -> bool {
        Self::of_banner(comment).is_some()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::MatrixMarket => "Matrix Market",
            Self::Konect { .. } => "a KONECT network",
            Self::Pace => "a PACE graph of two layers",
            Self::Graph6 => "graph6",
            Self::OwnEdges => "kinterval's edge list",
            Self::OwnIntervals => "kinterval's intervals",
        }
    }
}

/// A formula may start with a `vars:` line that is commented out. But only in our edge list is every line
/// then a name that is not listed, alone or before one that is.
fn is_own_edge_list(first: &str, text: &str) -> bool {
    let Some(listed) = first.strip_prefix("# ").and_then(edges::listed_variables) else {
        return false;
    };
    let listed = set_of(listed);
    let is_clause = |name: &str| {
        !listed.contains(name)
            && !name.eq_ignore_ascii_case("not")
            && (name.starts_with('"')
                || name.chars().all(|c| c.is_alphanumeric() || "_.@".contains(c)))
    };
    let mut has_edge = false;
    text.lines().all(|line| match cells::words(line)[..] {
        [] => true,
        [clause] => is_clause(clause),
        [clause, var] => {
            has_edge = true;
            is_clause(clause) && listed.contains(var)
        }
        _ => false,
    }) && has_edge
}
