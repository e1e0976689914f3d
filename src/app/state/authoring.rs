//! Changes to the user's course.

use std::rc::Rc;

use super::action::{Action, CourseChange, Dialog, SlideStep};
use super::model::State;
use crate::document::Focus;
use crate::view::{Bookmark, Screen, Status, ViewId};
use crate::work::{Course, Guide, Slide};

/// What the screen has that its slide has not, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Unsaved {
    Zoom,
    Screen,
    Formula,
    /// Answers to the slide's exercise would not be answers to this one.
    Exercise,
}

/// The bookmark without what changes as one steps through it and points at things.
fn at_rest(bookmark: &Bookmark) -> Bookmark {
    let mut rested = Bookmark { landing: Default::default(), ..bookmark.clone() };
    let Focus { aside, holes, kept_orders, .. } = bookmark.document.focus.clone();
    rested.document.focus = Focus { aside, holes, kept_orders, ..Focus::default() };
    rested.screen.views.rewind();
    rested.screen.camera = None;
    rested
}

impl State {
    pub(super) fn change_course(&mut self, change: CourseChange) {
        let mut course = self.course.as_deref().cloned().unwrap_or_default();
        let slides = &mut course.slides;
        let is_faulty = matches!(self.workspace.reading().status, Status::Failed(_));
        // The card stays with its slide, wherever that goes.
        let mut on_show = self.guide.slide();
        match change {
            CourseChange::Close => return self.close_course(),
            _ if course.for_students => return,
            CourseChange::AddScreen | CourseChange::KeepScreen if is_faulty => {
                return self.warn("The text has an error, so this screen cannot be a slide yet.");
            }
            CourseChange::AddScreen if self.screen().view.is_about_courses() => return,
            CourseChange::AddScreen => return self.add_screen(),
            CourseChange::KeepScreen => return self.keep_screen(),
            _ if self.course.is_none() => return,
            CourseChange::Retitle(title) => course.title = title,
            CourseChange::Author(author) => course.author = author,
            CourseChange::Preface(preface) => course.preface = preface.into(),
            CourseChange::ShowSolutions(shows) => course.shows_solutions = shows,
            CourseChange::Replace(index, slide) if index < slides.len() => {
                return self.replace_slide(index, *slide);
            }
            CourseChange::Swap(one, other) if one.max(other) < slides.len() => {
                slides.swap(one, other);
                on_show = on_show.map(|index| match index {
                    _ if index == one => other,
                    _ if index == other => one,
                    _ => index,
                });
            }
            CourseChange::Duplicate(copied) if copied < slides.len() => {
                slides.insert(copied, slides[copied].clone());
                on_show = on_show.map(|index| index + usize::from(index > copied));
            }
            CourseChange::Delete(gone) if gone < slides.len() => {
                slides.remove(gone);
                on_show = on_show.filter(|&it| it != gone).map(|it| it - usize::from(it > gone));
            }
            _ => return,
        }
        if self.replace_course(course) && self.guide.slide().is_some() {
            self.guide = on_show.map_or(Guide::None, Guide::Slide);
        }
    }

    /// Replaces a slide by one that may show something else, and so may set another exercise.
    fn replace_slide(&mut self, index: usize, slide: Slide) {
        let before = self.course.clone().unwrap_or_default();
        let old = &before.slides[index].bookmark;
        let Bookmark { document, screen, landing } = slide.bookmark.clone();
        let is_other_screen = screen != old.screen || landing != old.landing;
        let is_other_bookmark = slide.bookmark != *old;
        // A course with such a slide would be a dead end for students, and its file would be refused.
        if is_other_bookmark && let Some(Err(reason)) = slide.puzzle() {
            return self.warn(format!("The slide's formula cannot have this exercise. {reason}"));
        }
        let mut course = Course::clone(&before);
        course.slides[index] = slide;
        if !self.replace_course(course) {
            return;
        }
        // A formula that has been changed on screen, and not kept yet, stays.
        if is_other_screen && self.guide == Guide::Slide(index) {
            self.workspace.update(|own| {
                own.screen = screen;
                own.landing = landing;
                // A slide that becomes an exercise goes over from its rules to their CNF.
                if own.document.source == old.document.source
                    && document.source != old.document.source
                {
                    own.document = document;
                }
            });
        }
        if is_other_bookmark {
            self.warn_of_changes_since(&before);
        }
    }

    /// The screen as a slide, without the author's own try at its exercise, which would give that away.
    fn as_slide(&self) -> Slide {
        let mut slide = Slide::from(self.workspace.bookmark().clone());
        slide.clear_try();
        slide
    }

    /// What the screen would make of the slide on show. An exercise stays one, and takes only the
    /// formula from another view.
    fn slide_as_kept(&self, own: &Slide) -> Slide {
        let mut bookmark = self.as_slide().bookmark;
        if own.exercise().is_some() && bookmark.screen.view != ViewId::Exercise {
            bookmark.screen = own.bookmark.screen.clone();
            bookmark.document.focus = Focus::default();
        }
        bookmark.screen.hides_answers = own.bookmark.screen.hides_answers;
        // Steps that were chosen for one view mean nothing in another.
        if bookmark.screen.view == own.bookmark.screen.view {
            Slide { bookmark, ..own.clone() }
        } else {
            Slide { bookmark, last_step: None, stride: None, ..own.clone() }
        }
    }

