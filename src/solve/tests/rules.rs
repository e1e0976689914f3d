//! Rules as vertices, against truth tables that are made beside their text, and against their CNF.

use super::*;
use crate::formula::{ClauseId, Rule};
use crate::input::{KeptRules, Options, parse_with};
use crate::order::Analysis;
use crate::solve::conversion::{Numbering, as_clauses, with_counting_rules};
use crate::solve::portfolio::Route;
use crate::solve::width_bounds::WidthBounds;
use crate::sorting::set_of;

const VARS: usize = 7;
const UNCAPPED: Cap = Cap { width: WIDEST, cells: u64::MAX };

type Truth = Box<dyn Fn(&[bool]) -> bool>;

/// A text, with what each of its rules means and what it weighs.
struct Case {
    text: String,
    rules: Vec<(Truth, Weight)>,
    is_weighted: bool,
}

fn random_rule(rng: &mut Rng, depth: usize) -> (String, Truth) {
    let literal = |rng: &mut Rng, var: usize| -> (String, Truth) {
        let sign = rng.u8(..4) > 0;
        (format!("{}x{var}", if sign { "" } else { "!" }), Box::new(move |row| row[var] == sign))
    };
    let count = rng.usize(2..=VARS);
    let mut vars = rng.choose_multiple(0..VARS, count);
    rng.shuffle(&mut vars);
    let mut operands = Vec::from_iter(vars.into_iter().map(|var| literal(rng, var)));
    if depth > 0 && rng.u8(..4) == 0 {
        operands[0] = random_rule(rng, depth - 1);
    }
    let (texts, truths): (Vec<_>, Vec<_>) = operands.into_iter().unzip();
    let bound = rng.usize(..=count);
    let (start, holds): (String, fn(usize, usize) -> bool) = match rng.u8(..8) {
        0 | 1 => (format!("atmost({bound}, "), |ones, bound| ones <= bound),
        2 => (format!("atleast({}, ", bound / 2), |ones, bound| ones >= bound / 2),
        3 => (format!("exactly({bound}, "), |ones, bound| ones == bound),
        4 => (format!("!exactly({bound}, "), |ones, bound| ones != bound),
        5 => (format!("!atmost({bound}, "), |ones, bound| ones > bound),
        6 => ("Xor(".into(), |ones, _| ones % 2 == 1),
        _ => ("Or(".into(), |ones, _| ones > 0),
    };
    let truth = move |row: &[bool]| holds(truths.iter().filter(|it| it(row)).count(), bound);
    (format!("{start}{})", texts.join(", ")), Box::new(truth))
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let names = Vec::from_iter((0..VARS).map(|var| format!("x{var}")));
        let mut case = Self {
            text: format!("vars: {}", names.join(" ")),
            rules: Vec::new(),
            is_weighted: rng.bool(),
        };
        for _ in 0..rng.usize(1..6) {
            let (text, truth) = random_rule(rng, 1);
            let (heading, weight) = match rng.u64(..6) {
                _ if !case.is_weighted => (String::new(), Weight::Soft(1)),
                0 | 1 => ("[hard]: ".into(), Weight::Hard),
                weight => (format!("[{weight}]: "), Weight::Soft(weight)),
            };
            case.text += &format!("\n{heading}{text}");
            case.rules.push((truth, weight));
        }
        case
    }

    fn models(&self) -> Vec<Vec<bool>> {
        let binding = self.rules.iter().filter(|it| !self.is_weighted || it.1 == Weight::Hard);
        assignments(VARS).filter(|row| binding.clone().all(|(truth, _)| truth(row))).collect()
    }

    fn cost(&self, row: &[bool]) -> Option<u64> {
        let broken = self.rules.iter().filter(|(truth, _)| !truth(row));
        broken.map(|it| if let Weight::Soft(weight) = it.1 { Some(weight) } else { None }).sum()
    }

    fn least_cost(&self) -> Option<u64> {
        assignments(VARS).filter_map(|row| self.cost(&row)).min()
    }
}

fn with_rules(text: &str) -> Formula {
    parse_with(text, &Options { kept_rules: KeptRules::Always, ..Options::default() })
        .unwrap()
        .formula
}

fn shuffled_ordering(formula: &Formula, rng: &mut Rng) -> Vec<Vertex> {
    let mut ordering = merge(formula).ordering();
    rng.shuffle(&mut ordering);
    ordering
}

