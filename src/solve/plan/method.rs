//! How an answer was reached, in words.

use std::fmt::{self, Display, Formatter};

use super::candidates::VarOrder;
use super::placement::Placement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Sweep(VarOrder, Placement),
    ProjectedSweep(VarOrder, Placement),
    SearchByDecomposition,
    SearchByActivity,
    Cores,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Method {
    /// That of the widest part, or `None` if no table was needed.
    pub route: Option<Route>,
    pub width: usize,
    pub parts: usize,
    pub is_simplified: bool,
}

impl Method {
    pub fn of_cores() -> Self {
        Self { route: Some(Route::Cores), parts: 1, ..Self::default() }
    }

    /// Takes in the method of other parts.
    pub fn join(&mut self, other: Self) {
        self.parts += other.parts;
        self.is_simplified |= other.is_simplified;
        if other.route.is_some() && other.width >= self.width {
            (self.route, self.width) = (other.route, other.width);
        }
    }
}

impl Display for Method {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Some(route) = self.route else {
            return out.write_str("settled by simplification, with no table");
        };
        match route {
            Route::Sweep(order, placement) => {
                write!(out, "the paper's DP, {}, {}", order.words(), placement.words())?
            }
            Route::ProjectedSweep(order, placement) => {
                write!(out, "sets of the DP's cells, {}, {}", order.words(), placement.words())?
            }
            Route::SearchByDecomposition => {
                out.write_str("search with component caching, along a tree decomposition")?
            }
            Route::SearchByActivity => {
                out.write_str("search with component caching, busiest variable first")?
            }
            Route::Cores => return out.write_str("core-guided search"),
        }
        write!(out, "; width {}", self.width)?;
        if self.parts > 1 {
            write!(out, " in the widest of {} parts", self.parts)?;
        }
        if self.is_simplified { out.write_str(", after simplification") } else { Ok(()) }
    }
}
