//! A partial assignment under unit propagation of the hard clauses and of learnt ones.
//!
//! Invariant: a clause of three or more literals watches its first two. Every literal gets the
//! level at which it is assigned, even if its reason would allow a lower one. So after backtracking
//! a learnt clause may miss a propagation, but the problem's own clauses never do.

use std::cmp::Reverse;

use super::problem::{HARD, Problem};
use crate::formula::{Lit, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClauseRef(u32);

/// Stands in for the reason of a decision.
const DECIDED: ClauseRef = ClauseRef(u32::MAX);
/// Learnt clauses over this few levels are never forgotten.
const GLUE: u32 = 2;

#[derive(Clone, Copy)]
struct Header {
    start: usize,
    len: u32,
    /// How many levels it had when it was learnt; 0 for a clause of the problem.
    glue: u32,
    /// Whether it took part in a conflict since clauses were last forgotten.
    is_used: bool,
}

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause; while it is true, the clause needs no visit.
    blocker: Lit,
    clause: ClauseRef,
}

pub struct Propagator {
    literals: Vec<Lit>,
    headers: Vec<Header>,
    /// By the code of the literal whose falsity matters. A unit clause blocks with its own literal.
    short: Vec<Vec<Watch>>,
    long: Vec<Vec<Watch>>,
    /// Whether each literal is true, by its code.
    is_true: Vec<bool>,
    levels: Vec<u32>,
    reasons: Vec<ClauseRef>,
    trail: Vec<Lit>,
    /// For each decision, its place in the trail.
    decisions: Vec<usize>,
    propagated: usize,
    work: usize,
}

