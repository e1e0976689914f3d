//! A random action of every kind. Each match is exhaustive, so a new action, change, edit or view does
//! not compile until the walk can take it.

use fastrand::Rng;
use strum::IntoEnumIterator;

use super::*;
use crate::app::state::{ActionKind, CourseChangeKind, JobEvent, Provenance, SPEEDS};
use crate::document::{ChangeKind, EditKind, PartitionInput};
use crate::figure::{Camera, Target};
use crate::formula::Weight;
use crate::gallery::EXAMPLES;
use crate::gallery::crossing::Side;
use crate::gallery::exercise::Kind;
use crate::gallery::partition::Construction;
use crate::input::{Dialect, Doubt, GraphForm, VarOrder};
use crate::job::{Ending, Export};
use crate::order::{Schedule, Span};
use crate::solve::{Cell, Task};
use crate::view::views::{
    csp, cut, hand, intervals, merge, models, obstructions, partition, structure, tables,
};
use crate::view::{Handling, Message};

/// A course with a slide whose answers are withheld, and exercises without solutions.
pub const COURSE: &str = "---\nkinterval: 1\nsolutions: no\n---\n# Sheet\n\
    ## Open\n```formula\nA: a b\nB: -b c\nC: a -c\n```\n\
    ## Withheld\n```formula\nvars: x z\nA: z\nC: x\n```\n```show\nhides_answers: true\n```\n\
    ## Place\n```show\nexercise: place 7\n```\n\
    ## Cell\n```show\nexercise: cell 2\n```\n\
    ## Table\n```formula\np q\n-q r\n```\n```show\nview: tables\nstep: 3\n```\n";

/// Makes actions, and marks whatever they type or answer with a number that is used only once.
pub struct Actions<'rng> {
    pub rng: &'rng mut Rng,
    pub last_marker: u32,
}

/// How a marker stands in a text.
pub fn marker_text(marker: u32) -> String {
    format!("m{marker}m")
}

/// Answers from this number on are markers.
pub const FIRST_MARKED_ANSWER: u32 = 1000;

