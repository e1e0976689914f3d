//! Projected counting on a sweep, by the subset construction.
//!
//! An assignment of the earlier counted variables reaches a *set* of cells, one for each way to go
//! through the hidden ones. Assignments with the same set have the same future, so the sets take
//! the place of the cells, and each assignment is counted once.

use hashbrown::HashMap;

use super::Sweep;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Var};
use crate::solve::circuit::{Circuit, NodeId};
use crate::solve::problem::Problem;

/// Ascending.
type Cells = Vec<u32>;

/// What one step does to the sets.
struct Layer {
    /// Unless the step has none, or a hidden one.
    var: Option<Var>,
    /// For each set, the next one by the variable's value. Without a variable, only the first.
    moves: Vec<[Option<u32>; 2]>,
}

impl Sweep {
    /// With the most sets at a cut; `None` if that takes more than `allowance`. No cut is without cells.
    pub fn project(
        &self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<(Option<Circuit>, usize)>, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        let is_live = self.live_cells(meter)?;
        if !is_live[0][0] {
            return Ok(Some((None, self.width())));
        }
        let (mut sets, mut layers, mut total) = (vec![vec![0]], Vec::new(), 0);
        let mut width = self.width();
        for step in 0..self.step_count() {
            let var = self.steps.var(step).filter(|&var| !problem.is_hidden(var));
            let mut arcs = Vec::new();
            self.for_each_term(step, |term| {
                let value = usize::from(term.value && var.is_some());
                arcs.extend(
                    is_live[step + 1][term.to].then_some((2 * term.from + value, term.to as u32)),
                );
            });
            let successors = Rows::grouped(2 * self.cells(step), arcs.iter().copied());
            meter.spend(8 * arcs.len())?;
            let mut numbers: HashMap<Cells, u32> = HashMap::new();
            let (mut moves, mut held) = (Vec::with_capacity(sets.len()), 0);
            for set in &sets {
                moves.push([0, 1].map(|value| {
                    let reached =
                        set.iter().flat_map(|&cell| &successors[2 * cell as usize + value]);
                    let mut next: Cells = reached.copied().collect();
                    next.sort_unstable();
                    next.dedup();
                    held += 2 * next.len() + 20;
                    let fresh = numbers.len() as u32;
                    (!next.is_empty()).then(|| *numbers.entry(next).or_insert(fresh))
                }));
                meter.spend(60 + 15 * set.len())?;
                if meter.work() > stop_at || meter.afford(100 * total + 4 * held as u64).is_err() {
                    return Ok(None);
                }
            }
            sets = vec![Cells::new(); numbers.len()];
            numbers.into_iter().for_each(|(set, number)| sets[number as usize] = set);
            (width, total) = (width.max(sets.len()), total + sets.len() as u64);
            meter.reach_width(width);
            layers.push(Layer { var, moves });
        }
        Ok(Some((Some(circuit_of(&layers, meter)?), width)))
    }

    /// By cut, the cells from which the last table can be reached.
    fn live_cells(&self, meter: &mut Meter) -> Result<Vec<Vec<bool>>, OverBudget> {
        let mut is_live: Vec<_> = (0..=self.step_count())
            .map(|cut| vec![cut == self.step_count(); self.cells(cut)])
            .collect();
        for step in (0..self.step_count()).rev() {
            meter.spend(2 * self.shape(step).0 * self.shape(step + 1).1)?;
            let (before, after) = is_live[step..].split_at_mut(1);
            self.for_each_term(step, |term| before[0][term.from] |= after[0][term.to]);
        }
        Ok(is_live)
    }
}

/// Sets that lead to the same nodes share one.
fn circuit_of(layers: &[Layer], meter: &mut Meter) -> Result<Circuit, OverBudget> {
    let mut circuit = Circuit::default();
    let end = circuit.add_branch(&[], &[], std::iter::empty(), 0);
    let mut nodes = vec![circuit.add_node([Some(end), None])];
    for Layer { var, moves } in layers.iter().rev() {
        meter.spend(40 * moves.len())?;
        let mut known: HashMap<[Option<NodeId>; 2], NodeId> = HashMap::new();
        let node_of = |next: &[Option<u32>; 2]| {
            let children = next.map(|set| set.map(|set| nodes[set as usize]));
            let Some(var) = *var else { return children[0].expect("every set is live") };
            *known.entry(children).or_insert_with(|| {
                let branches = [false, true].map(|value| {
                    let child = std::iter::once(children[usize::from(value)]?);
                    Some(circuit.add_branch(&[Lit::new(var, value)], &[], child, 0))
                });
                circuit.add_node(branches)
            })
        };
        nodes = moves.iter().map(node_of).collect();
    }
    Ok(circuit.reachable_from(nodes[0]))
}
