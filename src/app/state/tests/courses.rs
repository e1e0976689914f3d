//! Presenting and editing a course, and a student's page.

use std::rc::Rc;

use super::*;
use crate::course::{for_others, read};
use crate::link::Course;

fn course(text: &str) -> Snapshot {
    Rc::new(read(text).unwrap().0).start()
}

fn week_3() -> Snapshot {
    course(include_str!("../../../../tests/frozen/v1-course.md"))
}

/// What the room sees.
fn seen(state: &State) -> (Option<usize>, Option<usize>, bool) {
    (state.screen.slide, state.position().map(|at| at.place), state.screen.hides_answers)
}

#[test]
fn page_up_undoes_each_press_of_page_down() {
    for_seeds(60, |rng| {
        let mut text = "Welcome\n".to_owned();
        for _ in 0..3 {
            let view = ["merge", "tables", "matrix", "obstructions", "expansion"][rng.usize(..5)];
            text += &format!("## A\n```show\nview: {view}\nhides_answers: {}\n", rng.bool());
            for key in ["step", "last_step", "stride"]
                .into_iter()
                .filter(|_| rng.bool())
                .collect::<Vec<_>>()
            {
                text += &format!("{key}: {}\n", rng.usize(..14));
            }
            text += "```\n";
        }
        let mut state = State::new(course(&text));
        state.apply(ScreenChange::Present(true).into());
        let mut trail = vec![seen(&state)];
        while {
            state.apply(SlideStep::Forward.into());
            trail.last() != Some(&seen(&state))
        } {
            trail.push(seen(&state));
        }
        assert_eq!(trail.pop().unwrap().0, Some(2));
        for before in trail.into_iter().rev() {
            state.apply(SlideStep::Backward.into());
            assert_eq!(seen(&state), before, "{text}");
        }
    });
}

#[test]
fn a_remote_stops_at_the_chosen_steps() {
    let mut state =
        State::new(course("## A\n```show\nstep: 3\nlast_step: 12\nstride: 4\n```\n## B"));
    let stops = [0; 5].map(|_| {
        let (slide, place, _) = seen(&state);
        state.apply(SlideStep::Forward.into());
        (slide.unwrap(), place.unwrap() + 1)
    });
    assert_eq!(stops, [(0, 3), (0, 7), (0, 11), (0, 12), (1, 1)]);
}

#[test]
fn an_edited_formula_is_not_left_unasked_and_only_a_real_change_warns() {
    for (text, unsaved) in [
        ("vars: x z\nA:  z\nC: x", Unsaved::Formula),
        ("vars: x z\nA: z\nC: x\nD: z", Unsaved::Exercise),
    ] {
        let mut state = State::new(week_3());
        state.apply(SlideStep::Open(2).into());
        assert_eq!(state.unsaved(), None);
        state.apply(ScreenChange::View(View::Merge).into());
        state.apply(Change::Text(text.into()).into());
        state.apply(ScreenChange::Present(true).into());
        assert_eq!(state.dialog, Some(Dialog::Unsaved(SlideStep::Present)));
        let step = SlideStep::Open(3);
        state.apply(step.into());
        assert_eq!((state.unsaved(), &state.dialog), (Some(unsaved), &Some(Dialog::Unsaved(step))));
        state.apply(Action::MoveOn { step, keeps: true });
        let slide = &state.work.course.as_ref().unwrap().slides[2];
        assert_eq!(
            (state.screen.slide, &*slide.work.text, slide.screen.view),
            (Some(3), text, View::Exercise)
        );
        assert_eq!(state.notice.is_some(), unsaved == Unsaved::Exercise);
    }
}

#[test]
fn a_text_with_an_error_cannot_be_kept_so_its_slide_is_not_left() {
    let mut state = State::new(week_3());
    state.apply(SlideStep::Open(1).into());
    let (course, broken) = (state.work.course.clone(), format!("{}\n(", state.work.text));
    state.apply(Change::Text(broken.as_str().into()).into());
    state.apply(Action::MoveOn { step: SlideStep::Open(3), keeps: true });
    assert_eq!((state.screen.slide, &*state.work.text), (Some(1), &*broken));
    assert!(state.work.course == course && state.notice.is_some_and(|it| it.is_error));
}

#[test]
fn a_file_supersedes_its_own_versions_also_without_a_title_and_after_an_edit() {
    let version = |front: &str, slides: &str, file: Option<&str>| Course {
        file: file.map(Into::into),
        ..read(&format!("---\nkinterval: 1\n{front}---\n{slides}")).unwrap().0
    };
    let (week_1, week_2) = ("## A\n```formula\na | b\n```\n", "## A\n```formula\nb | c\n```\n");
    let untitled = version("", week_1, Some("one.md"));
    assert!(untitled.supersedes(&version("", week_2, Some("one.md"))));
    assert!(!untitled.supersedes(&version("", week_1, Some("two.md"))));
    assert!(untitled.supersedes(&version("", &format!("{week_2}{week_1}"), None)));
    assert!(!untitled.supersedes(&version("", week_2, None)));
    let titled = version("title: Logic\n", week_1, Some("one.md"));
    assert!(titled.supersedes(&version("title: Logic\n", week_2, None)));
    assert!(!titled.supersedes(&untitled) && !untitled.supersedes(&titled));
    assert!(!titled.supersedes(&Course { for_students: true, ..titled.clone() }));
}

#[test]
fn hidden_answers_stay_with_their_slide() {
    let mut state = State::new(week_3());
    for action in [
        SlideStep::Open(1).into(),
        ScreenChange::HideAnswers(false).into(),
        CourseChange::KeepScreen.into(),
        CourseChange::AddScreen.into(),
    ] {
        state.apply(action);
    }
    let slides = &state.work.course.as_ref().unwrap().slides;
    assert_eq!((slides[1].screen.hides_answers, slides[2].screen.hides_answers), (true, false));
}

#[test]
fn a_student_gets_no_try_of_the_lecturer_s_and_cannot_edit_or_look_elsewhere() {
    let mut lecturer = State::new(week_3());
    lecturer.apply(SlideStep::Open(3).into());
    lecturer.apply(ScreenChange::Exercise(Exercise::new(Kind::Place, 7).answering(vec![4])).into());
    lecturer.apply(Action::Check);
    let mut student = State::new(for_others(lecturer.snapshot()));
    assert_eq!(
        (&student.screen.exercise, student.work.homework.tries.len()),
        (&Some(Exercise::new(Kind::Place, 7)), 0)
    );
    let before = student.snapshot();
    student.apply(CourseChange::ShowSolutions(false).into());
    student.apply(CourseChange::AddScreen.into());
    student.apply(ScreenChange::View(View::Merge).into());
    assert_eq!(student.snapshot(), before);
}

#[test]
fn an_unchecked_answer_waits_at_its_slide() {
    let mut state = State::new(for_others(week_3()));
    let answered = Exercise::new(Kind::Place, 7).answering(vec![4]);
    state.apply(SlideStep::Open(3).into());
    state.apply(ScreenChange::Exercise(answered.clone()).into());
    state.apply(SlideStep::Open(0).into());
    state.apply(SlideStep::Open(3).into());
    assert_eq!(state.screen.exercise, Some(answered));
    state.apply(Action::CheckSlide(3));
    assert_eq!((state.work.homework.tries.len(), state.work.homework.unchecked.len()), (1, 0));
}