impl Propagator {
    /// The problem is tidy. An empty clause is overlooked.
    pub fn new(problem: &Problem) -> Self {
        let count = problem.var_count();
        let mut propagator = Self {
            literals: Vec::new(),
            headers: Vec::new(),
            short: vec![Vec::new(); 2 * count],
            long: vec![Vec::new(); 2 * count],
            is_true: vec![false; 2 * count],
            levels: vec![0; count],
            reasons: vec![DECIDED; count],
            trail: Vec::new(),
            decisions: Vec::new(),
            propagated: 0,
            work: 8 * problem.size(),
        };
        for (clause, _) in problem.iter().filter(|&(_, cost)| cost == HARD) {
            propagator.add(clause, 0);
        }
        propagator
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal.code()]
    }

    #[inline]
    pub fn is_assigned(&self, var: Var) -> bool {
        self.is_true(Lit::new(var, true)) | self.is_true(Lit::new(var, false))
    }

    #[inline]
    pub fn value(&self, var: Var) -> Option<bool> {
        self.is_assigned(var).then(|| self.is_true(Lit::new(var, true)))
    }

    /// The true literals, oldest first.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// The number of decisions.
    pub fn level(&self) -> usize {
        self.decisions.len()
    }

    /// Where a level starts in the trail.
    pub fn start_of(&self, level: usize) -> usize {
        level.checked_sub(1).map_or(0, |decision| self.decisions[decision])
    }

    #[inline]
    pub fn level_of(&self, var: Var) -> usize {
        self.levels[var.index()] as usize
    }

    #[inline]
    pub fn reason(&self, var: Var) -> Option<ClauseRef> {
        Some(self.reasons[var.index()]).filter(|&reason| reason != DECIDED)
    }

    #[inline]
    pub fn clause(&self, clause: ClauseRef) -> &[Lit] {
        let Header { start, len, .. } = self.headers[clause.0 as usize];
        &self.literals[start..][..len as usize]
    }

    pub fn mark_used(&mut self, clause: ClauseRef) {
        self.headers[clause.0 as usize].is_used = true;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.literals[..]) + 3 * size_of_val(&self.headers[..])
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// The first two literals are to be the last that become unassigned.
    pub fn add(&mut self, literals: &[Lit], glue: u32) -> ClauseRef {
        let clause = ClauseRef(self.headers.len() as u32);
        let (start, len) = (self.literals.len(), literals.len() as u32);
        self.headers.push(Header { start, len, glue, is_used: true });
        self.literals.extend(literals);
        let lists = if len <= 2 { &mut self.short } else { &mut self.long };
        let watched = &literals[..literals.len().min(2)];
        for (literal, &blocker) in watched.iter().zip(watched.iter().rev()) {
            lists[literal.code()].push(Watch { blocker, clause });
        }
        clause
    }

    /// Backtracks to level 0 and propagates the unit clauses; `false` on a conflict.
    pub fn restart(&mut self) -> bool {
        self.backtrack(0);
        self.work += self.headers.len();
        for clause in (0..self.headers.len() as u32).map(ClauseRef) {
            match *self.clause(clause) {
                [unit] if self.is_true(!unit) => return false,
                [unit] if !self.is_true(unit) => self.imply(unit, clause),
                _ => {}
            }
        }
        self.propagate().is_none()
    }

    /// Opens a level with an unassigned literal.
    pub fn decide(&mut self, literal: Lit) {
        self.decisions.push(self.trail.len());
        self.imply(literal, DECIDED);
    }

    #[inline]
    pub fn imply(&mut self, literal: Lit, reason: ClauseRef) {
        self.is_true[literal.code()] = true;
        self.levels[literal.var().index()] = self.decisions.len() as u32;
        self.reasons[literal.var().index()] = reason;
        self.trail.push(literal);
    }

    /// Makes a literal true for good, at level 0; `false` on a conflict.
    pub fn fix(&mut self, literal: Lit) -> bool {
        if !self.is_assigned(literal.var()) {
            self.imply(literal, DECIDED);
        }
        self.is_true(literal) && self.propagate().is_none()
    }

    /// Keeps the first `level` decisions and what they imply.
    pub fn backtrack(&mut self, level: usize) {
        let Some(&kept) = self.decisions.get(level) else { return };
        self.trail.drain(kept..).for_each(|literal| self.is_true[literal.code()] = false);
        self.decisions.truncate(level);
        self.propagated = kept;
    }

    /// Returns a falsified clause, if there comes to be one. The caller must then backtrack.
    pub fn propagate(&mut self) -> Option<ClauseRef> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let falsified = !literal;
            self.work += 6 + self.short[falsified.code()].len();
            for index in 0..self.short[falsified.code()].len() {
                let Watch { blocker, clause } = self.short[falsified.code()][index];
                if self.is_true(!blocker) {
                    return Some(clause);
                } else if !self.is_true(blocker) {
                    self.imply(blocker, clause);
                }
            }
            let mut watches = std::mem::take(&mut self.long[falsified.code()]);
            let mut conflict = None;
            self.work += 2 * watches.len();
            watches.retain_mut(|watch| {
                if conflict.is_some() || self.is_true(watch.blocker) {
                    return true;
                }
                if self.moves_on(watch, falsified) {
                    return false;
                }
                if self.is_true(!watch.blocker) {
                    conflict = Some(watch.clause);
                } else if !self.is_true(watch.blocker) {
                    self.imply(watch.blocker, watch.clause);
                }
                true
            });
            self.long[falsified.code()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Makes the other watched literal the blocker. Unless that is true, hands the watch to a
    /// literal that is not false, and tells whether there was one.
    #[inline(always)]
    fn moves_on(&mut self, watch: &mut Watch, falsified: Lit) -> bool {
        let Header { start, len, .. } = self.headers[watch.clause.0 as usize];
        let literals = &mut self.literals[start..][..len as usize];
        watch.blocker = literals[usize::from(literals[0] == falsified)];
        self.work += 4;
        if self.is_true[watch.blocker.code()] {
            return false;
        }
        let found = (2..literals.len()).find(|&at| !self.is_true[(!literals[at]).code()]);
        self.work += found.unwrap_or(literals.len()) / 2;
        let Some(at) = found else { return false };
        (literals[0], literals[1], literals[at]) = (watch.blocker, literals[at], falsified);
        self.long[literals[1].code()].push(*watch);
        true
    }

    /// Drops the less useful half of the learnt clauses.
    pub fn forget(&mut self) {
        let is_kept = |header: &Header| header.glue <= GLUE || header.len <= 2;
        let mut keeps: Vec<bool> = self.headers.iter().map(is_kept).collect();
        let mut others: Vec<usize> = (0..keeps.len()).filter(|&clause| !keeps[clause]).collect();
        others.sort_by_key(|&clause| {
            (!self.headers[clause].is_used, self.headers[clause].glue, Reverse(clause))
        });
        others[..others.len() / 2].iter().for_each(|&clause| keeps[clause] = true);
        let implied = self.trail.iter().map(|literal| literal.var());
        let implied: Vec<Var> = implied.filter(|&var| self.reason(var).is_some()).collect();
        implied.iter().for_each(|var| keeps[self.reasons[var.index()].0 as usize] = true);

        let (literals, headers) =
            (std::mem::take(&mut self.literals), std::mem::take(&mut self.headers));
        self.short.iter_mut().chain(&mut self.long).for_each(Vec::clear);
        self.work += 4 * literals.len() + self.is_true.len();
        let mut renamed = vec![DECIDED; headers.len()];
        for (old, header) in headers.iter().enumerate().filter(|&(old, _)| keeps[old]) {
            renamed[old] = self.add(&literals[header.start..][..header.len as usize], header.glue);
        }
        self.headers.iter_mut().for_each(|header| header.is_used = false);
        for var in implied {
            self.reasons[var.index()] = renamed[self.reasons[var.index()].0 as usize];
        }
    }
}
