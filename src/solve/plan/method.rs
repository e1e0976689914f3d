//! How an answer was reached, in words.

use std::fmt::{self, Display, Formatter};

use super::candidates::VarOrder;
use super::placement::Placement;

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
                write!(out, "{}, {}", order.words(), placement.words())?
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
