//! The guarantee. Work is counted and not timed, so these hold on any machine.

use num_bigint::BigUint;

use super::candidates::Candidate;
use super::engine::Engine;
use super::engines::{AsRead, Reordering, Searching, Simplifying};
use super::method::Route;
use super::placement::{Placement, VarOrder};
use super::race::{Entry, Pace};
use super::*;
use crate::budget::Budget;
use crate::formula::{Formula, Lit, Var};
use crate::gallery::{Family, Recipe};
use crate::solve::components::components;
use crate::solve::problem::{Task, Visibility};
use crate::solve::simplify::Reduction;
use crate::solve::sweep::{Cap, Grain, Steps, Sweep, WIDEST};
use crate::solve::{Solver, count_models, solve_maxsat};
use crate::testing::for_seeds;

fn solver(formula: &Formula) -> Solver<'_, 'static> {
    Solver::new(formula, Meter::new(Budget::default()))
}

static NO_HELPERS: Numbering = Numbering::after(0);

fn turn(level: Level) -> Turn<'static> {
    Turn {
        level,
        allowance: level.allowance(),
        filling: Filling { task: Task::Count, keeps_tables: false, keeps_clauses: false },
        steering: Steering::default(),
        part: 0,
        subpart: None,
        is_only_part: true,
        ledger: None,
        numbering: &NO_HELPERS,
    }
}

fn swept_order(method: &Method) -> Option<VarOrder> {
    match method.route? {
        Route::Sweep(order, _) => Some(order),
        _ => None,
    }
}

/// With each clause after its last variable, and any number of cells.
fn late_sweep(problem: &Problem, vars: &[Var], width: usize) -> Option<Sweep> {
    let ordering = Placement::Late.ordering(problem, vars, None, &[]);
    let steps = Steps::new(problem, &ordering, Grain::Fused);
    let (cap, meter) = (Cap { width, cells: u64::MAX }, &mut Meter::new(Budget::default()));
    Sweep::tabulate(problem, &problem.occurrences(), steps, cap, meter).unwrap()
}

/// With no unit clause, so that it has models.
fn uneven(seed: u64, size: usize) -> Formula {
    let all = Recipe { seed, ..Recipe::new(Family::Uneven, size) }.build();
    let long: Vec<_> = all.clause_ids().filter(|&clause| all.clause(clause).len() > 2).collect();
    all.rearranged(&all.vars().collect::<Vec<_>>(), &long)
}

#[test]
fn a_shuffled_interval_formula_is_swept_in_an_interval_order_for_every_task() {
    for_seeds(4, |rng| {
        let tidy = uneven(rng.u64(..), 600);
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
            (tidy.vars().collect(), tidy.clause_ids().collect());
        rng.shuffle(&mut vars);
        rng.shuffle(&mut clauses);
        let mut shuffled = tidy.rearranged(&vars, &clauses);
        let counted = solver(&shuffled).count().unwrap();
        assert_eq!(counted.value, count_models(&tidy, Budget::default()).unwrap());
        assert_eq!(swept_order(&counted.method), Some(VarOrder::Interval));
        assert!(!counted.method.is_simplified && counted.value > BigUint::ZERO);

        // A unit clause on every variable makes the graph anything but an interval bigraph.
        let mut with_units = tidy.clone();
        for (new, old) in shuffled.vars().zip(vars) {
            let sign = rng.bool();
            shuffled.push([Lit::new(new, sign)]);
            with_units.push([Lit::new(old, sign)]);
        }
        let optimised = solver(&shuffled).optimum(&|_, _| ()).unwrap();
        let expected = solve_maxsat(&with_units, Budget::default()).unwrap().unwrap().cost();
        assert_eq!(optimised.value.unwrap().cost(), expected);
        assert_eq!(swept_order(&optimised.method), Some(VarOrder::Interval));
    });
}

