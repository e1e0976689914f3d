//! Presenting and editing a course, and a student's page.

use super::*;
use crate::app::state::Unsaved;
use crate::course::{for_others, read};
use crate::gallery::exercise::Kind;
use crate::work::Course;

/// What the room sees.
fn seen(window: &Window) -> (Option<usize>, Option<usize>, bool) {
    (window.guide.slide(), window.workspace.position().map(|at| at.place), window.hides_answers())
}

fn slides(window: &Window) -> &[crate::work::Slide] {
    &window.course.as_ref().unwrap().slides
}

#[test]
fn page_up_undoes_each_press_of_page_down() {
    for_seeds(60, |rng| {
        let mut text = "Welcome\n".to_owned();
        for _ in 0..3 {
            let view = ["merge", "tables", "matrix", "obstructions", "expansion"][rng.usize(..5)];
            text += &format!("## A\n```show\nview: {view}\nhides_answers: {}\n", rng.bool());
            for key in ["step", "last_step", "stride"] {
                if rng.bool() {
                    text += &format!("{key}: {}\n", rng.usize(..14));
                }
            }
            text += "```\n";
        }
        let mut window = linked(&course(&text));
        window.send(Action::Present(true));
        let mut trail = Vec::new();
        while trail.last() != Some(&seen(&window)) {
            trail.push(seen(&window));
            window.send(SlideStep::Forward);
        }
        assert_eq!(trail.pop().unwrap().0, Some(2));
        for before in trail.into_iter().rev() {
            window.send(SlideStep::Backward);
            assert_eq!(seen(&window), before, "{text}");
        }
    });
}

#[test]
fn a_remote_stops_at_the_chosen_steps() {
    let mut window = linked(&course("## A\n```show\nstep: 3\nlast_step: 12\nstride: 4\n```\n## B"));
    let stops = [0; 5].map(|_| {
        let (slide, place, _) = seen(&window);
        window.send(SlideStep::Forward);
        (slide.unwrap(), place.unwrap() + 1)
    });
    assert_eq!(stops, [(0, 3), (0, 7), (0, 11), (0, 12), (1, 1)]);
}

#[test]
fn page_down_alone_runs_through_the_article() {
    let mut window = linked(&course(include_str!("../../../../www/paper.md")));
    window.send(Action::Present(true));
    let mut seen = Vec::new();
    for _ in 0..400 {
        window.send(SlideStep::Forward);
        let showing = window.showing().unwrap();
        if seen.last() != Some(&showing.index) {
            assert!(showing.slide().goal.as_ref().is_none_or(|goal| !window.has_reached(goal)));
            seen.push(showing.index);
        }
    }
    assert_eq!(seen, Vec::from_iter(0..slides(&window).len()));
}

#[test]
fn figures_step_on_their_own_and_all_get_the_outputs_of_a_job_that_they_share() {
    let mut window =
        linked(&course("## A\n```formula\na b\n-b c\n```\n```show\nview: tables\n```"));
    window.send(ViewId::Handout);
    window.settle();
    let start = Snapshot::of_slide(window.course.as_ref().unwrap(), 0).unwrap();
    for head_start in 0..8 {
        let early = window.tab.open_figure(start.clone());
        for _ in 0..head_start {
            window.busy_workers().into_iter().for_each(|worker| window.deliver(worker));
        }
        let late = window.tab.open_figure(start.clone());
        window.tab.apply_to(&early, Step::Next.into());
        window.run_until(|_| {
            [&early, &late].iter().all(|it| {
                it.state()
                    .pending()
                    .iter()
                    .all(|want| want.urgency == crate::app::state::Urgency::Idle)
            })
        });
        let cuts = [early, late].map(|figure| {
            let drawing = figure.state().workspace.drawing().unwrap();
            drawing.get::<crate::figure::TableFigure>().unwrap().picture.cut
        });
        assert_eq!(cuts, [1, 0]);
    }
    assert_eq!((window.screen().view, window.stored_texts().len()), (ViewId::Handout, 0));
}

#[test]
fn an_exercise_that_its_formula_cannot_have_does_not_get_into_a_course() {
    let mut window = linked(&course("## A\n```formula\na b\n```"));
    let mut slide = slides(&window)[0].clone();
    slide.bookmark.screen.view = ViewId::Exercise;
    slide.bookmark.screen.views.exercise.0 =
        Exercise { own: true, ..Exercise::new(Kind::Obstruction, 1) };
    window.send(CourseChange::Replace(0, Box::new(slide)));
    assert!(slides(&window)[0].exercise().is_none() && window.notice.as_ref().unwrap().is_error);
}

#[test]
fn a_course_keeps_its_draft_its_tries_and_its_limit() {
    let mut window = typed("vars: x z\nA: z\nC: x");
    for action in [
        CourseChange::AddScreen.into(),
        example("chain").into(),
        ViewId::Exercise.into(),
        CourseChange::AddScreen.into(),
        Action::Check,
        Action::send(Exercise::new(Kind::Obstruction, 1).answering(vec![0])),
        Action::Check,
        Action::Check,
        Action::ShowSolution,
        SlideStep::Open(0).into(),
        CourseChange::Delete(0).into(),
        Action::Undo,
    ] {
        window.send(action);
        window.save();
    }
    assert_eq!(
        (slides(&window).len(), window.homework.tries.len(), window.drafts().len()),
        (2, 1, 1)
    );
    (0..200).for_each(|_| window.send(CourseChange::Duplicate(0)));
    let notice = &*window.notice.as_ref().unwrap().text;
    assert_eq!((slides(&window).len(), notice), (100, "A course has at most 100 slides."));
}

