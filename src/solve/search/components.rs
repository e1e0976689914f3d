//! Splits what a branch leaves of a component into components that share no variable.
//!
//! The variables and clauses of every open component lie on two stacks, ascending within each.

use std::ops::Range;

use super::cache::{Cache, EntryId};
use crate::formula::{Lit, Rows, Var};
use crate::solve::blocking::Blocking;
use crate::solve::problem::{Problem, Visibility};
use crate::solve::propagation::Propagator;

#[derive(Clone)]
pub struct Component {
    members: Range<usize>,
    clauses: Range<usize>,
    pub entry: EntryId,
}

/// A variable of a component.
#[derive(Clone, Copy)]
pub struct Member {
    pub var: Var,
    /// By sign, its clauses, of which the short ones count for more.
    pub demand: [u32; 2],
    /// The value that is likely to cost less.
    pub preferred: bool,
}

/// What a branch does to a component, as ranges of the stacks.
pub struct Split {
    /// The component's literals that have become true, unless they are hidden.
    literals: Range<usize>,
    /// Its variables that no clause needs any more, unless they are hidden.
    free: Range<usize>,
    pub components: Range<usize>,
    members_from: usize,
    clauses_from: usize,
    /// The cost of the soft clauses that have become false.
    pub penalty: u64,
}

/// A clause that is neither true nor false.
#[derive(Clone, Copy, Default)]
struct Open {
    clause: u32,
    /// One of its unassigned variables.
    var: u32,
    /// Whether the cache cannot tell from the variables alone that it is there.
    is_in_key: bool,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The parent in a union-find forest, whose roots are their sets' lowest members.
    parent: u32,
    group: u32,
    demand: [u32; 2],
    /// By sign, the cost of the soft clauses that have only this literal left.
    unit_cost: [u64; 2],
}

const NO_GROUP: u32 = u32::MAX;

/// A component in the making. The two numbers first count, and then mark where the next one goes.
#[derive(Clone, Copy, Default)]
struct Group {
    members: usize,
    clauses: usize,
    least: u64,
    has_shown: bool,
}

pub struct Components {
    literals: Vec<Lit>,
    free: Vec<Var>,
    members: Vec<Member>,
    clauses: Vec<Open>,
    pub stack: Vec<Component>,
    blocking: Option<Blocking>,
    slots: Vec<Slot>,
    /// All false between splits.
    is_satisfied: Vec<bool>,
    by_literal: Rows<u32>,
    satisfied: Vec<u32>,
    unsatisfied: Vec<u32>,
    left: Vec<Lit>,
    open: Vec<Open>,
    groups: Vec<Group>,
    work: usize,
}

