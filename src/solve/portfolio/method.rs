//! How an answer was reached, in words.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use serde::{Deserialize, Serialize};

use super::placement::{Placement, VarOrder};

const THE_DP: &str = "the paper's DP";
const SUBSETS: &str = "the subset construction on the paper's DP";
const ON_RULES: &str = "the DP on rules";
const FRONTIER: &str = "the frontier DP";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Sweep(VarOrder, Placement),
    ProjectedSweep(VarOrder, Placement),
    RuleSweep(VarOrder, Placement),
    SearchByDecomposition,
    SearchByActivity,
    Frontier(VarOrder),
    Cores,
}

impl Route {
    fn algorithm(self) -> &'static str {
        match self {
            Self::Sweep(..) => THE_DP,
            Self::ProjectedSweep(..) => SUBSETS,
            Self::RuleSweep(..) => ON_RULES,
            Self::SearchByDecomposition | Self::SearchByActivity => "search with component caching",
            Self::Frontier(_) => FRONTIER,
            Self::Cores => "core-guided search",
        }
    }
}

/// What an answer is owed to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Way {
    /// Nothing was left for a table or a search.
    Simplification,
    /// Every part was swept along a line by these algorithms.
    Sweeps { algorithms: String, parts: usize, width: usize, is_simplified: bool },
    /// Some part needed these searches.
    Search { algorithms: String, has_swept_parts: bool },
}

pub struct Answer<Value> {
    pub value: Value,
    pub method: Method,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Method {
    /// The route of the widest part, or `None` if simplification left no part.
    pub route: Option<Route>,
    /// The width of a sweep's table. A search has instead the most components that branched on one
    /// variable, and cores have 0.
    pub width: usize,
    parts: usize,
    pub is_simplified: bool,
    /// Whether the hard clauses turned out to conflict, in which case no table or order is kept.
    pub is_refutation: bool,
    /// Each algorithm that solved some part.
    algorithms: BTreeSet<&'static str>,
}

impl Method {
    /// The method of a single part.
    pub fn of(route: Route, width: usize) -> Self {
        let algorithms = [route.algorithm()].into();
        Self { route: Some(route), width, parts: 1, algorithms, ..Self::default() }
    }

    /// Takes in the method of other parts.
    pub fn join(&mut self, other: Self) {
        self.parts += other.parts;
        self.is_simplified |= other.is_simplified;
        self.algorithms.extend(other.algorithms);
        if other.route.is_some() && other.width >= self.width {
            (self.route, self.width) = (other.route, other.width);
        }
    }

    /// Whether a sweep of the paper's DP is kept, on clauses or on rules.
    pub fn has_sweep(&self) -> bool {
        !self.is_refutation && [THE_DP, ON_RULES].iter().any(|name| self.algorithms.contains(name))
    }

    /// Whether some part's variables were taken one after another for a table, in an order that is kept.
    pub fn has_order(&self) -> bool {
        !self.is_refutation && self.algorithms.iter().any(|name| is_sweep(name))
    }

    pub fn way(&self) -> Way {
        let (sweeps, searches): (Vec<&str>, Vec<&str>) =
            self.algorithms.iter().partition(|name| is_sweep(name));
        let &Self { parts, width, is_simplified, .. } = self;
        match (sweeps.is_empty(), searches.is_empty()) {
            (true, true) => Way::Simplification,
            (false, true) => {
                Way::Sweeps { algorithms: sweeps.join(" and "), parts, width, is_simplified }
            }
            (has_no_sweep, false) => {
                Way::Search { algorithms: searches.join(" and "), has_swept_parts: !has_no_sweep }
            }
        }
    }
}

fn is_sweep(algorithm: &str) -> bool {
    [THE_DP, ON_RULES, SUBSETS, FRONTIER].contains(&algorithm)
}

impl Display for Method {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Some(route) = self.route else {
            return out.write_str("settled by simplification, with no table");
        };
        out.write_str(route.algorithm())?;
        match route {
            Route::Sweep(order, placement) | Route::ProjectedSweep(order, placement) => {
                write!(out, ", {}, {}", order.words(), placement.words())?
            }
            Route::RuleSweep(order, placement) => {
                write!(out, ", {}, {}", order.words(), placement.words().replace("clause", "rule"))?
            }
            Route::SearchByDecomposition => out.write_str(", along a tree decomposition")?,
            Route::SearchByActivity => out.write_str(", busiest variable first")?,
            Route::Frontier(order) => write!(out, ", {}", order.words())?,
            Route::Cores => return Ok(()),
        }
        // A search has no table, and so no width.
        let is_swept = is_sweep(route.algorithm());
        if is_swept {
            write!(out, "; width {}", self.width)?;
        } else if self.width == 0 {
            out.write_str("; no branching")?;
        } else {
            write!(out, "; up to {} components branched on one variable", self.width)?;
        }
        if self.parts > 1 {
            let most = if is_swept { "widest" } else { "hardest" };
            write!(out, " in the {most} of {} parts", self.parts)?;
        }
        if self.is_simplified {
            out.write_str(", after simplification")?;
        }
        let others: Vec<_> =
            self.algorithms.iter().copied().filter(|&name| name != route.algorithm()).collect();
        if others.is_empty() {
            Ok(())
        } else {
            write!(out, "; some parts by {}", others.join(" or "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_says_that_it_has_not_branched_only_if_no_part_has() {
        let mut method = Method::of(Route::SearchByActivity, 0);
        assert!(method.to_string().ends_with("; no branching"));
        method.join(Method::of(Route::SearchByActivity, 2));
        method.join(Method::of(Route::SearchByActivity, 0));
        assert!(method.to_string().contains("; up to 2 components"));
    }

    #[test]
    fn the_sentence_names_every_algorithm_that_took_part() {
        let mut method = Method::of(Route::Cores, 0);
        assert_eq!(
            (method.to_string().as_str(), method.has_order()),
            ("core-guided search", false)
        );
        method.join(Method::of(Route::Sweep(VarOrder::Written, Placement::Late), 9));
        method.join(Method::of(Route::SearchByActivity, 4));
        assert_eq!(
            method.to_string(),
            "the paper's DP, variables as written, each clause after its last one; width 9 in the \
             widest of 3 parts; some parts by core-guided search or search with component caching"
        );
    }
}
