//! Orders as a way of looking at the formula.

use super::*;
use crate::order::Event;

const CHOICES: [OrderChoice; 5] = [
    OrderChoice::Written,
    OrderChoice::Clauses,
    OrderChoice::Variables,
    OrderChoice::Solver,
    OrderChoice::Found,
];
const RULES: &str = "f -> g\na -> b\ne -> f\nb -> c\ng -> h\nc -> d\nd -> e\na -> b | c";

fn shuffled(size: usize) -> String {
    write(
        &Recipe { width: 4, shuffled: true, ..Recipe::new(Family::Window, size) }.build(),
        Notation::Dimacs,
    )
}

#[test]
fn choosing_orders_leaves_the_work_and_the_question_to_the_solver_alone() {
    for size in [30, 900] {
        let mut state = opened(&shuffled(size));
        let (work, asked) = (state.work.clone(), state.main_request());
        let ks = CHOICES.map(|choice| {
            state.apply(ScreenChange::Orders(choice).into());
            settle(&mut state);
            assert!(state.is_up_to_date() && state.work == work && state.main_request() == asked);
            let mut reopened =
                State::new(link::decode(&link::encode(&state.snapshot()).unwrap()).unwrap());
            settle(&mut reopened);
            assert_eq!(*reopened.analysis(), *state.analysis());
            state.analysis().merge.k()
        });
        assert!(ks[1] < ks[0] && ks[2] <= ks[0] && ks[4] == 0, "{ks:?}");
    }
}

#[test]
fn a_poor_formula_starts_on_its_best_clause_order_unless_it_comes_from_a_link() {
    let mut typed = state("a");
    typed.apply(Change::Text(RULES.into()).into());
    for state in [&typed, &opened(RULES)] {
        assert_eq!(state.screen.orders, OrderChoice::Clauses);
        assert!(state.notice.as_ref().unwrap().text.contains("the text stays as it is"));
    }
    assert_eq!(state(RULES).screen.orders, OrderChoice::Written);

    typed.apply(ScreenChange::Orders(OrderChoice::Written).into());
    typed.apply(Change::Text(format!("{RULES}\nh -> i").into()).into());
    assert_eq!(typed.screen.orders, OrderChoice::Written);
}

#[test]
fn nothing_of_the_last_formula_stays_while_another_is_read() {
    let mut state = state("a b");
    state.apply(ScreenChange::Orders(OrderChoice::Found).into());
    let search = state.request(Job::Search);
    state.apply(Action::Load(Box::new(Snapshot::of_text("p cnf 20000 0")), Origin::Own));
    state.apply(Action::Heard(
        Shared::new(search.clone()),
        served(&search),
        Some(Search::Finished),
    ));
    assert!(
        !state.has_formula() && state.looks.found.is_none() && state.analysis().vertex_count() == 0
    );
}

#[test]
fn a_place_opens_each_view_at_its_clause() {
    let mut state = opened(&shuffled(30));
    state.apply(ScreenChange::Orders(OrderChoice::Found).into());
    settle(&mut state);
    for written in state.written().formula.clause_ids() {
        let shown = state.analysis().shown(Vertex::Clause(written)).unwrap();
        state.apply(ScreenChange::Place(View::Merge, written).into());
        let event = state.derived.frame.get().event;
        assert!(matches!(event, Event::Placed { clause, .. } if Vertex::Clause(clause) == shown));
        state.apply(ScreenChange::Place(View::Tables, written).into());
        settle(&mut state);
        assert_eq!(state.analysis().vertex_at(state.position().unwrap().place - 1), Some(shown));
    }
}

#[test]
fn orders_that_are_stopped_before_they_come_give_way_to_the_written_ones() {
    let mut state = state(RULES);
    state.apply(ScreenChange::Orders(OrderChoice::Found).into());
    assert!(!state.is_up_to_date());
    let search = Shared::new(state.request(Job::Search));
    state.apply(Action::Heard(search, Shared::default(), Some(Search::Stopped)));
    assert!(state.is_up_to_date() && state.screen.orders == OrderChoice::Written);
}

#[test]
fn searching_again_keeps_the_orders_and_choosing_orders_keeps_an_error() {
    let mut state = state("A: z\nC: x");
    state.looks.search = Search::Stopped;
    state.apply(ScreenChange::SearchAgain.into());
    assert_eq!(
        (state.looks.search, state.screen.orders),
        (Search::Unfinished, OrderChoice::Written)
    );
    state.apply(Action::warn("Not saved."));
    state.apply(ScreenChange::Orders(OrderChoice::Found).into());
    assert!(state.notice.is_some_and(|notice| notice.is_error));
}
