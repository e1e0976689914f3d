//! Two tabs on one storage take random actions of every kind, while their workers reply late and in any
//! order. After each step, everything that the page promises is checked.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::actions::{Actions, COURSE, FIRST_MARKED_ANSWER, marker_text};
use super::*;
use crate::app::state::{State, Urgency};
use crate::budget::Budget;
use crate::course::for_others;
use crate::figure::Theme;
use crate::figure::export::svg;
use crate::link;
use crate::solve::Solver;

const SEEDS: u64 = 90;
const STEPS: usize = 120;

/// Something that was typed, or an answer that was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Marker {
    Typed(u32),
    Checked(u32),
}

/// The markers that a snapshot holds.
fn markers_in(snapshot: &Snapshot, last_marker: u32) -> BTreeSet<Marker> {
    let saved = link::to_saved(snapshot).replace("  ", "");
    let typed = (1..=last_marker).filter(|&marker| saved.contains(&marker_text(marker)));
    let answers = snapshot.homework.tries.iter().flat_map(|tried| tried.answer.iter().flatten());
    let checked = answers.filter(|&&answer| answer >= FIRST_MARKED_ANSWER);
    typed.map(Marker::Typed).chain(checked.copied().map(Marker::Checked)).collect()
}

/// Whether the action is the user's own way of throwing something away.
fn throws_away(action: &Action, state: &State) -> bool {
    match action {
        Action::Undo | Action::Redo | Action::MoveOn { .. } | Action::Slide(SlideStep::Reset) => {
            true
        }
        Action::Course(CourseChange::Delete(_) | CourseChange::KeepScreen, _) => true,
        // An edit rewrites the text, which as an edge list has no comments.
        Action::Change(Change::Edit(_), _) | Action::Send(..) | Action::AllowRewrite => {
            state.workspace.reading().parsed.graph_form.is_some()
        }
        _ => false,
    }
}

/// What a visitor sees of a tab once its jobs have ended: the figure, the step and the answers.
fn seen(window: &mut Window) -> String {
    window.settle();
    if window.screen().view == ViewId::Handout {
        return format!(
            "{:?}",
            window.handout_job().and_then(|job| window.workspace.results().get(&job))
        );
    }
    let scene = window.workspace.drawing().map(|drawing| drawing.scene(700.0, 400.0, None));
    let figure = scene.map(|scene| svg::standalone(&scene, Theme::Light, "", ""));
    let answers = window.answers();
    let count = answers.count.map(|count| count.map(|count| count.digits.clone()));
    let shows_k = window.screen().basis().shows_formula();
    let k = shows_k.then(|| answers.shown.map(|shown| shown.merge.k()));
    let slide = window.showing().map(|showing| showing.index);
    let hides = window.hides_answers();
    format!("{:?} {count:?} {k:?} {slide:?} {hides} {figure:?}", window.workspace.position())
}

/// The address opens the same screen on a machine that has never seen the page.
fn check_link(window: &mut Window) {
    // While a text has an error, the tab shows an earlier one that its link does not have.
    window.send(Action::RunAgain);
    window.send(Action::SearchAgain);
    window.send(Action::EndGesture);
    // The link has the reading that an import shows, and no question about it.
    if window.is_importing() {
        window.send(Action::ConfirmImport);
    }
    // Saving takes in the answers that another tab has given.
    window.save();
    let own = seen(window);
    if window.workspace.reading().status == Status::Current {
        window.save();
        assert_eq!(seen(&mut Machine::new().open(&window.host.address().fragment)), own);
    }
}

/// Whatever answers are on show are those of the text in the editor, by a computation of their own.
fn check_answers(state: &State) {
    let answers = state.answers();
    let Some(parsed) = &answers.parsed else {
        return assert!(answers.count.is_none() && answers.shown.is_none());
    };
    let mut formula = state.document().source.read().unwrap().formula;
    assert_eq!(parsed.analysis.formula, formula);
    if let Some(Ok(cost)) = &answers.maxsat.cost {
        let optimum = crate::solve_maxsat(&formula, Budget::default()).unwrap();
        assert_eq!(cost.optimum.as_ref().map(|it| it.cost), optimum.map(|it| it.cost()));
    }
    if let Some(shown) = &answers.shown {
        assert_eq!(shown.graph.size(), parsed.analysis.graph.size() + shown.repair_edges().len());
    }
    if let Some(found) = &answers.found {
        let merged = crate::document::Permutation::of(&found.orders).merged(&parsed.analysis.graph);
        assert_eq!(merged.unwrap().k(), found.verdict.k);
    }
    if let Some(Ok(count)) = &answers.count {
        let flipped = &state.document().annotations.flipped;
        if !flipped.is_empty() {
            formula.flip_visibility(flipped.iter().copied());
        }
        let meter = crate::budget::Meter::new(Budget::default());
        let expected = Solver::new(&formula, meter).projecting().count().unwrap().value;
        assert_eq!(*count.digits, expected.to_string());
    }
}