#[test]
fn a_shuffled_formula_with_faults_is_swept_in_a_near_interval_order() {
    for_seeds(4, |rng| {
        let mut tidy = uneven(rng.u64(..), 600);
        // Clauses that join far places, and so close long cycles.
        for _ in 0..2 {
            tidy.push([(); 3].map(|()| Lit::new(Var::from_index(rng.usize(0..600)), rng.bool())));
        }
        let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
            (tidy.vars().collect(), tidy.clause_ids().collect());
        rng.shuffle(&mut vars);
        rng.shuffle(&mut clauses);
        let counted = solver(&tidy.rearranged(&vars, &clauses)).count().unwrap();
        assert_eq!(counted.value, count_models(&tidy, Budget::default()).unwrap());
        assert_eq!(swept_order(&counted.method), Some(VarOrder::NearInterval));
        assert!(!counted.method.is_simplified && counted.value > BigUint::ZERO);
    });
}

/// Random clauses that are too wide for level 0, with an equivalence and a unit to simplify.
fn wide_with_twins(rng: &mut fastrand::Rng) -> Formula {
    const CORE: usize = 22;
    let mut formula = Formula::new(CORE + 2);
    for _ in 0..70 {
        formula.push([(); 7].map(|()| Lit::new(Var::from_index(rng.usize(0..CORE)), rng.bool())));
    }
    for clause in [[1, -23], [-1, 23], [24, 24], [-24, 2]] {
        formula.push(clause.map(Lit::from_dimacs));
    }
    formula
}

#[test]
fn what_simplification_did_is_dropped_when_the_part_as_read_wins_later() {
    for_seeds(3, |rng| {
        let formula = wide_with_twins(rng);
        let meter = &mut Meter::new(Budget::default());
        let mut settled = Reduction::default();
        let [problem] =
            components(&Problem::of(&formula, Task::Count), &mut settled).try_into().unwrap();
        // What simplification leaves waits for a level that never comes.
        let mut race = Race::new(problem, |_, _| {
            let idle =
                |_: &Problem, _: &Turn| vec![Entry::new(Reordering::default(), Pace::Level, 99)];
            vec![
                Entry::new(AsRead::default(), Pace::Level, 0),
                Entry::new(Simplifying::new(idle), Pace::Level, 1),
            ]
        });
        let mut run = |level| race.run(turn(Level(level)), meter).unwrap();
        assert!(matches!([run(0), run(1)], [Outcome::Unfinished, Outcome::Unfinished]));
        let Outcome::Solved(solution) = run(6) else { panic!("that level is ample") };
        assert_eq!(swept_order(&solution.method), Some(VarOrder::Written));
        assert!(solution.reduction.removals.is_empty());
        assert_eq!(
            solution.parts[0].count(meter).unwrap(),
            count_models(&formula, Budget::default()).unwrap()
        );
    });
}

#[test]
fn a_written_order_of_small_k_is_kept_however_wide_it_is() {
    let dense = Recipe { width: 420, k: 1, ..Recipe::new(Family::Interval, 700) }.build();
    // A long chain after it makes the formula sparse on average.
    let mut formula = Formula::new(5000);
    dense.clause_ids().for_each(|clause| formula.push(dense.clause(clause).iter().copied()));
    (700..5000).for_each(|var| formula.push([-var, var + 1].map(Lit::from_dimacs)));
    let method = solver(&formula).count().unwrap().method;
    let first_cap = Level(0).cap(&Problem::of(&formula, Task::Count));
    assert!(method.width > first_cap.width, "level 0 would have taken it");
    assert_eq!((swept_order(&method), method.is_simplified), (Some(VarOrder::Written), false));
}

#[test]
fn the_work_grows_with_the_width_of_an_interval_formula_and_has_no_cliff() {
    let work = |width| {
        let formula = Recipe { width, ..Recipe::new(Family::Interval, 1000) }.build();
        let (problem, meter) =
            (Problem::of(&formula, Task::Count), &mut Meter::new(Budget::default()));
        let outcome = Race::new(problem, lineup::as_read).run(turn(Level(0)), meter);
        assert!(matches!(outcome, Ok(Outcome::Solved(_))));
        meter.work()
    };
    assert!(work(300) < 9 * work(100));
}

