//! Splitting what is left of a formula into parts, and remembering each part by its exact content.
//!
//! A part is fixed by its variables and by those of its clauses that have lost a literal: a clause
//! that has lost none belongs to it exactly when all its variables do.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::circuit::NodeId;
use crate::formula::{Lit, Var};
use crate::solve::problem::{HARD, Problem};
use crate::solve::trail::Trail;

/// Which variable of a part comes next.
#[derive(Clone, Copy)]
pub enum Branching<'ranks> {
    /// The one of highest rank in a fixed order.
    Ranked(&'ranks [u32]),
    /// The one in the most short clauses, in both signs.
    Busiest,
}

#[derive(Clone, Copy)]
pub struct RowId(u32);

#[derive(Clone)]
pub struct Part {
    /// Ascending, as a range of the caller's stack of variables.
    pub vars: Range<usize>,
    pub row: RowId,
    /// The literal to try first.
    pub first: Lit,
}

struct Row {
    key_end: usize,
    least: u64,
    node: Option<NodeId>,
}

pub struct RowStore {
    rows: Vec<Row>,
    keys: Vec<u8>,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// A variable or clause was visited in this split if its mark is `stamp`.
    stamp: u64,
    var_marks: Vec<u64>,
    clause_marks: Vec<u64>,
    shortened: Vec<u32>,
    work: usize,
}

/// How one variable occurs in the clauses that are left, by sign.
#[derive(Default)]
struct Demand {
    activity: [u64; 2],
    /// The cost of the soft clauses that have only this literal left.
    unit_cost: [u64; 2],
}

impl RowStore {
    pub fn new(problem: &Problem) -> Self {
        Self {
            rows: Vec::new(),
            keys: Vec::new(),
            index: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            stamp: 0,
            var_marks: vec![0; problem.var_count()],
            clause_marks: vec![0; problem.clause_count()],
            shortened: Vec::new(),
            work: 0,
        }
    }

    pub fn least(&self, row: RowId) -> u64 {
        self.rows[row.0 as usize].least
    }

    pub fn node(&self, row: RowId) -> Option<NodeId> {
        self.rows[row.0 as usize].node
    }

