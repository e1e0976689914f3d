//! RustSAT's incremental totalizers, which count how many literals of a core are false.

use hashbrown::HashMap;
use rustsat::encodings::card::{BoundUpper, BoundUpperIncremental, Totalizer};
use rustsat::instances::{BasicVarManager, Cnf, ManageVars};

use crate::formula::{Lit, Var};
use crate::solve::sat::Sat;

#[derive(Default)]
pub struct Totalizers {
    all: Vec<Totalizer>,
    /// For each literal that sets a limit, its totalizer and that limit.
    limits: HashMap<Lit, (usize, usize)>,
    clause_count: usize,
}

impl Totalizers {
    /// About what their trees take. The SAT solver counts their clauses.
    pub fn bytes(&self) -> usize {
        200 * self.limits.len() + 20 * self.clause_count
    }

    /// A literal that allows only one of the core's literals to be false; `None` if it has no more.
    pub fn relax(&mut self, core: &[Lit], sat: &mut Sat) -> Option<Lit> {
        let falsified = |literal: &Lit| {
            rustsat::types::Lit::new(literal.var().index() as u32, literal.is_positive())
        };
        self.all.push(core.iter().map(falsified).collect());
        self.at_most(self.all.len() - 1, 1, sat)
    }

    /// If the literal sets a limit, the one that allows one more, unless that would allow all.
    pub fn loosen(&mut self, literal: Lit, sat: &mut Sat) -> Option<Lit> {
        let &(index, limit) = self.limits.get(&literal)?;
        self.at_most(index, limit + 1, sat)
    }

    fn at_most(&mut self, index: usize, limit: usize, sat: &mut Sat) -> Option<Lit> {
        let own = |literal: &rustsat::types::Lit| {
            Lit::new(Var::from_index(literal.vidx()), literal.is_pos())
        };
        let mut vars =
            BasicVarManager::from_next_free(rustsat::types::Var::new(sat.var_count() as u32));
        let mut clauses = Cnf::new();
        let totalizer = &mut self.all[index];
        totalizer
            .encode_ub_change(limit..=limit, &mut clauses, &mut vars)
            .expect("the memory is metered");
        (sat.var_count()..vars.n_used() as usize).for_each(|_| _ = sat.new_var());
        clauses.iter().for_each(|clause| sat.add(clause.iter().map(own)));
        self.clause_count += clauses.len();
        let literal = totalizer.enforce_ub(limit).expect("it was just encoded").first().map(own)?;
        self.limits.insert(literal, (index, limit));
        Some(literal)
    }
}