#[test]
fn an_edited_formula_is_not_left_unasked_and_only_a_real_change_warns() {
    for (text, unsaved) in [
        ("vars: x z\nA:  z\nC: x", Unsaved::Formula),
        ("vars: x z\nA: z\nC: x\nD: z", Unsaved::Exercise),
    ] {
        let mut window = linked(&week_3());
        window.send(SlideStep::Open(2));
        assert_eq!(window.unsaved(), None);
        window.send(ViewId::Merge);
        window.send(Change::Text(text.into()));
        for action in [Action::Present(true), SlideStep::Open(3).into()] {
            window.send(Action::Dialog(None));
            window.send(action);
            assert!(matches!(window.dialog, Some(Dialog::Unsaved(_))));
            assert_eq!(window.unsaved(), Some(unsaved));
        }
        window.send(Action::MoveOn { keeps: true });
        let slide = &slides(&window)[2];
        assert_eq!((window.guide.slide(), &*slide.source().text), (Some(3), text));
        assert!(slide.exercise().is_some());
        assert_eq!(window.notice.is_some(), unsaved == Unsaved::Exercise);
    }
}

#[test]
fn another_view_of_a_slide_is_not_left_unasked_either_not_even_by_back() {
    let mut window = linked(&week_3());
    window.save();
    window.send(SlideStep::Open(1));
    window.send(ViewId::Tables);
    window.save();
    window.send(SlideStep::Open(2));
    assert!(matches!(window.dialog, Some(Dialog::Unsaved(_))));
    window.send(Action::Dialog(None));
    window.go(-2);
    window.send(Action::MoveOn { keeps: true });
    assert_eq!(
        (window.guide.slide(), slides(&window)[1].bookmark.screen.view),
        (Some(0), ViewId::Tables)
    );
}

#[test]
fn a_text_with_an_error_cannot_be_kept_so_its_slide_is_not_left() {
    let mut window = linked(&week_3());
    window.send(SlideStep::Open(1));
    let course = window.course.clone();
    let broken = format!("{}\n(", window.text());
    window.send(Change::Text(broken.as_str().into()));
    window.send(SlideStep::Open(3));
    window.send(Action::MoveOn { keeps: true });
    assert_eq!((window.guide.slide(), window.text()), (Some(1), &*broken));
    assert!(window.course == course && window.notice.as_ref().is_some_and(|it| it.is_error));
}

#[test]
fn a_file_supersedes_its_own_versions_also_without_a_title_and_after_an_edit() {
    let version = |front: &str, slides: &str, file: Option<&str>| Course {
        file: file.map(Into::into),
        ..read(&format!("---\nkinterval: 1\n{front}---\n{slides}")).unwrap().0
    };
    let week_1 = "## A\n```formula\na | b\n```\n";
    let week_2 = "## A\n```formula\nb | c\n```\n";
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
    let mut window = linked(&week_3());
    window.send(SlideStep::Open(1));
    window.send(Action::HideAnswers(false));
    window.send(CourseChange::KeepScreen);
    window.send(CourseChange::AddScreen);
    assert_eq!(
        [1, 2].map(|index| slides(&window)[index].bookmark.screen.hides_answers),
        [true, false]
    );
}

#[test]
fn a_new_slide_does_not_carry_its_author_s_try() {
    let mut window = typed("a");
    let posed = Exercise::new(Kind::Pool, 1);
    window.send(ViewId::Exercise);
    window.send(Action::send(posed.answering(vec![6, 7])));
    window.send(Action::Check);
    window.send(CourseChange::AddScreen);
    assert_eq!(slides(&window)[0].exercise(), Some(&posed));
}

#[test]
fn neither_the_room_nor_a_student_sees_the_lecturer_s_try() {
    let posed = Exercise::new(Kind::Place, 7);
    let mut lecturer = linked(&week_3());
    lecturer.send(SlideStep::Open(3));
    lecturer.send(Action::send(posed.answering(vec![4])));
    lecturer.send(Action::Check);
    let mut student = linked(&for_others(lecturer.snapshot()));
    assert_eq!((&student.screen().views.exercise.0, student.homework.tries.len()), (&posed, 0));
    let before = student.snapshot();
    student.send(CourseChange::ShowSolutions(false));
    student.send(CourseChange::AddScreen);
    student.send(ViewId::Merge);
    assert_eq!(student.snapshot(), before);

    lecturer.send(Action::Present(true));
    assert_eq!(lecturer.screen().views.exercise.0, posed);
    lecturer.send(SlideStep::Open(2));
    lecturer.send(SlideStep::Open(3));
    assert_eq!(lecturer.screen().views.exercise.0, posed);
}

#[test]
fn presenting_reveals_nothing_to_a_student() {
    let mut student = linked(&for_others(course(super::actions::COURSE)));
    student.send(SlideStep::Open(1));
    for action in [Action::Present(true), Action::HideAnswers(false), ViewId::Models.into()] {
        student.send(action);
    }
    assert!(student.hides_answers() && student.screen().view == ViewId::Merge);
}

#[test]
fn an_unchecked_answer_waits_at_its_slide() {
    let mut window = linked(&for_others(week_3()));
    let answered = Exercise::new(Kind::Place, 7).answering(vec![4]);
    window.send(SlideStep::Open(3));
    window.send(Action::send(answered.clone()));
    window.send(SlideStep::Open(0));
    window.send(SlideStep::Open(3));
    assert_eq!(window.screen().views.exercise.0, answered);
    window.send(Action::CheckSlide(3));
    assert_eq!((window.homework.tries.len(), window.homework.unchecked.len()), (1, 0));
}