fn sweep_of(problem: &Problem, ordering: &[Vertex], grain: Grain) -> Option<Sweep> {
    Sweep::of_rules(problem, ordering, (grain, usize::MAX), (UNCAPPED, u64::MAX), &mut meter())
        .unwrap()
        .ok()
}

#[test]
fn a_sweep_over_rules_gives_both_answers_on_any_ordering() {
    for_seeds(600, |rng| {
        let case = Case::random(rng);
        let formula = with_rules(&case.text);
        let ordering = shuffled_ordering(&formula, rng);
        let grain = rng.choice([Grain::Explained, Grain::Pruned, Grain::Fused]).unwrap();
        let [counting, optimising] =
            [Task::Count, Task::MaxSat].map(|task| Problem::of(&formula, task));
        let count = sweep_of(&counting, &ordering, grain).unwrap().count(&mut meter()).unwrap();
        assert_eq!(count, case.models().len().into(), "{}", case.text);
        let sweep = sweep_of(&optimising, &ordering, grain).unwrap();
        let cost = sweep.total(&LeastCost, &optimising.origin, &mut meter()).unwrap();
        assert_eq!(cost, case.least_cost().unwrap_or(HARD), "{}", case.text);
    });
}

#[test]
fn the_solver_answers_every_question_about_rules_as_about_their_cnf() {
    for_seeds(400, |rng| {
        let case = Case::random(rng);
        let cnf = crate::parse(&case.text).unwrap().formula;
        let formula = with_rules(&case.text);
        let level = rng.u32(0..3);
        let mut models = case.models();
        for own in [&formula, &cnf] {
            assert_eq!(
                at_level(own, level).count().unwrap().value,
                models.len().into(),
                "{}",
                case.text
            );
            let optimum = at_level(own, level).optimum(&|_, _| ()).unwrap().value;
            assert_eq!(optimum.map(|it| it.cost()), case.least_cost(), "{}", case.text);
        }
        let optimum = at_level(&formula, level).optimum(&|_, _| ()).unwrap().value;
        assert_eq!(optimum.and_then(|it| case.cost(it.assignment())), case.least_cost());

        let found = at_level(&formula, level).distribution(Weighing::Uniform, 3, 1).unwrap();
        let Some(Distribution { shares, samples, .. }) = found else {
            return assert!(models.is_empty());
        };
        assert!(samples.iter().all(|sample| models.contains(sample)));
        for (var, share) in shares.iter().enumerate() {
            let expected =
                models.iter().filter(|row| row[var]).count() as f64 / models.len() as f64;
            assert!((share - expected).abs() < 1e-9, "{}", case.text);
        }

        let weighed = formula
            .clone()
            .with_literal_weights([(2, BigRational::from_integer(3.into()))])
            .unwrap();
        let total: u64 = models.iter().map(|row| if row[1] { 3 } else { 1 }).sum();
        assert_eq!(count_weighted(&weighed, Budget::default()).unwrap().to_u64(), Some(total));
        let projected = formula.with_projection([1, 2, 3, 4]).unwrap();
        models.iter_mut().for_each(|row| row.truncate(4));
        let count = at_level(&projected, level).projecting().count().unwrap().value;
        assert_eq!(count, set_of(models).len().into(), "{}", case.text);
    });
}

#[test]
fn counters_along_any_order_keep_the_count_and_the_least_cost() {
    for_seeds(300, |rng| {
        let formula = with_rules(&Case::random(rng).text);
        let task = rng.choice([Task::Count, Task::MaxSat]).unwrap();
        let numbering = &Numbering::after(VARS);
        let problem =
            with_counting_rules(Problem::of(&formula, task), numbering, &mut meter()).unwrap();
        for part in components(&problem, &mut Reduction::default()) {
            let mut order = Vec::from_iter(part.vars());
            rng.shuffle(&mut order);
            let clauses = as_clauses(&part, &order, numbering, &mut meter()).unwrap();
            assert!(!clauses.has_rules());
            let answers = |problem: &Problem| {
                let mut formula = Formula::new_weighted(problem.var_count());
                for (clause, cost) in problem.iter() {
                    let weight = if cost == HARD { Weight::Hard } else { Weight::Soft(cost) };
                    formula.push_weighted(clause.iter().copied(), weight);
                }
                formula.rules.by_clause = problem.rules.clone();
                let cost = solve_maxsat(&formula, Budget::default()).unwrap().map(|it| it.cost());
                (count_models(&formula, Budget::default()).unwrap(), cost)
            };
            assert_eq!(answers(&clauses), answers(&part));
        }
    });
}