#[test]
fn only_a_sweep_that_has_come_far_may_exceed_the_width_and_only_a_little() {
    // Any subset of the clauses that cross a cut can be satisfied: 10 at first, and then `last`.
    let fits = |length: i32, last: i32| {
        let mut formula = Formula::new((length + 10 + 2 * last) as usize);
        (1..=length).for_each(|var| formula.push([var, var + 10].map(Lit::from_dimacs)));
        for var in length + 11..length + 11 + last {
            formula.push([var, var + last].map(Lit::from_dimacs));
        }
        let problem = Problem::of(&formula, Task::Count);
        late_sweep(&problem, &Vec::from_iter(problem.vars()), 1024).is_some()
    };
    assert_eq!(
        [fits(100, 10), fits(100, 11), fits(2100, 12), fits(2100, 13)],
        [true, false, true, false]
    );
}

/// Each variable is in three clauses of three.
fn sparse(var_count: usize, seed: u64) -> Formula {
    let (mut formula, mut rng) = (Formula::new(var_count), fastrand::Rng::with_seed(seed));
    for _ in 0..3 {
        let mut literals: Vec<_> = formula.vars().map(|var| Lit::new(var, rng.bool())).collect();
        rng.shuffle(&mut literals);
        literals.chunks(3).for_each(|clause| formula.push(clause.iter().copied()));
    }
    formula
}

#[test]
fn sifting_shrinks_the_tables_of_sparse_formulas_and_keeps_their_counts() {
    let (mut before, mut after) = (0, 0);
    for seed in 0..6 {
        let problem = Problem::of(&sparse(48, seed), Task::Count);
        let meter = &mut Meter::new(Budget::default());
        let layouts = Candidate::layouts(&problem, meter).unwrap();
        let sifted = Candidate::sifted(&problem, layouts.iter(), 4_000_000, meter).unwrap();
        let [layered, greedy] = &layouts;
        let [layered, greedy, sifted] = [layered, greedy, &sifted.unwrap()]
            .map(|candidate| late_sweep(&problem, &candidate.vars, WIDEST).unwrap());
        assert_eq!(sifted.count(meter), greedy.count(meter));
        before += layered.total_cells().min(greedy.total_cells());
        after += sifted.total_cells();
    }
    assert!(after < before * 3 / 4, "{after} of {before}");
}

#[test]
fn a_sifted_order_is_swept_at_a_width_that_its_level_refuses_to_others() {
    let (level, mut wider) = (Level(2), 0);
    for seed in 0..6 {
        let problem = Problem::of(&sparse(60, seed), Task::Count);
        let meter = &mut Meter::new(Budget::default());
        let Outcome::Solved(solution) =
            Reordering::default().run(&problem, turn(level), meter).unwrap()
        else {
            continue;
        };
        assert!(solution.method.to_string().contains("variables sifted for few crossing clauses"));
        wider += usize::from(solution.method.width > level.next().cap(&problem).width);
    }
    assert!(wider > 0);
}

#[test]
fn the_search_with_fewer_hidden_variables_counts_the_same_projection() {
    let mut resolved = 0;
    for_seeds(100, |rng| {
        let mut formula = sparse(15, rng.u64(..));
        formula.projection = Some(formula.vars().take(7).collect());
        let expected = solver(&formula).projecting().count().unwrap().value;
        let mut problem = Problem::of(&formula, Task::Count);
        problem.visibility[7..].fill(Visibility::Hidden);
        let meter = &mut Meter::new(Budget::default());
        if let Outcome::Solved(solution) =
            Searching::by_activity(1).run(&problem, turn(Level(3)), meter).unwrap()
        {
            assert_eq!(solution.parts[0].count(meter).unwrap(), expected);
            resolved += 1;
        }
    });
    assert!(resolved > 50, "{resolved}");
}
