//! One beam search for an ordering, from its last vertex to its first.
//!
//! Invariant: the suffixes in the beam are equally long, no two have the same vertices up to twins,
//! and they are sorted by their cost plus a multiple of their tangle.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::Graph;
use super::suffix::{Prices, Score, Suffix};
use crate::budget::{Meter, OverBudget};

/// How many nodes of each side are tried for having the most placed neighbours.
const LIKELIEST: usize = 4;
/// How many are tried for being neighbours of the node that was skipped the longest.
const OVERDUE: usize = 2;
/// How many are tried to start a component.
const STARTS: usize = 8;

#[derive(Clone, Copy)]
pub struct Style {
    pub prices: Prices,
    /// How many suffixes are kept.
    pub breadth: usize,
    /// What a unit of tangle counts for, in halves of a unit of cost.
    pub caution: u64,
}

#[derive(Clone)]
struct Member {
    suffix: Suffix,
    /// The sum of its nodes' fingerprints.
    key: u64,
    /// Its first node's place in the trail.
    link: usize,
    /// The nodes before this place in the guide are all placed.
    guided: usize,
}

struct Extension {
    parent: usize,
    node: usize,
    score: Score,
}

pub struct Pass {
    pub style: Style,
    /// Every node. Starts are taken from the front, and ties go to the earlier one.
    guide: Vec<usize>,
    rank: Vec<u32>,
    fingerprints: Vec<u64>,
    members: Vec<Member>,
    /// A node, and the place of the one that follows it. Place 0 ends every suffix.
    trail: Vec<(u32, u32)>,
    is_near: Vec<bool>,
}

impl Pass {
    pub fn new(graph: &Graph, style: Style, guide: Vec<usize>) -> Self {
        let mut rank = vec![0; graph.len()];
        (0..).zip(&guide).for_each(|(place, &node)| rank[node] = place);
        Self {
            style,
            guide,
            rank,
            fingerprints: fingerprints(graph),
            members: vec![Member { suffix: Suffix::new(graph), key: 0, link: 0, guided: 0 }],
            trail: vec![(0, 0)],
            is_near: vec![false; graph.len()],
        }
    }

    /// The most that a pass of this breadth takes.
    pub fn bytes(graph: &Graph, breadth: usize) -> u64 {
        graph.len() as u64 * (32 + 64 * breadth as u64)
    }

    /// The edges that the best suffix has added.
    pub fn added(&self) -> u64 {
        self.members[0].suffix.score.added
    }

    /// How many nodes each suffix has.
    pub fn length(&self) -> usize {
        self.members[0].suffix.placed_count()
    }

    /// The best suffix, and then the nodes that it lacks.
    pub fn nodes(&self) -> Vec<usize> {
        let best = &self.members[0];
        let links = std::iter::successors(Some(best.link), |&at| Some(self.trail[at].1 as usize));
        let placed = links.take_while(|&at| at > 0).map(|at| self.trail[at].0 as usize);
        let unplaced = self.guide.iter().copied().filter(|&node| !best.suffix.is_placed(node));
        placed.chain(unplaced).collect()
    }

    /// Makes every suffix one node longer. Not inlined: a browser can swap in optimised code only
    /// between calls.
    #[inline(never)]
    pub fn step(&mut self, graph: &Graph, meter: &mut Meter) -> Result<(), OverBudget> {
        let Style { prices, breadth, caution } = self.style;
        let mut extensions = Vec::new();
        for parent in 0..self.members.len() {
            for node in self.candidates(graph, parent, meter)? {
                let suffix = &self.members[parent].suffix;
                meter.spend(20 + graph.degree(node) + suffix.waiting_count())?;
                let score = suffix.score_with(graph, node, prices, &mut self.is_near);
                extensions.push(Extension { parent, node, score });
            }
        }
        extensions.sort_by_key(|&Extension { parent, node, score }| {
            (2 * score.cost + caution * score.tangle, parent, self.rank[node])
        });
        let mut keys = HashSet::new();
        extensions.retain(|extension| keys.len() < breadth && keys.insert(self.key(extension)));
        self.extend(graph, &extensions, meter)
    }

    fn key(&self, extension: &Extension) -> u64 {
        self.members[extension.parent].key.wrapping_add(self.fingerprints[extension.node])
    }

    fn extend(
        &mut self,
        graph: &Graph,
        extensions: &[Extension],
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let mut last_child = vec![0; self.members.len()];
        extensions.iter().enumerate().for_each(|(child, each)| last_child[each.parent] = child);
        let mut parents: Vec<_> = self.members.drain(..).map(Some).collect();
        for (child, &Extension { parent, node, score }) in extensions.iter().enumerate() {
            let is_last = last_child[parent] == child;
            let member = if is_last { parents[parent].take() } else { parents[parent].clone() };
            let mut member = member.expect("only the last child takes its parent");
            let copying = if is_last { 0 } else { 100 + graph.len() / 16 };
            meter.spend(copying + graph.degree(node) + 2 * member.suffix.waiting_count())?;
            member.suffix.place(graph, node, score);
            member.key = member.key.wrapping_add(self.fingerprints[node]);
            self.trail.push((node as u32, member.link as u32));
            member.link = self.trail.len() - 1;
            while self.guide.get(member.guided).is_some_and(|&next| member.suffix.is_placed(next)) {
                member.guided += 1;
            }
            self.members.push(member);
        }
        Ok(())
    }

    /// At least one, unless the suffix is complete.
    fn candidates(
        &self,
        graph: &Graph,
        member: usize,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, OverBudget> {
        let Member { suffix, guided, .. } = &self.members[member];
        let is_unplaced = |&node: &usize| !suffix.is_placed(node);
        let mut nodes = Vec::new();
        for clauses in [false, true] {
            meter.spend(40 + suffix.fringe(clauses).len())?;
            let fringe = suffix.fringe(clauses).iter().map(|&node| node as usize);
            nodes.extend(self.likeliest::<LIKELIEST>(suffix, fringe));
            if let Some(overdue) = suffix.most_skipped(!clauses) {
                meter.spend(graph.degree(overdue))?;
                let awaited = graph.around(overdue).filter(is_unplaced);
                nodes.extend(self.likeliest::<OVERDUE>(suffix, awaited));
            }
        }
        if nodes.is_empty() {
            let next = self.guide[*guided..].iter().copied().take(self.style.breadth.min(STARTS));
            nodes.extend(next.filter(is_unplaced));
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    /// The nodes with the most placed neighbours, which skip the fewest.
    fn likeliest<const COUNT: usize>(
        &self,
        suffix: &Suffix,
        nodes: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = usize> {
        let mut best = [None; COUNT];
        for node in nodes {
            let merit = Some((suffix.placed_around(node), Reverse(self.rank[node])));
            if merit > best[0] {
                best[0] = merit;
                best.sort_unstable();
            }
        }
        best.into_iter().flatten().map(|(_, Reverse(rank))| self.guide[rank as usize])
    }
}

/// Equal for nodes with the same neighbours, since it does not matter which of those is placed.
fn fingerprints(graph: &Graph) -> Vec<u64> {
    let scrambled = |seed: u64| fastrand::Rng::with_seed(seed).u64(..);
    let own: Vec<u64> = (0..graph.len() as u64).map(scrambled).collect();
    let sum = |node| graph.around(node).fold(0u64, |sum, other| sum.wrapping_add(own[other]));
    (0..graph.len()).map(|node| scrambled(sum(node))).collect()
}
