mod courses;
mod graphs;
mod looks;

use super::*;
use crate::figure::Shared;
use crate::formula::{ClauseId, Var, Weight};
use crate::gallery::exercise::Kind;
use crate::gallery::{Example, Exercise, Family, Recipe};
use crate::input::{Notation, VarOrder, write};
use crate::link;
use crate::link::{OrderChoice, Snapshot, View};
use crate::order::{Moment, Vertex};
use crate::testing::for_seeds;
use crate::worker::{Edit, Job, Request, Server};

fn state(text: &str) -> State {
    State::new(Snapshot::of_text(text))
}

fn served(request: &Request) -> Shared<Replies> {
    let mut replies = Replies::default();
    Server::default().serve(request.clone(), &mut |reply| replies.add(reply));
    Shared::new(replies)
}

/// Does what the workers would, until none has anything left to do.
fn settle(state: &mut State) {
    while let Some(job) = state.text_job.clone() {
        state.apply(Action::TextJobDone(job.clone(), Ok(served(&job))));
    }
    let requests: [fn(&State) -> Option<Request>; 4] = [
        |state| {
            state
                .settled_request(Job::Search)
                .filter(|_| state.wants_search() && state.looks.search == Search::Unfinished)
        },
        |state| {
            state
                .settled_request(Job::SolverOrders(state.screen.solver_task()))
                .filter(|_| state.screen.order_choice() == OrderChoice::Solver)
        },
        |state| state.look_request(false),
        |state| state.detail_request().0.filter(|_| state.screen.view == View::Tables),
    ];
    for request in requests {
        if let Some(request) = request(state) {
            state.apply(Action::Heard(
                Shared::new(request.clone()),
                served(&request),
                Some(Search::Finished),
            ));
        }
    }
}

fn opened(text: &str) -> State {
    let mut state = State::new(State::first_visit());
    state.apply(Action::TextJob(Shared::new(Request::Open {
        name: "a.b.cnf.gz".into(),
        bytes: text.into(),
    })));
    settle(&mut state);
    state
}

fn clause(index: usize) -> ClauseId {
    ClauseId::from_index(index)
}

fn var(index: usize) -> Var {
    Var::from_index(index)
}

#[test]
fn edits_rewrite_the_text_and_undo_brings_back_the_user_s_own_spelling() {
    let mut state = state("(a ∨ ¬b) ∧ c # mine");
    let steps = [
        (Edit::Cycle(clause(1), var(0)), "# mine\nvars: a b c\nc1: a -b\nc2: a c\n"),
        (Edit::Cycle(clause(1), var(0)), "# mine\nvars: a b c\nc1: a -b\nc2: -a c\n"),
        (Edit::Move(Vertex::Clause(clause(1)), 0), "# mine\nvars: a b c\nc2: -a c\nc1: a -b\n"),
        (Edit::Remove(Vertex::Var(var(0))), "# mine\nvars: b c\nc2: c\nc1: -b\n"),
        (Edit::Weigh(clause(1), Weight::Hard), "# mine\nvars: b c\nc2 [1]: c\nc1 [hard]: -b\n"),
    ];
    for (edit, text) in steps.clone() {
        state.apply(edit.into());
        assert_eq!(&*state.work.text, text);
    }
    steps.iter().for_each(|_| state.apply(Action::Undo));
    assert_eq!((&*state.work.text, state.history.can_undo()), ("(a ∨ ¬b) ∧ c # mine", false));
    state.apply(Action::Redo);
    assert_eq!(&*state.work.text, steps[0].1);
}

#[test]
fn a_run_of_typing_is_one_undo() {
    let mut state = state("a");
    for (text, time) in [("a b", 0.0), ("a b c", 500.0), ("a b c d", 5000.0)] {
        state.apply(Action::Work(Change::Text(text.into()), Gesture::Typing(time)));
    }
    let texts = [(); 2].map(|()| {
        state.apply(Action::Undo);
        state.work.text.to_string()
    });
    assert_eq!(texts, ["a b c", "a"]);
}

#[test]
fn an_error_keeps_the_last_picture_and_shields_the_text_from_edits() {
    let mut state = state("a b");
    state.apply(Change::Text("a b &".into()).into());
    state.apply(Edit::AddClause.into());
    assert!(matches!(state.status, Status::Failed(_)));
    assert_eq!((&*state.work.text, state.analysis().formula.var_count()), ("a b &", 2));
}

