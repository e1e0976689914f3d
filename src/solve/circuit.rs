//! What a search or a projected sweep found, as one of Huang and Darwiche's decision-DNNFs, which any
//! semiring can evaluate.
//!
//! A node is the sum of up to two branches. A branch is the product of the literals that it makes
//! true, the variables that it leaves free and its children, which share no variable. Children
//! come before their parents, and the root is last.

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Var};
use crate::solve::rounded::{Rounded, RoundedCount};
use crate::solve::semiring::{Chooser, Semiring};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

#[derive(Clone, Copy)]
pub struct Branch(u32);

#[derive(Default)]
pub struct Circuit {
    nodes: Vec<[Option<Branch>; 2]>,
    literals: Rows<Lit>,
    free: Rows<Var>,
    children: Rows<NodeId>,
    penalties: Vec<u64>,
}

impl Circuit {
    pub(super) fn add_branch(
        &mut self,
        literals: &[Lit],
        free: &[Var],
        children: impl Iterator<Item = NodeId>,
        penalty: u64,
    ) -> Branch {
        self.literals.push(literals.iter().copied());
        self.free.push(free.iter().copied());
        self.children.push(children);
        self.penalties.push(penalty);
        Branch(self.penalties.len() as u32 - 1)
    }

    pub(super) fn add_node(&mut self, branches: [Option<Branch>; 2]) -> NodeId {
        self.nodes.push(branches);
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn bytes(&self) -> usize {
        let items =
            self.literals.items().len() + self.free.items().len() + self.children.items().len();
        size_of_val(&self.nodes[..]) + 20 * self.penalties.len() + 4 * items
    }

    /// The variables as they are met from the root down, with repeats.
    pub fn var_order(&self) -> impl Iterator<Item = Var> {
        let branches = (0..self.nodes.len()).rev().flat_map(|node| self.branches(node));
        branches.flat_map(|branch| {
            let decided = self.literals[branch].iter().map(|literal| literal.var());
            decided.chain(self.free[branch].iter().copied())
        })
    }

    fn branches(&self, node: usize) -> impl Iterator<Item = usize> {
        self.nodes[node].into_iter().flatten().map(|branch| branch.0 as usize)
    }

    fn children(&self, branch: usize) -> impl Iterator<Item = usize> {
        self.children[branch].iter().map(|child| child.0 as usize)
    }

    /// A copy without the nodes that `root` does not need.
    pub(super) fn reachable_from(&self, root: NodeId) -> Self {
        let mut is_needed = vec![false; root.0 as usize + 1];
        is_needed[root.0 as usize] = true;
        for node in (0..is_needed.len()).rev() {
            if is_needed[node] {
                self.branches(node)
                    .flat_map(|branch| self.children(branch))
                    .for_each(|child| is_needed[child] = true);
            }
        }
        let mut copy = Self::default();
        let mut renamed = vec![root; is_needed.len()];
        for node in (0..is_needed.len()).filter(|&node| is_needed[node]) {
            let branches = self.nodes[node].map(|branch| {
                let branch = branch?.0 as usize;
                let children = self.children(branch).map(|child| renamed[child]);
                Some(copy.add_branch(
                    &self.literals[branch],
                    &self.free[branch],
                    children,
                    self.penalties[branch],
                ))
            });
            renamed[node] = copy.add_node(branches);
        }
        copy
    }

    fn product<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        values: &[S::Value],
        branch: usize,
    ) -> S::Value {
        let original = |var: Var, sign| Lit::new(origin[var.index()], sign);
        let mut children = self.children(branch).map(|child| &values[child]);
        let first = children.next().cloned().unwrap_or_else(|| semiring.one());
        let mut value = children.fold(first, |product, child| semiring.times(&product, child));
        for literal in &self.literals[branch] {
            value = semiring
                .with_literal(&value, original(literal.var(), literal.is_positive()))
                .unwrap_or(value);
        }
        for &var in &self.free[branch] {
            let if_true =
                semiring.with_literal(&value, original(var, true)).unwrap_or_else(|| value.clone());
            value = semiring.with_literal(&value, original(var, false)).unwrap_or(value);
            semiring.add(&mut value, &if_true);
        }
        semiring.with_penalty(&value, self.penalties[branch]).unwrap_or(value)
    }

