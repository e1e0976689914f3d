//! Conflict analysis: the clause at the first unique implication point, as in Marques-Silva and
//! Sakallah's GRASP, minimised as by Sörensson and Biere.

use crate::formula::{Lit, Var};
use crate::solve::propagation::{ClauseRef, Propagator};

/// How far back the reasons are followed to show that a literal is redundant.
const DEEPEST: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, resolved away, or implied by the clause's other literals.
    Covered,
    NotImplied,
}

pub struct Learner {
    marks: Vec<Mark>,
    marked: Vec<Var>,
    learnt: Vec<Lit>,
    levels: Vec<usize>,
}

/// Once the levels above `level` are undone, `reason` implies `literal`.
pub struct LearntClause {
    pub literal: Lit,
    pub reason: ClauseRef,
    pub level: usize,
    pub work: usize,
}

impl Learner {
    pub fn new(var_count: usize) -> Self {
        let marks = vec![Mark::Unseen; var_count];
        Self { marks, marked: Vec::new(), learnt: Vec::new(), levels: Vec::new() }
    }

    /// Adds the learnt clause, and tells `involved` of each variable of the conflict. The level is
    /// above 0.
    pub fn learn(
        &mut self,
        propagator: &mut Propagator,
        conflict: ClauseRef,
        involved: impl FnMut(Var),
    ) -> LearntClause {
        let (literal, resolutions) = self.resolve(propagator, conflict);
        self.marked.iter().copied().for_each(involved);
        let mut learnt = std::mem::take(&mut self.learnt);
        learnt.retain(|literal| !self.is_implied(propagator, literal.var(), DEEPEST));
        learnt.sort_unstable_by_key(|literal| !propagator.level_of(literal.var()));
        self.levels.clear();
        self.levels.extend(learnt.iter().map(|literal| propagator.level_of(literal.var())));
        self.levels.dedup();
        let (level, reason) = if resolutions == 0 {
            // The clause had only missed its propagation.
            let others = propagator.clause(conflict).iter().filter(|&&other| other != literal);
            (others.map(|other| propagator.level_of(other.var())).max(), conflict)
        } else {
            learnt.insert(0, literal);
            (self.levels.first().copied(), propagator.add(&learnt, self.levels.len() as u32 + 1))
        };
        let work = 60 + 25 * self.marked.len();
        self.marked.drain(..).for_each(|var| self.marks[var.index()] = Mark::Unseen);
        self.learnt = learnt;
        LearntClause { literal, reason, level: level.unwrap_or(0), work }
    }

    /// Leaves the literals of lower levels in `learnt`. Returns the one of this level, and the
    /// number of resolution steps.
    fn resolve(&mut self, propagator: &mut Propagator, conflict: ClauseRef) -> (Lit, usize) {
        self.learnt.clear();
        let (mut clause, mut open, mut place) = (conflict, 0, propagator.trail().len());
        for resolutions in 0.. {
            propagator.mark_used(clause);
            for &literal in propagator.clause(clause) {
                let (var, level) = (literal.var(), propagator.level_of(literal.var()));
                if level > 0 && self.marks[var.index()] == Mark::Unseen {
                    self.mark(var, Mark::Covered);
                    if level == propagator.level() {
                        open += 1;
                    } else {
                        self.learnt.push(literal);
                    }
                }
            }
            let is_marked = |literal: &Lit| self.marks[literal.var().index()] == Mark::Covered;
            place = propagator.trail()[..place].iter().rposition(is_marked).expect("one is open");
            let latest = propagator.trail()[place];
            open -= 1;
            if open == 0 {
                return (!latest, resolutions);
            }
            clause = propagator.reason(latest.var()).expect("a decision is its level's oldest");
        }
        unreachable!("the trail is finite")
    }

    fn mark(&mut self, var: Var, mark: Mark) {
        self.marks[var.index()] = mark;
        self.marked.push(var);
    }

    fn is_implied(&mut self, propagator: &Propagator, var: Var, depth: usize) -> bool {
        let Some(reason) = propagator.reason(var).filter(|_| depth > 0) else { return false };
        propagator.clause(reason).iter().map(|literal| literal.var()).all(|other| {
            if other == var || propagator.level_of(other) == 0 {
                return true;
            }
            if self.marks[other.index()] == Mark::Unseen {
                let is_implied = self.is_implied(propagator, other, depth - 1);
                self.mark(other, if is_implied { Mark::Covered } else { Mark::NotImplied });
            }
            self.marks[other.index()] == Mark::Covered
        })
    }
}