impl Components {
    pub fn new(problem: &Problem) -> Self {
        let whole = |clause| Open { clause, ..Open::default() };
        Self {
            literals: Vec::new(),
            free: Vec::new(),
            members: problem
                .vars()
                .map(|var| Member { var, demand: [0; 2], preferred: false })
                .collect(),
            clauses: (0..problem.clause_count() as u32).map(whole).collect(),
            stack: Vec::new(),
            blocking: problem.has_hidden().then(|| Blocking::new(problem)),
            slots: vec![Slot::default(); problem.var_count()],
            is_satisfied: vec![false; problem.clause_count()],
            by_literal: problem.clauses_by_literal(),
            satisfied: Vec::new(),
            unsatisfied: Vec::new(),
            left: vec![Lit::from_dimacs(1); problem.var_count() + 1],
            open: Vec::new(),
            groups: Vec::new(),
            work: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.members[..]) + size_of_val(&self.clauses[..])
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn members(&self, component: &Component) -> &[Member] {
        &self.members[component.members.clone()]
    }

    pub fn literals(&self, split: &Split) -> &[Lit] {
        &self.literals[split.literals.clone()]
    }

    pub fn free(&self, split: &Split) -> &[Var] {
        &self.free[split.free.clone()]
    }

    /// Takes the split off the stacks, with all that came after it.
    pub fn undo(&mut self, split: &Split) {
        self.literals.truncate(split.literals.start);
        self.free.truncate(split.free.start);
        self.members.truncate(split.members_from);
        self.clauses.truncate(split.clauses_from);
        self.stack.truncate(split.components.start);
    }

    /// Splits `parent`, or else the whole problem. The trail has a model, so a component with no
    /// shown variable counts 1 and is left out.
    pub fn split(
        &mut self,
        problem: &Problem,
        propagator: &Propagator,
        cache: &mut Cache,
        parent: Option<&Component>,
    ) -> Split {
        let (members, clauses) = match parent {
            Some(parent) => (parent.members.clone(), parent.clauses.clone()),
            None => (0..problem.var_count(), 0..problem.clause_count()),
        };
        self.work += 30 + 7 * members.len() + 3 * clauses.len();
        let (literals_from, free_from) = (self.literals.len(), self.free.len());
        let (members_from, clauses_from) = (self.members.len(), self.clauses.len());
        let stack_from = self.stack.len();
        for Member { var, .. } in &self.members[members.clone()] {
            self.slots[var.index()] = Slot { parent: var.index() as u32, ..Slot::default() };
        }
        self.sift(problem, propagator, clauses);
        let penalty = self.link(problem, propagator);
        self.form_groups(problem, propagator, members.clone());
        self.push_groups(cache, members);
        // Small ones first: their costs narrow the bound for the large ones.
        self.stack[stack_from..].sort_by_key(|component| component.members.len());
        Split {
            literals: literals_from..self.literals.len(),
            free: free_from..self.free.len(),
            components: stack_from..self.stack.len(),
            members_from,
            clauses_from,
            penalty,
        }
    }

    /// Lists the clauses that the top level leaves neither true nor blocked. The loops here and in
    /// `link` take no branch on a value, which a processor could not predict.
    fn sift(&mut self, problem: &Problem, propagator: &Propagator, clauses: Range<usize>) {
        let newly_true = &propagator.trail()[propagator.start_of(propagator.level())..];
        let touched = newly_true.iter().flat_map(|literal| &self.by_literal[literal.code()]);
        touched.clone().for_each(|&clause| self.is_satisfied[clause as usize] = true);
        self.satisfied.resize(clauses.len(), 0);
        self.unsatisfied.resize(clauses.len(), 0);
        let (mut closed, mut open) = (0, 0);
        for &Open { clause, .. } in &self.clauses[clauses] {
            let is_true = self.is_satisfied[clause as usize];
            (self.satisfied[closed], self.unsatisfied[open]) = (clause, clause);
            (closed, open) = (closed + usize::from(is_true), open + usize::from(!is_true));
        }
        self.satisfied.truncate(closed);
        self.unsatisfied.truncate(open);
        self.work += touched.map(|&clause| self.is_satisfied[clause as usize] = false).count();
        if let Some(blocking) = &mut self.blocking {
            self.satisfied.extend((propagator.level() == 0).then(|| blocking.start()));
            let (is_false, lists) = (
                |literal: Lit| propagator.is_true(!literal),
                (&mut self.unsatisfied, &mut self.satisfied),
            );
            self.work +=
                blocking.drop_blocked(problem, is_false, lists, 100 * problem.size() as u64);
        }
    }

    /// Lists the open clauses and joins their variables. Returns the cost of the false ones.
    fn link(&mut self, problem: &Problem, propagator: &Propagator) -> u64 {
        self.open.clear();
        let (slots, mut penalty) = (&mut self.slots[..], 0);
        for &clause in &self.unsatisfied {
            let (literals, mut count) = (&problem.clauses[clause as usize], 0);
            for &literal in literals {
                self.left[count] = literal;
                count += usize::from(!propagator.is_true(!literal));
            }
            self.work += 3 + 2 * literals.len();
            let left = &self.left[..count];
            // Propagation leaves a hard clause two literals.
            let first = match *left {
                [] => {
                    penalty += problem.costs[clause as usize];
                    continue;
                }
                [unit] => {
                    let costs = &mut slots[unit.var().index()].unit_cost;
                    costs[usize::from(unit.is_positive())] += problem.costs[clause as usize];
                    unit
                }
                [first, ..] => first,
            };
            let urgency = 1 + (64 >> (2 * count.min(4) - 2));
            let mut root = find(slots, first.var().index());
            for literal in left {
                let slot = &mut slots[literal.var().index()];
                slot.demand[usize::from(literal.is_positive())] += urgency;
                if slot.parent as usize != root {
                    let other = find(slots, literal.var().index());
                    slots[root.max(other)].parent = root.min(other) as u32;
                    root = root.min(other);
                    slots[literal.var().index()].parent = root as u32;
                }
            }
            let is_in_key = count < literals.len() || self.blocking.is_some();
            self.open.push(Open { clause, var: root as u32, is_in_key });
        }
        penalty
    }

    /// Pushes the true literals and the free variables, and sizes a group for each set of the others.
    fn form_groups(&mut self, problem: &Problem, propagator: &Propagator, members: Range<usize>) {
        self.groups.clear();
        for &Member { var, .. } in &self.members[members] {
            let (slot, visibility) = (self.slots[var.index()], problem.visibility[var.index()]);
            let group = if slot.demand == [0; 2] {
                match (visibility, propagator.value(var)) {
                    (Visibility::Hidden, _) => {}
                    (_, Some(value)) => self.literals.push(Lit::new(var, value)),
                    (_, None) => self.free.push(var),
                }
                NO_GROUP
            } else if slot.parent as usize == var.index() {
                self.groups.push(Group::default());
                self.groups.len() as u32 - 1
            } else {
                // Whoever it follows is lower, and so has its group already.
                self.slots[slot.parent as usize].group
            };
            self.slots[var.index()].group = group;
            if let Some(group) = self.groups.get_mut(group as usize) {
                group.members += 1;
                group.least += slot.unit_cost[0].min(slot.unit_cost[1]);
                group.has_shown |= visibility >= Visibility::Shown;
            }
        }
        for open in &self.open {
            self.groups[self.slots[open.var as usize].group as usize].clauses += 1;
        }
    }

    fn push_groups(&mut self, cache: &mut Cache, members: Range<usize>) {
        let mut from = (self.members.len(), self.clauses.len());
        let mut ends = from;
        for group in &mut self.groups {
            let starts = ends;
            ends = (ends.0 + group.members, ends.1 + group.clauses);
            (group.members, group.clauses) = starts;
        }
        self.members.resize(ends.0, self.members[0]);
        self.clauses.resize(ends.1, Open::default());
        for index in members {
            let var = self.members[index].var;
            let Slot { group, demand, unit_cost, .. } = self.slots[var.index()];
            if let Some(group) = self.groups.get_mut(group as usize) {
                let preferred = (unit_cost[1], demand[1]) > (unit_cost[0], demand[0]);
                self.members[group.members] = Member { var, demand, preferred };
                group.members += 1;
            }
        }
        for &open in &self.open {
            let group = &mut self.groups[self.slots[open.var as usize].group as usize];
            self.clauses[group.clauses] = open;
            group.clauses += 1;
        }
        for group in &self.groups {
            let (members, clauses) = (from.0..group.members, from.1..group.clauses);
            from = (group.members, group.clauses);
            if group.has_shown {
                self.work += 80;
                let vars = self.members[members.clone()].iter().map(|member| member.var);
                let listed = self.clauses[clauses.clone()].iter().filter(|open| open.is_in_key);
                let entry = cache.entry(vars, listed.map(|open| open.clause), group.least);
                self.stack.push(Component { members, clauses, entry });
            }
        }
    }
}

#[inline]
fn find(slots: &mut [Slot], mut member: usize) -> usize {
    while slots[member].parent as usize != member {
        slots[member].parent = slots[slots[member].parent as usize].parent;
        member = slots[member].parent as usize;
    }
    member
}
