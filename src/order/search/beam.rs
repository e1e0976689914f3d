//! Finds the line in a graph that is an interval bigraph but for some faults.
//!
//! A pass that starts in the middle of the line still tends to finish at one of its ends. So each
//! pass starts where an earlier one finished, and with a broader beam. Nothing is proved here: every
//! ordering found is valid, and only its k tells how good it is.

use super::Graph;
use super::pass::{Pass, Style};
use super::suffix::{Aim, Prices};
use crate::budget::{Meter, OverBudget};
use crate::order::Vertex;

/// Beyond this, more breadth brings little.
const BROAD: usize = 64;
const BROADEST: usize = 1000;
/// By round. Too little loses the line, and too much makes small mistakes all along it.
const CAUTIONS_FOR_FEW_EDGES: &[u64] = &[8, 4, 2, 3, 1];
const CAUTIONS_FOR_SMALL_K: &[u64] = &[8, 2, 4, 2];
/// By round. A cycle that hangs on one place needs much, and a clause that joins far places little.
const URGENCIES: [u32; 3] = [12, 100, 6];
/// If so many passes are abandoned before any is complete, there is no line to find.
const FALSE_STARTS: usize = 3;
/// A pass may be this many nodes, and a small share of all, behind the rate that it must keep.
const HEAD_START: usize = 20;

pub(crate) struct Found {
    pub ordering: Vec<Vertex>,
    /// Over all clauses.
    pub added: u64,
}

pub(crate) struct Beam {
    /// The passes of one round. The first aims at few edges.
    aims: &'static [Aim],
    started: usize,
    pass: Option<Pass>,
    guide: Vec<usize>,
    /// A pass is abandoned once it adds edges at a rate that would exceed this.
    most_added: u64,
    /// The fewest in any complete pass.
    least_added: Option<u64>,
}

impl Beam {
    /// For orderings with small tables, if there are any with about `most_added` edges in all.
    pub fn for_few_edges(graph: &Graph, most_added: u64) -> Self {
        Self {
            aims: &[Aim::FewEdges],
            started: 0,
            pass: None,
            guide: graph.breadth_first().into_iter().rev().collect(),
            most_added,
            least_added: None,
        }
    }

    pub(super) fn for_small_k(graph: &Graph) -> Self {
        Self { aims: &[Aim::FewEdges, Aim::SmallK], ..Self::for_few_edges(graph, u64::MAX) }
    }

    /// Whether no further ordering will come.
    pub fn is_exhausted(&self) -> bool {
        let is_hopeless = self.least_added.is_none() && self.started >= FALSE_STARTS;
        self.pass.is_none() && (is_hopeless || self.next_style().breadth > BROADEST)
    }

    /// Whether a broader pass may well beat annealing: there may be a line to find.
    pub(super) fn is_promising(&self, graph: &Graph) -> bool {
        self.least_added.is_none_or(|least| least <= graph.size() as u64 / 2)
            && self.next_style().breadth <= BROAD
    }

    fn next_style(&self) -> Style {
        let round = self.started / self.aims.len();
        let aim = self.aims[self.started % self.aims.len()];
        let cautions = match aim {
            Aim::FewEdges => CAUTIONS_FOR_FEW_EDGES,
            Aim::SmallK => CAUTIONS_FOR_SMALL_K,
        };
        Style {
            prices: Prices { aim, urgency: URGENCIES[round % URGENCIES.len()] },
            breadth: (1..round).fold(1, |breadth, _| breadth + breadth.div_ceil(2)),
            caution: cautions[round % cautions.len()],
        }
    }

    /// The next ordering, unless the meter's work reaches `stop_at` first. A later call goes on
    /// from there, with the same graph.
    pub fn next(
        &mut self,
        graph: &Graph,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Option<Found>, OverBudget> {
        while meter.work() < stop_at && !self.is_exhausted() {
            let mut pass = match self.pass.take() {
                Some(pass) => pass,
                None => self.start(graph, meter)?,
            };
            while pass.length() < graph.len() && self.is_on_course(graph, &pass) {
                if meter.work() >= stop_at {
                    self.pass = Some(pass);
                    return Ok(None);
                }
                pass.step(graph, meter)?;
            }
            if let Some(found) = self.finish(graph, &pass) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn is_on_course(&self, graph: &Graph, pass: &Pass) -> bool {
        let share = (pass.length() + HEAD_START + graph.len() / 64) as f64 / graph.len() as f64;
        pass.added() as f64 <= share * self.most_added as f64
    }

    fn start(&mut self, graph: &Graph, meter: &mut Meter) -> Result<Pass, OverBudget> {
        meter.spend(4 * graph.size())?;
        let mut style = self.next_style();
        while style.breadth > 1 && meter.afford(4 * Pass::bytes(graph, style.breadth)).is_err() {
            style.breadth /= 2;
        }
        self.started += 1;
        Ok(Pass::new(graph, style, self.guide.clone()))
    }

    fn finish(&mut self, graph: &Graph, pass: &Pass) -> Option<Found> {
        let (nodes, added) = (pass.nodes(), pass.added());
        let ordering = nodes.iter().map(|&node| graph.vertex(node)).collect();
        // A pass for a small k may finish at a fault, and a poor one anywhere.
        if pass.style.prices.aim == Aim::FewEdges {
            if self.least_added.is_none_or(|least| added <= 2 * least) {
                self.guide = nodes;
            } else {
                self.guide.reverse();
            }
        }
        if pass.length() < graph.len() {
            return None;
        }
        self.least_added = Some(self.least_added.map_or(added, |least| least.min(added)));
        self.most_added = self.most_added.min(2 * (added + graph.size() as u64));
        Some(Found { ordering, added })
    }
}