    /// The value of every node.
    pub fn values<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<Vec<S::Value>, OverBudget> {
        self.evaluate(semiring, origin, |_| false, meter)
    }

    /// Keeps each value only until its last use, since they can be long.
    pub fn total<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<S::Value, OverBudget> {
        let mut uses = vec![0u32; self.nodes.len()];
        self.children.items().iter().for_each(|child| uses[child.0 as usize] += 1);
        let is_last_use = |child: usize| {
            uses[child] -= 1;
            uses[child] == 0
        };
        Ok(self
            .evaluate(semiring, origin, is_last_use, meter)?
            .pop()
            .unwrap_or_else(|| semiring.zero()))
    }

    fn evaluate<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        mut is_last_use: impl FnMut(usize) -> bool,
        meter: &mut Meter,
    ) -> Result<Vec<S::Value>, OverBudget> {
        let mut held = self.nodes.len() as u64 * size_of::<S::Value>() as u64;
        meter.afford(held)?;
        let mut values = Vec::with_capacity(self.nodes.len());
        for node in 0..self.nodes.len() {
            let mut terms =
                self.branches(node).map(|branch| self.product(semiring, origin, &values, branch));
            let mut sum = terms.next().expect("a node has a branch");
            terms.for_each(|term| semiring.add(&mut sum, &term));
            let bytes = semiring.heap_bytes(&sum);
            held += bytes as u64;
            values.push(sum);
            for child in self.branches(node).flat_map(|branch| self.children(branch)) {
                if is_last_use(child) {
                    let freed = std::mem::replace(&mut values[child], semiring.zero());
                    held -= semiring.heap_bytes(&freed) as u64;
                }
            }
            meter.filled(node, self.nodes.len());
            meter.spend(40 + bytes)?;
            meter.afford(held)?;
        }
        Ok(values)
    }

    /// Writes one assignment of the circuit's variables, in the formula's numbering.
    pub fn descend<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        values: &[S::Value],
        chooser: &mut impl Chooser<S::Value>,
        assignment: &mut [bool],
    ) {
        let mut pending = vec![self.nodes.len() - 1];
        while let Some(node) = pending.pop() {
            let terms = self
                .branches(node)
                .map(|branch| (branch, self.product(semiring, origin, values, branch)));
            let branch = chooser.choose(terms).expect("dead branches are never added");
            let decided = self.literals[branch].iter().map(|lit| (lit.var(), lit.is_positive()));
            let free = self.free[branch]
                .iter()
                .map(|&var| (var, chooser.free_value(semiring.weights_of(origin[var.index()]))));
            decided
                .chain(free)
                .for_each(|(var, value)| assignment[origin[var.index()].index()] = value);
            pending.extend(self.children(branch));
        }
    }

    /// For each variable, the weight of the models in which it is false and in which it is true.
    pub fn tallies(
        &self,
        count: &RoundedCount,
        origin: &[Var],
        values: &[Rounded],
        meter: &mut Meter,
    ) -> Result<Vec<[Rounded; 2]>, OverBudget> {
        let mut tallies = vec![[count.zero(); 2]; origin.len()];
        // For each node, the number of ways to assign the variables outside it and reach it.
        let mut outside = vec![count.zero(); self.nodes.len()];
        outside[self.nodes.len() - 1] = count.one();
        for node in (0..self.nodes.len()).rev() {
            meter.spend(50)?;
            for branch in self.branches(node) {
                let through =
                    count.times(&outside[node], &self.product(count, origin, values, branch));
                if through.is_zero() {
                    continue;
                }
                for literal in &self.literals[branch] {
                    let tally = &mut tallies[literal.var().index()];
                    count.add(&mut tally[usize::from(literal.is_positive())], &through);
                }
                for var in &self.free[branch] {
                    let weights = count.weights_of(origin[var.index()]);
                    let mut both = weights[0];
                    count.add(&mut both, &weights[1]);
                    for (tally, weight) in tallies[var.index()].iter_mut().zip(weights) {
                        count.add(tally, &count.times(&through, &weight).divided_by(both));
                    }
                }
                for child in self.children(branch) {
                    count.add(&mut outside[child], &through.divided_by(values[child]));
                }
            }
        }
        Ok(tallies)
    }
}