impl Actions<'_> {
    fn any<T>(&mut self, items: impl IntoIterator<Item = T>) -> T {
        let mut items = Vec::from_iter(items);
        items.swap_remove(self.rng.usize(..items.len()))
    }

    fn marker(&mut self) -> String {
        self.last_marker += 1;
        marker_text(self.last_marker)
    }

    fn clause(&mut self) -> ClauseId {
        clause(self.rng.usize(..5))
    }

    fn var(&mut self) -> Var {
        var(self.rng.usize(..5))
    }

    fn vertex(&mut self) -> Vertex {
        if self.rng.bool() { Vertex::Var(self.var()) } else { Vertex::Clause(self.clause()) }
    }

    fn task(&mut self) -> Task {
        self.any([Task::Count, Task::MaxSat])
    }

    fn gesture(&mut self) -> Gesture {
        self.any([Gesture::Single, Gesture::Single, Gesture::Drag, Gesture::Typing(0.0)])
    }

    /// A text with a marker. A long number in it has it read by a worker, and much padding has it edited
    /// by one and stored apart.
    fn text(&mut self) -> String {
        let formula = self.any([
            "a b\n-b c\nc -a",
            "A: z\nC: x\nD: x -y",
            "A [hard]: a b\nB [3]: -a\nC [2]: -b c",
            "a <-> b\nb xor c",
            "for i in 1..3: atmost(1, x[i..i+2])\nx[1] -> x[4] & y",
            "a\n-a",
            "a b\n(",
        ]);
        let padding = match self.rng.u8(..12) {
            0 => " ".repeat(51_000),
            1..4 => "12345".into(),
            _ => String::new(),
        };
        format!("# {} {padding}.\n{formula}", self.marker())
    }

    pub fn next(&mut self, window: &Window) -> Option<Action> {
        let slide_count = window.course.as_ref().map_or(0, |course| course.slides.len());
        let slide = self.rng.usize(..=slide_count);
        let subject = window.subject();
        Some(match self.any(ActionKind::iter()) {
            ActionKind::Open => Action::Open(Box::new(course(COURSE)), Provenance::Own),
            // These come from the tab itself, when the walk goes back or another tab has stored something.
            ActionKind::Return | ActionKind::MergeRecord | ActionKind::Supersedes => return None,
            ActionKind::Example => {
                let start = self.any([
                    Start::Suited,
                    Start::AnyOrder,
                    Start::Fit,
                    Start::View(ViewId::Tables),
                ]);
                Example::of_text(self.any(["", EXAMPLES[0].text(), EXAMPLES[1].text()]), start)
                    .into()
            }
            ActionKind::OpenFile if self.rng.bool() => file("sheet.md", COURSE),
            ActionKind::OpenFile => file("some.cnf", "p cnf 3 2\n1 2 0\n-2 3 0\n"),
            ActionKind::Generate => {
                Action::Generate(Recipe { width: 3, ..Recipe::new(Family::Window, 6) })
            }
            ActionKind::Replace => Action::Replace {
                text: self.text().into(),
                is_pasted: self.rng.bool(),
                gesture: Gesture::Typing(0.0),
            },
            ActionKind::Change => Action::Change(self.change(window)?, self.gesture()),
            ActionKind::AllowRewrite => Action::AllowRewrite,
            ActionKind::ConfirmImport => Action::ConfirmImport,
            ActionKind::Undo => Action::Undo,
            ActionKind::Redo => Action::Redo,
            ActionKind::EndGesture => Action::EndGesture,
            ActionKind::Show => Action::Show(self.any(ViewId::ALL.iter().copied())),
            ActionKind::GoTo => {
                Action::GoTo(self.any(ViewId::ALL[..8].iter().copied()), self.vertex())
            }
            ActionKind::Send => {
                let view = self.any(ViewId::ALL.iter().copied());
                Action::Send(self.message(view, window)?, Gesture::Single)
            }
            ActionKind::Select => Action::Select(self.rng.bool().then(|| self.vertex())),
            ActionKind::Orders => {
                use OrderChoice::*;
                let task = self.task();
                Action::Orders(self.any([Written, Clauses, Variables, Solver(task), Found]))
            }
            ActionKind::FollowSolver => Action::FollowSolver(self.task()),
            ActionKind::Tidy => Action::Tidy(self.rng.bool()),
            ActionKind::Camera => {
                Action::Camera(self.rng.bool().then_some(Camera { level: 40, x: 64, y: 0 }))
            }
            ActionKind::HideAnswers => Action::HideAnswers(self.rng.u8(..4) == 0),
            ActionKind::Present => Action::Present(self.rng.u8(..3) == 0),
            ActionKind::Step => match self.any(Step::iter()) {
                Step::Seek(_) => Step::Seek(self.rng.usize(..20)).into(),
                step => step.into(),
            },
            ActionKind::Play => Action::Play(self.rng.bool()),
            ActionKind::Tick => Action::Tick,
            ActionKind::Speed => Action::Speed(self.rng.usize(..=SPEEDS.len())),
            ActionKind::Slide => match self.any(SlideStep::iter()) {
                SlideStep::Open(_) => SlideStep::Open(slide).into(),
                step => step.into(),
            },
            ActionKind::MoveOn => Action::MoveOn { keeps: self.rng.bool() },
            ActionKind::Course => self.course_change(window, slide)?.into(),
            ActionKind::Check => Action::Check,
            ActionKind::ShowSolution => Action::ShowSolution,
            ActionKind::StudentName => Action::StudentName("a student".into()),
            ActionKind::CheckSlide => Action::CheckSlide(slide),
            ActionKind::NewRecord if window.is_student() => Action::NewRecord,
            ActionKind::NewRecord => return None,
            ActionKind::PasteLinks => Action::PasteLinks(window.host.address().fragment.into()),
            ActionKind::Export => {
                Action::Export(Export::Formula(subject.counted(), Dialect::Wcnf, Vec::new()))
            }
            ActionKind::SaveCourse => Action::SaveCourse,
            ActionKind::Job => {
                let want = self.rng.choice(window.pending())?;
                Action::Job(want.request, JobEvent::Ended(Ending::Failed("It failed.".into())))
            }
            ActionKind::Cancel => Action::Cancel,
            ActionKind::RunAgain => Action::RunAgain,
            ActionKind::SearchAgain => Action::SearchAgain,
            ActionKind::Notify => Action::tell("A notice."),
            ActionKind::Dialog => Action::Dialog(self.any([
                None,
                None,
                Some(Dialog::Slide(slide)),
                Some(Dialog::Share),
                Some(Dialog::Import),
            ])),
            ActionKind::EnlargeEditor => Action::EnlargeEditor(self.rng.bool()),
            ActionKind::Blank => Action::Blank(self.rng.bool()),
        })
    }

    /// Types a line more.
    pub fn typing(&mut self, window: &Window) -> Change {
        Change::Text(format!("{}\n# {}\na -c", window.text(), self.marker()).into())
    }

    /// Gives the exercise on screen an answer that no other try has.
    pub fn answering(&mut self, window: &Window) -> Message {
        self.last_marker += 1;
        let exercise = &window.screen().views.exercise.0;
        exercise.answering(vec![FIRST_MARKED_ANSWER + self.last_marker]).into()
    }

    fn change(&mut self, window: &Window) -> Option<Change> {
        let parsed = &window.workspace.reading().parsed;
        Some(match self.any(ChangeKind::iter()) {
            ChangeKind::Text => self.typing(window),
            ChangeKind::Mend => Change::Mend(parsed.warnings.first()?.fixes.first()?.clone()),
            ChangeKind::Dialect => Change::Dialect(self.any([Dialect::Cnf, Dialect::Wcnf])),
            ChangeKind::Reading => Change::Reading(Doubt::Product, self.rng.bool()),
            ChangeKind::Graph => Change::Graph(self.any([None, None, Some(GraphForm::Edges)])),
            ChangeKind::SwapSides => Change::SwapSides,
            ChangeKind::SkipColumn => Change::SkipColumn(self.rng.usize(..70)),
            ChangeKind::KeepRules => Change::KeepRules(self.rng.bool()),
            ChangeKind::Partition => {
                let numbers = Some(self.any(["1 1", "x", "4 4 4 4 4 6"]).into());
                Change::Partition(PartitionInput { numbers, groups: None })
            }
            ChangeKind::VarOrder => Change::VarOrder(self.any([VarOrder::Name, VarOrder::Use])),
            ChangeKind::Edit => Change::Edit(self.edit(window)?),
            // The views make these, from their messages.
            ChangeKind::Draw | ChangeKind::Bars | ChangeKind::Hand => return None,
            ChangeKind::Repair => Change::Repair(self.clause(), self.var()),
            ChangeKind::ClearRepairs => Change::ClearRepairs,
            ChangeKind::Fix => {
                Change::Fix(self.rng.choice(Vec::from_iter(parsed.analysis.formula.vars()))?)
            }
            ChangeKind::FreeAll => Change::FreeAll,
            ChangeKind::Flip => Change::Flip(vec![self.var()]),
        })
    }

    fn edit(&mut self, window: &Window) -> Option<Edit> {
        Some(match self.any(EditKind::iter()) {
            EditKind::Cycle => Edit::Cycle(self.clause(), self.var()),
            EditKind::AddVar => Edit::AddVar,
            EditKind::AddClause => Edit::AddClause,
            EditKind::Remove => Edit::Remove(self.vertex()),
            EditKind::Weigh => {
                Edit::Weigh(self.clause(), self.any([Weight::Hard, Weight::Soft(2)]))
            }
            EditKind::Move => Edit::Move(self.vertex(), self.rng.usize(..5)),
            EditKind::Rearrange => {
                let orders = window.subject().look?.orders.clone()?;
                Edit::Rearrange(orders.vars.clone(), orders.clauses.clone())
            }
            // Drawing makes this one.
            EditKind::Redraw => return None,
        })
    }

    fn course_change(&mut self, window: &Window, index: usize) -> Option<CourseChange> {
        let course = window.course.clone().unwrap_or_default();
        Some(match self.any(CourseChangeKind::iter()) {
            CourseChangeKind::AddScreen => CourseChange::AddScreen,
            CourseChangeKind::KeepScreen => CourseChange::KeepScreen,
            CourseChangeKind::Replace => {
                let mut slide = course.slides.get(index)?.clone();
                slide.remarks = format!("{} {}", slide.remarks, self.marker()).into();
                slide.bookmark.screen.hides_answers = self.rng.bool();
                CourseChange::Replace(index, Box::new(slide))
            }
            CourseChangeKind::Swap => CourseChange::Swap(index, 0),
            CourseChangeKind::Duplicate => CourseChange::Duplicate(index),
            CourseChangeKind::Delete => CourseChange::Delete(index),
            CourseChangeKind::Retitle => {
                CourseChange::Retitle(course.title.clone() + &self.marker())
            }
            CourseChangeKind::Author => {
                CourseChange::Author(course.author.clone() + &self.marker())
            }
            CourseChangeKind::Preface => {
                CourseChange::Preface(format!("{} {}", course.preface, self.marker()))
            }
            CourseChangeKind::ShowSolutions => CourseChange::ShowSolutions(self.rng.bool()),
            CourseChangeKind::Close => CourseChange::Close,
        })
    }

    /// A message to a view, if it takes any.
    pub fn message(&mut self, view: ViewId, window: &Window) -> Option<Message> {
        let yes = self.rng.bool();
        Some(match view {
            ViewId::Merge => Message::Merge(match self.any(merge::MessageDiscriminants::iter()) {
                merge::MessageDiscriminants::Schedule => {
                    merge::Message::Schedule(self.any([Schedule::Stepwise, Schedule::Galloping]))
                }
                merge::MessageDiscriminants::Pool => merge::Message::Pool(yes),
                merge::MessageDiscriminants::Drop => merge::Message::Drop(self.clause()),
                merge::MessageDiscriminants::Grid => merge::Message::Grid(yes),
                merge::MessageDiscriminants::TakeOver => {
                    merge::Message::TakeOver(self.clause(), self.rng.usize(..7))
                }
            }),
            ViewId::Intervals => self.bars_message(window).into(),
            ViewId::Obstructions => {
                use obstructions::{Message, MessageDiscriminants as Kind};
                match self.any(Kind::iter()) {
                    Kind::AnyOrder => Message::AnyOrder(yes).into(),
                    Kind::Repair => Message::Repair(self.clause(), self.var()).into(),
                    Kind::ClearRepairs => Message::ClearRepairs.into(),
                    Kind::Choose => Message::Choose(self.rng.usize(..5)).into(),
                    Kind::Try => Message::Try(self.rng.usize(..5)).into(),
                    Kind::Propose => Message::Propose(self.vertex()).into(),
                    Kind::Withdraw => Message::Withdraw.into(),
                }
            }
            ViewId::Hand => {
                use hand::{Message, MessageDiscriminants as Kind};
                match self.any(Kind::iter()) {
                    Kind::Move => Message::Move(self.clause(), self.rng.usize(..7)).into(),
                    Kind::UseBest => Message::UseBest.into(),
                    Kind::StartOver => Message::StartOver.into(),
                    Kind::OnLine => Message::OnLine(yes).into(),
                }
            }
            ViewId::Tables => match self.any(tables::MessageDiscriminants::iter()) {
                tables::MessageDiscriminants::Task => tables::Message::Task(self.task()).into(),
                tables::MessageDiscriminants::Pick => {
                    tables::Message::Pick(Cell { row: self.rng.usize(..3), column: 0 }).into()
                }
            },
            ViewId::Models => match self.any(models::MessageDiscriminants::iter()) {
                models::MessageDiscriminants::DrawModel => models::Message::DrawModel.into(),
                models::MessageDiscriminants::ShowModel => {
                    models::Message::ShowModel(self.rng.u32(0..9).checked_sub(1)).into()
                }
                models::MessageDiscriminants::Unweighted => models::Message::Unweighted(yes).into(),
            },
            ViewId::Structure => match self.any(structure::MessageDiscriminants::iter()) {
                structure::MessageDiscriminants::SwitchLine => {
                    structure::Message::SwitchLine(self.rng.u32(0..4)).into()
                }
                structure::MessageDiscriminants::SetAside => {
                    structure::Message::SetAside(self.vertex()).into()
                }
            },
            ViewId::Partition => match self.any(partition::MessageDiscriminants::iter()) {
                partition::MessageDiscriminants::Construction => partition::Message::Construction(
                    self.any([Construction::Printed, Construction::Repaired]),
                )
                .into(),
            },
            ViewId::Csp => csp::Csp::new(self.rng.usize(..9), yes).into(),
            ViewId::Cut => {
                use cut::{Message, MessageDiscriminants as Kind};
                match self.any(Kind::iter()) {
                    Kind::Move => Message::Move(self.rng.usize(..12)).into(),
                    Kind::Side => Message::Side(self.any([Side::Rows, Side::Columns])).into(),
                    Kind::Assign => Message::Assign(self.rng.usize(..40)).into(),
                    Kind::Punch => Message::Punch(self.clause(), var(self.rng.usize(..6))).into(),
                }
            }
            ViewId::Gallery => Recipe::new(self.any(Family::ALL), self.rng.usize(..40)).into(),
            // A course's exercise offers no choice of another.
            ViewId::Exercise if yes || window.set_exercise().is_some() => self.answering(window),
            ViewId::Exercise => {
                Exercise { own: self.rng.bool(), ..Exercise::new(self.any(Kind::ALL), 1) }.into()
            }
            ViewId::Matrix
            | ViewId::Cars
            | ViewId::Ordering
            | ViewId::Handout
            | ViewId::Text
            | ViewId::Proofs
            | ViewId::Paper
            | ViewId::Expansion
            | ViewId::Errata
            | ViewId::Questions
            | ViewId::Atlas
            | ViewId::Tour
            | ViewId::Course
            | ViewId::Marks => return None,
        })
    }

    fn bars_message(&mut self, window: &Window) -> intervals::Message {
        use intervals::{BarMode, Message, MessageDiscriminants as Kind};
        let formula = &window.subject().written().formula;
        match self.any(Kind::iter()) {
            Kind::Mode => Message::Mode(self.any([None, Some(BarMode::Fit), Some(BarMode::Draw)])),
            Kind::TakeUp => Message::TakeUp,
            Kind::Move => Message::Move(self.vertex(), self.span()),
            Kind::Add if self.rng.bool() => Message::Add(Vertex::Var(var(formula.var_count()))),
            Kind::Add => Message::Add(Vertex::Clause(clause(formula.clause_count()))),
            Kind::Remove => Message::Remove(self.vertex()),
            Kind::Apart => Message::Apart,
            Kind::Best => Message::Best,
        }
    }

    fn span(&mut self) -> Span {
        let start = self.rng.u32(..6);
        Span(start, start + self.rng.u32(..3))
    }

    /// Handles a part of the main figure, as a pointer would.
    pub fn handling(&mut self, window: &Window) -> Option<Action> {
        let drawing = window.workspace.drawing().ok()?;
        let spots = drawing.scene(700.0, 400.0, None).spots;
        let target = self.rng.choice(&spots)?.target;
        let landing =
            self.rng.choice(Vec::from_iter(spots.iter().filter(|it| target.drops_on(it.target))));
        let handling = match (self.rng.u8(..5), target, landing) {
            (0, ..) => Handling::Delete(target),
            (1, ..) => Handling::Pull,
            (2 | 3, Target::Bar(vertex, _), _) => Handling::Stretch(vertex, self.span()),
            (2 | 3, _, Some(landing)) => Handling::Drag(target, landing.target),
            _ => Handling::Click(target),
        };
        let screen = window.screen();
        let command = screen.views.interpret(screen.view, window.subject(), &drawing, handling)?;
        Some(Action::of_command(command, Gesture::Single))
    }
}