#[test]
fn a_late_reading_does_not_replace_a_newer_formula() {
    let mut state = state("p cnf 20000 0");
    let slow = state.text_job.clone().expect("a worker reads this");
    state.apply(Change::Text("a".into()).into());
    state.apply(Action::TextJobDone(slow.clone(), Ok(served(&slow))));
    assert_eq!((state.analysis().formula.var_count(), &state.status), (1, &Status::Current));
}

#[test]
fn repairs_leave_the_formula_alone_and_tell_which_obstruction_is_new() {
    let mut state = state(Example::named("repairs").unwrap().text());
    let (text, analysis) = (state.work.text.clone(), state.analysis());
    state.apply(Change::Repair(clause(2), var(1)).into());
    let fresh: Vec<_> =
        state.derived.repaired.get().fresh.iter().map(|found| found.non_edges()).collect();
    assert_eq!(fresh, [[(clause(3), var(1))]]);
    assert!(state.work.text == text && state.analysis() == analysis);
}

#[test]
fn playing_stops_at_the_last_step_and_starts_over_from_there() {
    let mut state = State::new(State::first_visit());
    state.apply(Action::Play(true));
    let ticks =
        std::iter::from_fn(|| state.is_playing.then(|| state.apply(Step::Tick.into()))).count();
    assert_eq!(ticks + 1, state.position().unwrap().length);
    state.apply(Action::Play(true));
    assert_eq!((state.screen.moment, state.is_playing), (Moment::default(), true));
}

#[test]
fn page_down_alone_runs_through_the_tour_and_leaving_gives_the_formula_back() {
    let mut state = state("mine or yours");
    state.apply(SlideStep::Lesson(0).into());
    let mut seen = Vec::new();
    for _ in 0..150 {
        let showing = state.showing().unwrap();
        if seen.last() != Some(&showing.index) {
            assert!(showing.slide().done.as_ref().is_none_or(|goal| !state.has_reached(goal)));
            seen.push(showing.index);
        }
        state.apply(SlideStep::Forward.into());
    }
    assert_eq!(seen, Vec::from_iter(0..11));
    state.apply(SlideStep::Leave.into());
    assert_eq!((&*state.work.text, &state.screen.lesson), ("mine or yours", &None));
}

#[test]
fn a_course_keeps_its_draft_its_tries_and_its_limit() {
    let mut state = state("vars: x z\nA: z\nC: x");
    state.apply(CourseChange::AddScreen.into());
    state.apply(Action::Example("chain"));
    state.apply(ScreenChange::View(View::Exercise).into());
    state.apply(CourseChange::AddScreen.into());
    for action in [
        Action::Check,
        ScreenChange::Exercise(Exercise::new(Kind::Obstruction, 1).answering(vec![0])).into(),
        Action::Check,
        Action::Check,
        Action::ShowSolution,
        SlideStep::Open(0).into(),
        CourseChange::Delete(0).into(),
        Action::Undo,
    ] {
        state.apply(action);
    }
    let slides = |state: &State| state.work.course.as_ref().unwrap().slides.len();
    assert_eq!((slides(&state), state.work.homework.tries.len(), state.document.draft), (2, 1, 0));
    (0..200).for_each(|_| state.apply(CourseChange::Duplicate(0).into()));
    assert_eq!(
        (slides(&state), state.notice.unwrap().text),
        (100, "A course has at most 100 slides.".into())
    );
}

#[test]
fn whatever_is_done_the_link_gives_the_same_state_and_position() {
    let views =
        [View::Merge, View::Obstructions, View::Hand, View::Tables, View::Expansion, View::Models];
    let steps =
        [Step::Next, Step::Back, Step::NextClause, Step::NextBudget, Step::Last, Step::Seek(7)];
    for_seeds(100, |rng| {
        let mut state = State::new(State::first_visit());
        for _ in 0..30 {
            let (c, v) = (clause(rng.usize(0..7)), var(rng.usize(0..8)));
            state.apply(match rng.u8(0..12) {
                0 => ScreenChange::View(views[rng.usize(0..views.len())]).into(),
                1 => Edit::Cycle(c, v).into(),
                2 => {
                    Edit::Remove(if rng.bool() { Vertex::Var(v) } else { Vertex::Clause(c) }).into()
                }
                3 => Edit::Move(Vertex::Var(v), rng.usize(0..8)).into(),
                4 => Change::Repair(c, v).into(),
                5 => Change::Slide(c, rng.usize(0..9)).into(),
                6 if rng.bool() => Change::Flip(vec![v]).into(),
                6 => Change::Fix(v).into(),
                7 => Action::Undo,
                _ => steps[rng.usize(0..steps.len())].into(),
            });
            let reopened =
                State::new(link::decode(&link::encode(&state.snapshot()).unwrap()).unwrap());
            assert_eq!(reopened.snapshot(), state.snapshot());
            assert_eq!(reopened.position().map(|at| at.place), state.position().map(|at| at.place));
        }
    });
}

