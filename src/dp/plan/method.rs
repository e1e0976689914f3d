//! How an answer was reached, in words.

use std::fmt::{self, Display, Formatter};

use super::placement::Placement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarOrder {
    Written,
    BreadthFirst,
    Greedy,
    Interval,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Sweep(VarOrder, Placement),
    OnDemandByElimination,
    OnDemandByActivity,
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
                out.write_str(match order {
                    VarOrder::Written => "variables as written",
                    VarOrder::BreadthFirst => "variables breadth-first",
                    VarOrder::Greedy => "variables by smallest frontier",
                    VarOrder::Interval => "variables in an interval order",
                })?;
                out.write_str(match placement {
                    Placement::Late => ", each clause after its last one",
                    Placement::Balanced => ", clauses balanced between rows and columns",
                    Placement::Merged => ", clauses merged greedily",
                    Placement::Early => ", each clause before its first one",
                })?;
            }
            Route::OnDemandByElimination => {
                out.write_str("rows on demand, in minimum-fill order")?
            }
            Route::OnDemandByActivity => out.write_str("rows on demand, busiest variable first")?,
        }
        write!(out, "; width {}", self.width)?;
        if self.parts > 1 {
            write!(out, " in the widest of {} parts", self.parts)?;
        }
        if self.is_simplified { out.write_str(", after simplification") } else { Ok(()) }
    }
}