/// A student on a slide that withholds its answers or its solution is shown neither.
fn check_disclosure(state: &State) {
    if let Some(course) = state.course.as_ref().filter(|it| it.for_students && !it.shows_solutions)
        && state.showing().is_none()
    {
        let mut hidden = course.slides.iter().filter(|it| it.bookmark.screen.hides_answers);
        let is_hidden = hidden.any(|slide| slide.source() == &state.document().source);
        assert!(!is_hidden || state.screen().view.is_about_courses());
    }
    let Some(showing) =
        state.showing().filter(|it| it.course.for_students && !it.course.shows_solutions)
    else {
        return;
    };
    let slide = showing.slide();
    if slide.bookmark.screen.hides_answers {
        assert!(state.hides_answers() && state.keeps_view());
    }
    if state.set_exercise().is_some() {
        let attempt = state.screen().views.exercise.attempt(state.subject());
        assert!(attempt.ok().is_none_or(|attempt| attempt.way.is_none()));
    }
    if slide.exercise().is_some() && state.document().source == *slide.source() {
        assert_eq!(state.screen().view, ViewId::Exercise);
    }
}

fn has_same_work(one: &State, other: &State) -> bool {
    one.document().has_same_work(other.document()) && one.course == other.course
}

/// One undo takes the action back exactly, and redo brings it back.
fn check_undo(before: &State, action: &Action) {
    let mut before = before.clone();
    before.apply(Action::EndGesture);
    let mut after = before.clone();
    after.apply(action.clone());
    // Moving through slides is no step, nor is undo itself.
    let is_moving = before.identity.document != after.identity.document
        && matches!(
            action,
            Action::Slide(_) | Action::CheckSlide(_) | Action::MoveOn { .. } | Action::Present(_)
        );
    let is_slide =
        |state: &State| crate::app::tab::draft::own_document(&state.snapshot()).is_none();
    let is_between_slides = is_slide(&before) && is_slide(&after) && before.course == after.course;
    // The choices in an import's preview are undone together, which has a test of its own.
    let is_choosing =
        before.is_importing() && before.document().source.text == after.document().source.text;
    if has_same_work(&before, &after)
        || is_choosing
        || is_moving
        || is_between_slides
        || matches!(action, Action::Undo | Action::Redo)
    {
        return;
    }
    let mut undone = after.clone();
    undone.apply(Action::Undo);
    assert_eq!(
        (undone.document(), &undone.course, &undone.guide),
        (before.document(), &before.course, &before.guide)
    );
    undone.apply(Action::Redo);
    assert_eq!(
        (undone.document(), &undone.course, &undone.guide),
        (after.document(), &after.course, &after.guide)
    );
}

/// All that the components ask of a state can be answered, for every view at once.
fn check_views(state: &State) {
    let views = &state.screen().views;
    for &view in ViewId::ALL {
        if let Ok(drawing) = views.drawing(view, state.subject())
            && view == state.screen().view
        {
            drawing.scene(700.0, 400.0, state.screen().camera);
        }
        let position = views.position(view, state.subject());
        assert!(position.is_none_or(|position| position.place < position.length));
    }
    assert!(state.pace().is_none_or(|pace| pace.first <= pace.last && pace.last < pace.length));
}

struct Walk<'rng> {
    actions: Actions<'rng>,
    windows: [Window; 2],
    /// What must not be lost.
    owed: BTreeSet<Marker>,
    visited: BTreeSet<&'static str>,
}

