//! Two reductions from 3-Partition to recognising 1-interval bigraphs: the paper's, which accepts
//! every instance, and a repaired one. `www/paper.md` has the arguments.

mod gadgets;
mod instance;
mod printed;
mod repaired;
#[cfg(test)]
mod tests;

pub use gadgets::{Gadgets, Layout, Role};
pub use instance::{GROUPS, Instance, Invalid};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Construction {
    #[default]
    Printed,
    Repaired,
}

/// An instance with its answer, its graph, and one way to lay the graph out.
#[derive(Debug, PartialEq)]
pub struct Reduction {
    pub instance: Instance,
    /// The places in the input of each group's numbers, if there are such groups.
    pub groups: Option<Vec<Vec<usize>>>,
    pub gadgets: Gadgets,
    pub layout: Layout,
}

impl Construction {
    /// Only the repaired construction asks for the number of groups; the paper's makes triples.
    pub fn reduce(self, numbers: &str, group_count: Option<usize>) -> Result<Reduction, Invalid> {
        let instance = match self {
            Self::Printed => Instance::in_triples(numbers)?,
            Self::Repaired => Instance::in_groups(numbers, group_count)?,
        };
        let groups = instance.solve();
        let (gadgets, layout) = match self {
            Self::Printed => printed::build(&instance, groups.as_deref()),
            Self::Repaired => repaired::build(&instance, groups.as_deref()),
        };
        Ok(Reduction { instance, groups, gadgets, layout })
    }
}