    pub fn settle(&mut self, row: RowId, least: u64, node: Option<NodeId>) {
        let row = &mut self.rows[row.0 as usize];
        (row.least, row.node) = (least, node);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.rows[..]) + self.keys.len() + 5 * self.index.capacity()
    }

    pub fn add_work(&mut self, work: usize) {
        self.work += work;
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Splits the unassigned variables of `vars[within]`. Pushes each part's variables, and then
    /// those in no clause that is left; returns where these start.
    pub fn split(
        &mut self,
        problem: &Problem,
        trail: &Trail,
        branching: Branching,
        within: Range<usize>,
        vars: &mut Vec<Var>,
        parts: &mut Vec<Part>,
    ) -> usize {
        self.stamp += 1;
        self.work += 2 * within.len();
        let parts_from = parts.len();
        let mut free = Vec::new();
        for index in within {
            let seed = vars[index];
            if !trail.is_assigned(seed) && self.var_marks[seed.index()] != self.stamp {
                match self.gather(problem, trail, branching, seed, vars) {
                    Some(part) => parts.push(part),
                    None => free.extend(vars.pop()),
                }
            }
        }
        // Small parts first: if one is dead, the large ones need no work.
        parts[parts_from..].sort_by_key(|part| part.vars.len());
        vars.extend(&free);
        vars.len() - free.len()
    }

    /// Pushes the variables connected to `seed`; `None` if it is in no clause that is left.
    fn gather(
        &mut self,
        problem: &Problem,
        trail: &Trail,
        branching: Branching,
        seed: Var,
        vars: &mut Vec<Var>,
    ) -> Option<Part> {
        let from = vars.len();
        vars.push(seed);
        self.var_marks[seed.index()] = self.stamp;
        self.shortened.clear();
        let (mut best, mut least, mut next) = (None, 0, from);
        while let Some(&var) = vars.get(next) {
            next += 1;
            let Demand { activity, unit_cost } = self.visit(problem, trail, var, vars);
            if activity == [0, 0] {
                return None;
            }
            least += unit_cost[0].min(unit_cost[1]);
            let score = match branching {
                Branching::Ranked(ranks) => u64::from(ranks[var.index()]),
                Branching::Busiest => {
                    activity[0].saturating_mul(activity[1]) / 4 + activity[0] + activity[1]
                }
            };
            let positive = (unit_cost[1], activity[1]) > (unit_cost[0], activity[0]);
            best = best.max(Some((score, Lit::new(var, positive))));
        }
        vars[from..].sort_unstable();
        self.shortened.sort_unstable();
        self.work += 40 + 8 * (vars.len() - from + self.shortened.len());
        Some(Part {
            vars: from..vars.len(),
            row: self.row_of(&vars[from..], least),
            first: best?.1,
        })
    }

    #[inline]
    fn visit(&mut self, problem: &Problem, trail: &Trail, var: Var, vars: &mut Vec<Var>) -> Demand {
        let mut demand = Demand::default();
        for sign in 0..2 {
            let clauses = trail.clauses_with(Lit::new(var, sign == 1));
            self.work += clauses.len();
            for &clause in clauses {
                let state = trail.state(clause);
                if state.true_literals > 0 {
                    continue;
                }
                demand.activity[sign] += 1 + (64 >> (2 * state.left.min(4) - 2));
                if std::mem::replace(&mut self.clause_marks[clause as usize], self.stamp)
                    == self.stamp
                {
                    continue;
                }
                let (literals, cost) =
                    (&problem.clauses[clause as usize], problem.costs[clause as usize]);
                self.work += literals.len();
                if (state.left as usize) < literals.len() {
                    self.shortened.push(clause);
                }
                if state.left == 1 && cost != HARD {
                    demand.unit_cost[sign] += cost;
                }
                for other in literals.iter().map(|lit| lit.var()) {
                    if self.var_marks[other.index()] != self.stamp && !trail.is_assigned(other) {
                        self.var_marks[other.index()] = self.stamp;
                        vars.push(other);
                    }
                }
            }
        }
        demand
    }

    /// The row with these variables and the shortened clauses just gathered; new if need be.
    fn row_of(&mut self, vars: &[Var], least: u64) -> RowId {
        let start = self.keys.len();
        push_gaps(&mut self.keys, vars.iter().map(|var| var.index() as u32));
        self.keys.push(0);
        push_gaps(&mut self.keys, self.shortened.iter().copied());
        let Self { rows, keys, hasher, .. } = self;
        let key_of = |&row: &u32| {
            let row = row as usize;
            &keys[row.checked_sub(1).map_or(0, |before| rows[before].key_end)..rows[row].key_end]
        };
        let hash = hasher.hash_one(&keys[start..]);
        if let Some(&row) = self.index.find(hash, |row| key_of(row) == &keys[start..]) {
            keys.truncate(start);
            return RowId(row);
        }
        let row = rows.len() as u32;
        self.index.insert_unique(hash, row, |row| hasher.hash_one(key_of(row)));
        rows.push(Row { key_end: keys.len(), least, node: None });
        RowId(row)
    }
}

/// Ascending numbers as their gaps, seven bits a byte. No gap starts with a zero byte.
fn push_gaps(bytes: &mut Vec<u8>, ascending: impl Iterator<Item = u32>) {
    let mut previous = 0;
    for number in ascending.map(|number| number + 1) {
        let mut gap = number - std::mem::replace(&mut previous, number);
        while gap >= 0x80 {
            bytes.push(gap as u8 | 0x80);
            gap >>= 7;
        }
        bytes.push(gap as u8);
    }
}