impl Walk<'_> {
    fn markers_on_screen(&self, index: usize) -> BTreeSet<Marker> {
        markers_in(&self.windows[index].snapshot(), self.actions.last_marker)
    }

    fn act(&mut self, index: usize, action: Action) {
        let before = self.markers_on_screen(index);
        let window = &mut self.windows[index];
        check_undo(window, &action);
        let throws_away = throws_away(&action, window);
        println!("tab {index}: {}", String::from_iter(format!("{action:?}").chars().take(150)));
        window.send(action);
        if throws_away {
            let after = self.markers_on_screen(index);
            self.owed.retain(|it| {
                matches!(it, Marker::Checked(_)) || after.contains(it) || !before.contains(it)
            });
        }
    }

    /// What is done in the browser, and not on the page.
    fn browse(&mut self, index: usize) {
        let other = self.windows[1 - index].host.address().fragment;
        let window = &mut self.windows[index];
        let choice = self.actions.rng.u8(..9);
        println!("tab {index}: browse {choice}");
        match choice {
            0..3 => window.go(-1),
            3 => window.go(1),
            4 => window.reload(),
            5 => window.click_link(&other),
            6 => window.tab.sync_draft(),
            7 => window.click_link(&link::encode(&for_others(course(COURSE))).unwrap()),
            _ => {
                if let Some(draft) = self.actions.rng.choice(window.drafts()) {
                    window.open_draft(draft);
                }
            }
        }
    }

    fn step(&mut self) {
        let index = usize::from(self.actions.rng.u8(..3) == 0);
        let marker_before = self.actions.last_marker;
        let window = &self.windows[index];
        let view = window.screen().view;
        let send = |message| Action::Send(message, Gesture::Single);
        let action = match self.actions.rng.u8(..20) {
            0..2 => None,
            2..4 => Some(self.actions.typing(window).into()),
            4..7 => self.actions.handling(window),
            7..9 => self.actions.message(view, window).map(send),
            9 if window.set_exercise().is_some() => Some(Action::Check),
            9 | 10 if window.course.is_some() => {
                Some(SlideStep::Open(self.actions.rng.usize(..5)).into())
            }
            11 if window.dialog.is_some() => {
                Some(Action::MoveOn { keeps: self.actions.rng.bool() })
            }
            11 => Some(Action::Show(*self.actions.rng.choice(ViewId::ALL).unwrap())),
            _ => self.actions.next(window),
        };
        match action {
            Some(action) => self.act(index, action),
            None => self.browse(index),
        }
        let on_screen = self.markers_on_screen(index);
        // An older marker may come from a draft in which the other tab has just undone it.
        let is_new = |marker: &Marker| match *marker {
            Marker::Checked(_) => true,
            Marker::Typed(number) => number > marker_before,
        };
        if self.windows[index].identity.is_own {
            self.owed.extend(on_screen.into_iter().filter(is_new));
        }

        let window = &mut self.windows[index];
        for _ in 0..self.actions.rng.usize(..10) {
            if let Some(worker) = self.actions.rng.choice(window.busy_workers()) {
                window.deliver(worker);
                check_answers(window);
            }
        }
        window.wait(self.actions.rng.choice([0.0, 10.0, 100.0, 2000.0]).unwrap());
        window.finish_storing();
        self.check(index);
    }

    fn check(&mut self, index: usize) {
        let window = &mut self.windows[index];
        self.visited.insert(window.screen().view.title());
        let snapshot = window.snapshot();
        assert_eq!(link::decode(&link::encode(&snapshot).unwrap()), Ok(snapshot));
        check_answers(window);
        check_disclosure(window);
        check_views(window);
        let is_quiet = window.pending().iter().all(|want| want.urgency > Urgency::View);
        if is_quiet && self.actions.rng.u8(..3) == 0 {
            check_link(window);
        }
        self.check_nothing_is_lost([self.markers_on_screen(0), self.markers_on_screen(1)]);
    }

    fn check_nothing_is_lost(&self, elsewhere: [BTreeSet<Marker>; 2]) {
        let stored = self.windows[0].stored();
        let kept = stored.iter().map(|it| markers_in(it, self.actions.last_marker));
        let kept: BTreeSet<Marker> = kept.chain(elsewhere).flatten().collect();
        assert_eq!(Vec::from_iter(self.owed.difference(&kept)), [&Marker::Typed(0); 0]);
    }
}

/// Returns the titles of the views that were on show.
fn walk(rng: &mut Rng) -> BTreeSet<&'static str> {
    let start = match rng.u8(..3) {
        0 => State::first_visit(),
        1 => course(COURSE),
        _ => for_others(course(COURSE)),
    };
    let machine = Machine::new();
    let windows = [(); 2].map(|()| machine.open_link(&start));
    let actions = Actions { rng, last_marker: 0 };
    let mut walk = Walk { actions, windows, owed: BTreeSet::new(), visited: BTreeSet::new() };
    (0..STEPS).for_each(|_| walk.step());
    // With both tabs closed, the drafts alone must have it all.
    walk.windows.iter_mut().for_each(Window::save);
    walk.check_nothing_is_lost(Default::default());
    walk.visited
}

#[test]
fn whatever_two_tabs_do_the_page_keeps_its_promises() {
    let mut visited = BTreeSet::new();
    for_seeds(SEEDS, |rng| visited.extend(walk(rng)));
    assert_eq!(visited.len(), ViewId::ALL.len(), "every view was on show");
}