#[test]
fn a_reordered_file_keeps_its_numbers_its_name_and_its_fixed_variables() {
    for size in [40, 900] {
        let recipe = Recipe { width: 4, shuffled: true, ..Recipe::new(Family::Window, size) };
        let mut state = opened(&write(&recipe.build(), Notation::Dimacs));
        assert_eq!((state.screen.view, state.is_small()), (View::Structure, size == 40));
        state.apply(Change::Fix(var(6)).into());
        state.apply(ScreenChange::Orders(OrderChoice::Found).into());
        settle(&mut state);
        let found = state.orders_of(OrderChoice::Found).unwrap().clone();
        state.apply(Edit::Rearrange(found.vars.clone(), found.clauses.clone()).into());
        settle(&mut state);
        assert_eq!((state.written().merge.k(), state.screen.orders), (0, OrderChoice::Written));
        for change in [
            Change::Edit(Edit::Move(Vertex::Var(var(0)), 30)),
            Change::Edit(Edit::Move(Vertex::Var(var(35)), 1)),
            Change::Edit(Edit::AddClause),
        ] {
            state.apply(change.into());
            settle(&mut state);
            let formula = &state.analysis().formula;
            assert!(
                formula.vars().all(
                    |var| formula.var_name(var) == format!("x{}", formula.original_number(var))
                )
            );
            assert_eq!(
                state
                    .fixed()
                    .iter()
                    .map(|literal| formula.original_number(literal.var()))
                    .collect::<Vec<_>>(),
                [7]
            );
        }
        assert_eq!(state.work.file_stem(), "a.b");

        // Opened anew, the reordered text is the file whose numbers count.
        assert!(opened(&state.work.text).analysis().formula.original_numbers.is_empty());
    }
}

#[test]
fn the_variable_order_is_a_choice_that_leaves_the_text_alone() {
    let text = "sun rain\nrain wet\nwet mud\nmud boots";
    let mut state = state(text);
    assert_eq!(
        state.last_read.parsed.var_orders,
        [(VarOrder::Name, Some(3)), (VarOrder::Use, Some(0))]
    );
    state.apply(Change::VarOrder(VarOrder::Use).into());
    assert_eq!((state.analysis().merge.k(), &*state.work.text), (0, text));
    state.apply(Action::Undo);
    assert_eq!(state.analysis().merge.k(), 3);
}

#[test]
fn the_tidy_merge_of_the_first_example_adds_one_edge_where_the_greedy_one_adds_three() {
    let mut state = State::new(State::first_visit());
    assert_eq!(state.analysis().added_in_all(), 3);
    state.apply(ScreenChange::Tidy(true).into());
    assert_eq!((state.analysis().added_in_all(), state.analysis().merge.k()), (1, 1));
}

#[test]
fn a_hidden_variable_stays_hidden_through_an_edit_in_either_notation() {
    for text in ["x1 x2\n-x2 x3", "p cnf 3 2\n1 2 0\n-2 3 0"] {
        let mut state = opened(text);
        state.apply(Change::Flip(vec![var(2)]).into());
        state.apply(Edit::Move(Vertex::Var(var(2)), 0).into());
        let formula = &state.analysis().formula;
        let shown: Vec<_> = formula.shown_vars().map(|var| formula.var_name(var)).collect();
        assert_eq!(shown, ["x1", "x2"]);
        state.apply(Change::Flip(vec![var(0)]).into());
        assert!(!state.analysis().formula.is_projected());
    }
}

#[test]
fn a_new_slide_does_not_carry_its_author_s_try() {
    let mut state = state("a");
    let posed = Exercise::new(Kind::Pool, 1);
    state.apply(ScreenChange::View(View::Exercise).into());
    state.apply(ScreenChange::Exercise(posed.answering(vec![6, 7])).into());
    state.apply(Action::Check);
    state.apply(CourseChange::AddScreen.into());
    assert_eq!(state.work.course.unwrap().slides[0].exercise(), Some(posed));
}