    /// How the screen differs from the slide that the lecturer has open, other than by its step.
    pub fn unsaved(&self) -> Option<Unsaved> {
        if self.is_student() || self.mode.is_bare() {
            return None;
        }
        let mut own = self.showing()?.slide().clone();
        own.clear_try();
        let kept = self.slide_as_kept(&own);
        if own.exercise().is_some() && !kept.sets_same_exercise(&own) {
            Some(Unsaved::Exercise)
        } else if kept.source() != own.source() {
            Some(Unsaved::Formula)
        } else if at_rest(&kept.bookmark) != at_rest(&own.bookmark) {
            Some(Unsaved::Screen)
        } else {
            (kept.bookmark.screen.camera != own.bookmark.screen.camera).then_some(Unsaved::Zoom)
        }
    }

    /// Whether the action would leave a slide that has been changed and not kept.
    pub(super) fn would_drop_slide_changes(&self, action: &Action) -> bool {
        match action {
            Action::Slide(SlideStep::Reset) => false,
            // Another view of the slide's formula can be presented as it is.
            Action::Present(true) => self.unsaved() >= Some(Unsaved::Formula),
            Action::Slide(_) | Action::Show(_) | Action::Return(_) | Action::CheckSlide(_)
                if self.unsaved() >= Some(Unsaved::Screen) =>
            {
                // Whether a key of the remote leaves the slide shows only when it is tried.
                let mut tried = self.clone();
                tried.reduce(action.clone());
                tried.guide != self.guide || tried.identity.document != self.identity.document
            }
            _ => false,
        }
    }

    /// Takes the action that the dialog has held back. If the changes cannot be kept, the slide stays
    /// and a notice says why.
    pub(super) fn move_on(&mut self, keeps: bool) {
        let Some(Dialog::Unsaved(action)) = self.dialog.take() else { return };
        self.notice = None;
        let step = self.workspace.position().map(|position| position.place + 1);
        let view = self.screen().view;
        if keeps {
            self.change_course(CourseChange::KeepScreen);
            if self.unsaved().is_some() {
                return;
            }
        } else if let Action::Present(_) = *action {
            self.reset_slide();
        }
        if self.screen().view == view {
            self.workspace.update(|own| own.landing.step = step);
        }
        let warning = self.notice.take();
        self.reduce(Action::clone(&action));
        self.notice = warning;
        // The address has the slide that was asked about, so the visit that is returned to needs another.
        self.visit += u32::from(matches!(*action, Action::Return(_)));
    }

    fn keep_screen(&mut self) {
        let Some(showing) = self.showing() else { return };
        let slide = self.slide_as_kept(showing.slide());
        let screen = slide.bookmark.screen.clone();
        self.replace_slide(showing.index, slide);
        if self.showing().is_some_and(|kept| kept.slide().bookmark.screen == screen) {
            self.workspace.update(|own| own.screen = screen);
        }
    }

    /// Says what it means that a file has taken the place of an `earlier` version.
    pub(super) fn tell_of_superseding(&mut self, earlier: &Course) {
        if earlier.file.is_none() && self.notice.is_none() {
            self.tell("The version that you had edited here stays among your drafts.");
        }
        self.warn_of_changes_since(earlier);
    }

    fn warn_of_changes_since(&mut self, earlier: &Course) {
        let Some(course) = &self.course else { return };
        let gone = earlier.exercises_lacking_in(course);
        if gone.is_empty() {
            return;
        }
        let titles: Vec<_> = gone.iter().map(|slide| format!("“{}”", slide.title)).collect();
        let warning = format!(
            "This changes the exercise of {}. Answers to it as it was will be marked “changed”, so send students the new link.",
            titles.join(", ")
        );
        match self.notice.as_ref().filter(|it| it.is_error && !it.text.contains(&warning)) {
            Some(notice) => self.warn(format!("{}\n{warning}", notice.text)),
            // In the slide's dialog the lecturer is still choosing, and the warning need not stay.
            None if matches!(self.dialog, Some(Dialog::Slide(_))) => self.tell(warning),
            None => self.warn(warning),
        }
    }

    /// Takes in an edited course, and returns whether it is within the limits.
    fn replace_course(&mut self, course: Course) -> bool {
        if let Err(reason) = course.check_limits() {
            self.warn(reason);
            return false;
        }
        if self.course.as_deref() != Some(&course) {
            self.course = Some(Rc::new(Course { file: None, ..course }));
        }
        true
    }

    /// Adds a slide after the one on show, or else at the end.
    fn add_screen(&mut self) {
        let mut slide = self.as_slide();
        // That the slide before hides its answers says nothing about this one.
        let was_hidden = self.showing().is_some_and(|it| it.slide().bookmark.screen.hides_answers);
        slide.bookmark.screen.hides_answers &= !was_hidden;
        let hides_answers = slide.bookmark.screen.hides_answers;
        if let Some(Err(reason)) = slide.puzzle() {
            return self
                .warn(format!("This exercise cannot be set, so it is no slide yet. {reason}"));
        }
        let mut course = self.course.as_deref().cloned().unwrap_or_default();
        let count = course.slides.len();
        let index = self.guide.slide().map_or(count, |index| count.min(index + 1));
        course.slides.insert(index, Slide { title: format!("Slide {}", count + 1), ..slide });
        if !self.replace_course(course) {
            return;
        }
        self.identity.is_own = true;
        self.guide = Guide::Slide(index);
        self.dialog = Some(Dialog::Slide(index));
        self.workspace.update(|own| own.screen.hides_answers = hides_answers);
    }

    /// Starts another line of work, so that a course that was open keeps its draft.
    fn close_course(&mut self) {
        // A student's formula may be one whose answers the lecturer withholds.
        let document = if self.is_student() {
            Self::first_visit().bookmark.document
        } else {
            self.document().clone()
        };
        let view = if self.is_student() { ViewId::Gallery } else { ViewId::Course };
        let screen = Screen { view, ..Screen::default() };
        let bookmark = Bookmark { document, screen, landing: Default::default() };
        self.open_line(bookmark.into());
    }
}