#[test]
fn rules_that_no_sweep_can_hold_fall_to_their_cnf_for_every_question() {
    let text = "let n = 16
        for i in 1..n: [hard]: exactly(1, q[i,j] for j in 1..n)
        for j in 1..n: [hard]: atmost(1, q[i,j] for i in 1..n)
        for i in 1..n, j in 1..n if j < i: [hard]: !q[i,j] | q[7*i%n+1, 11*j%n+1]
        for i in 1..n, j in 1..n if j < i: [hard]: !q[i,j] | !q[7*i%n+1, 11*j%n+1]
        [3]: q[1,2]";
    let formula = with_rules(&text.replace("        ", ""));
    let solver = || Solver::new(&formula, Meter::new(Budget::default().with_memory(64 << 20)));
    let is_diagonal = |values: &[bool]| {
        let is_on_it =
            |var: Var| (1..=16).any(|it| formula.var_name(var) == format!("q[{it},{it}]"));
        formula.vars().map(is_on_it).eq(values.iter().copied())
    };
    let count = solver().count().unwrap();
    assert_eq!(count.value, 1u8.into());
    assert!(!matches!(count.method.route, Some(Route::RuleSweep(..))), "{}", count.method);
    let optimum = solver().optimum(&|_, _| ()).unwrap().value.unwrap();
    assert!(optimum.cost() == 3 && is_diagonal(optimum.assignment()));
    assert!(is_diagonal(
        &solver().distribution(Weighing::ByLiterals, 1, 1).unwrap().unwrap().samples[0]
    ));
    assert!(is_diagonal(&solver().model(0).unwrap().unwrap()));
}

#[test]
fn the_ranks_give_each_model_once_and_then_start_again() {
    for_seeds(150, |rng| {
        let formula =
            if rng.bool() { with_rules(&Case::random(rng).text) } else { sparse_cnf(rng, 6, 5) };
        let engine = rng.choice([Forced::Dp, Forced::Search]).unwrap();
        let level = rng.u32(0..3);
        let model = |rank| match formula.has_rules() {
            true => at_level(&formula, level).model(rank).unwrap(),
            false => forced(&formula, engine, level).model(rank).unwrap(),
        };
        let mut expected = Vec::from_iter(models(&formula));
        let mut found = Vec::from_iter((0..expected.len() as u64).filter_map(model));
        assert_eq!(model(expected.len() as u64).as_ref(), found.first());
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    });
    let many = with_rules("for i in 1..200: atmost(2, x[i..i+3])");
    let some = [0, 1, 2, 1 << 40].map(|rank| at_level(&many, 0).model(rank).unwrap().unwrap());
    assert!(some.iter().all(|model| many.falsified(model).next().is_none()));
    assert_eq!(set_of(some).len(), 4);
}

fn binomial(all: usize, chosen: usize) -> usize {
    (0..chosen).fold(1, |product, done| product * (all - done) / (done + 1))
}

#[test]
fn a_sliding_rule_has_a_binomial_width_and_its_step_is_tabulated_once() {
    for (most, span) in [(1, 2), (2, 5), (3, 10), (5, 14), (2, 20)] {
        let sweep = |length: usize, task| {
            let formula =
                with_rules(&format!("for i in 1..{length}: atmost({most}, x[i..i+{}])", span - 1));
            assert_eq!(merge(&formula).k(), 0);
            sweep_of(&Problem::of(&formula, task), &merge(&formula).ordering(), Grain::Pruned)
                .unwrap()
        };
        assert_eq!(sweep(60, Task::Count).width(), binomial(span, most));
        assert_eq!(sweep(60, Task::MaxSat).width(), binomial(span + 1, most + 1));
        assert_eq!(sweep(300, Task::Count).bytes(), sweep(100, Task::Count).bytes());
    }
}

