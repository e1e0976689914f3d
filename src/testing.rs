//! Seeded random formulas and brute-force answers, for the property tests of every module.

use fastrand::Rng;

use crate::formula::{Formula, Lit, Var, Weight};

/// Runs `check` once per seed, and names the seed if it fails.
pub fn for_seeds(seeds: u64, mut check: impl FnMut(&mut Rng)) {
    struct NameOnFailure(u64);
    impl Drop for NameOnFailure {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..seeds {
        let _guard = NameOnFailure(seed);
        check(&mut Rng::with_seed(seed));
    }
}

/// A CNF from DIMACS numbers.
pub fn cnf(var_count: usize, clauses: &[&[i32]]) -> Formula {
    let mut formula = Formula::new(var_count);
    for clause in clauses {
        formula.push(clause.iter().map(|&number| Lit::from_dimacs(number)));
    }
    formula
}

/// Sometimes has empty clauses, tautologies, repeated literals and unused variables.
pub fn random_cnf(rng: &mut Rng, max_vars: usize, max_clauses: usize) -> Formula {
    let var_count = rng.usize(0..=max_vars);
    let longest = rng.usize(1..=max_vars.max(1));
    let mut formula = Formula::new(var_count);
    for _ in 0..rng.usize(0..=max_clauses) {
        let length = if var_count == 0 || rng.u8(0..60) == 0 { 0 } else { rng.usize(1..=longest) };
        formula.push(
            (0..length).map(|_| Lit::new(Var::from_index(rng.usize(0..var_count)), rng.bool())),
        );
    }
    formula
}

pub fn random_wcnf(rng: &mut Rng, max_vars: usize, max_clauses: usize) -> Formula {
    let plain = random_cnf(rng, max_vars, max_clauses);
    let mut formula = Formula::new_weighted(plain.var_count());
    for clause in plain.clause_ids() {
        let weight = if rng.u8(0..4) == 0 { Weight::Hard } else { Weight::Soft(rng.u64(0..10)) };
        formula.push_weighted(plain.clause(clause).iter().copied(), weight);
    }
    formula
}

pub fn assignments(var_count: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << var_count).map(move |bits| (0..var_count).map(|i| bits >> i & 1 == 1).collect())
}

pub fn models(formula: &Formula) -> impl Iterator<Item = Vec<bool>> {
    assignments(formula.var_count())
        .filter(|values| !formula.falsified(values).any(|c| formula.constrains_models(c)))
}

pub fn brute_count(formula: &Formula) -> u64 {
    models(formula).count() as u64
}

pub fn brute_cost(formula: &Formula) -> Option<u64> {
    assignments(formula.var_count()).filter_map(|values| formula.cost(&values)).min()
}

/// Short clauses, which make cycles and so are often not interval formulas.
pub fn sparse_cnf(rng: &mut Rng, var_count: usize, clause_count: usize) -> Formula {
    let mut formula = Formula::new(var_count);
    for _ in 0..clause_count {
        formula.push(
            (0..rng.usize(2..=3)).map(|_| Lit::new(Var::from_index(rng.usize(0..var_count)), true)),
        );
    }
    formula
}

pub fn permutations<T: Copy>(items: &[T]) -> Vec<Vec<T>> {
    items.iter().fold(vec![vec![]], |shorter, &item| {
        let insert = |list: &Vec<T>, at| [&list[..at], &[item], &list[at..]].concat();
        shorter.iter().flat_map(|list| (0..=list.len()).map(move |at| insert(list, at))).collect()
    })
}

/// For benchmarks: the value, with the seconds of the fastest of several runs.
pub fn timed<T>(mut run: impl FnMut() -> T) -> (T, f64) {
    let runs = (0..7).map(|_| {
        let started = std::time::Instant::now();
        (std::hint::black_box(run()), started.elapsed().as_secs_f64())
    });
    runs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}