#[test]
fn no_cut_has_more_rows_or_columns_than_the_exceptions_of_its_rules_allow() {
    for_seeds(300, |rng| {
        let formula = with_rules(&Case::random(rng).text);
        let analysis = Analysis::new(formula.clone(), rng.bool());
        let share = |clause: ClauseId| {
            let alone = formula.rearranged(&Vec::from_iter(formula.vars()), &[clause]);
            let broken =
                assignments(VARS).filter(|row| alone.falsified(row).next().is_some()).count();
            let exceptions =
                broken.min((1 << VARS) - broken) >> (VARS - analysis.graph.vars_of(clause).len());
            exceptions << analysis.added[clause.index()]
        };
        let bound = 1 + formula.clause_ids().map(share).sum::<usize>();
        let problem = Problem::of(&formula, Task::Count);
        let sweep = sweep_of(&problem, &analysis.merge.ordering(), Grain::Explained).unwrap();
        // The residuals of other formulas and of repeated variables are compared as they are written, so equal ones may count twice.
        let is_exact = problem.rules.values().all(|it| !matches!(it, Rule::Other(_)));
        let has_repeats = formula.literal_count() + analysis.vertex_count() > analysis.graph.size();
        assert!(!is_exact || has_repeats || sweep.width() <= bound);
        for ((rows, columns), exponent) in sweep.shapes().zip(WidthBounds::of(&analysis).by_cut) {
            assert!(rows.max(columns) <= 1 << exponent);
        }
    });
}

#[test]
fn the_start_of_a_sweep_over_rules_shows_what_the_whole_one_does() {
    for_seeds(200, |rng| {
        let formula = with_rules(&Case::random(rng).text.replace("[hard]", "[9]"));
        let ordering = shuffled_ordering(&formula, rng);
        let cut = rng.usize(..ordering.len());
        let sweeping =
            Sweeping { formula: &formula, ordering, task: Task::MaxSat, is_pruned: false };
        let [start, whole] = [cut, usize::MAX].map(|last| {
            let mut run = sweeping.up_to(last, &mut meter()).unwrap().unwrap();
            let table = run.picture(cut, Some(Cell::default()), &mut meter()).unwrap().table;
            let rows = table.rows.allowances.iter().flatten();
            assert!(rows.clone().all(|row| rows.clone().filter(|&it| it == row).count() == 1));
            (table.rows.total, table.columns.total, table.values[0][0].clone())
        });
        assert_eq!(start, whole);
    });
}

#[test]
fn shifts_that_are_numbered_at_random_are_swept_along_their_hours() {
    for_seeds(3, |rng| {
        let shifts =
            Vec::from_iter((0..120).map(|_| rng.usize(..48)).map(|start| start..start + 8));
        let text = |numbers: &[usize]| {
            let rule = |hour| {
                let covering = (0..120).filter(|&it| shifts[it].contains(&hour));
                format!(
                    "atleast(2, {})\n",
                    Vec::from_iter(covering.map(|it| format!("s{}", numbers[it]))).join(", ")
                )
            };
            String::from_iter((6..50).map(rule))
        };
        let at_random = Vec::from_iter(0..120);
        let by_start = Vec::from_iter(at_random.iter().map(|&it| 120 * shifts[it].start + it));
        let answer = Solver::new(&with_rules(&text(&at_random)), meter()).count().unwrap();
        assert!(matches!(answer.method.route, Some(Route::RuleSweep(..))), "{}", answer.method);
        let cnf = crate::parse(&text(&by_start)).unwrap().formula;
        assert_eq!(answer.value, count_models(&cnf, Budget::default()).unwrap());
    });
}

#[test]
fn wide_rules_do_not_hold_up_a_cnf_that_is_easy() {
    for_seeds(3, |rng| {
        let mut text = String::from("atmost(60, x1..x120)\n");
        for _ in 0..200 {
            let [a, b, c] = [(); 3].map(|()| rng.usize(1..=120));
            text += &format!("-x{a} -x{b} x{c}\n");
        }
        let work_limited = || meter().limited_to(40_000_000);
        let optimum = Solver::new(&with_rules(&text), work_limited()).optimum(&|_, _| {});
        assert_eq!(optimum.ok().unwrap().value.unwrap().cost(), 0);
    });
}

#[test]
fn the_automata_of_many_rules_share_the_memory() {
    let fits = |rule_count: usize| {
        let formula = with_rules(&format!("for i in 1..{rule_count}: atmost(150+i, x[1..400])"));
        let problem = Problem::of(&formula, Task::Count);
        let ordering = merge(&formula).ordering();
        let mut meter = Meter::new(Budget::default().with_memory(8 << 20));
        let whole = (Grain::Fused, usize::MAX);
        Sweep::of_rules(&problem, &ordering, whole, (UNCAPPED, u64::MAX), &mut meter)
            .unwrap()
            .is_ok()
    };
    assert!(fits(1) && !fits(40));
}
