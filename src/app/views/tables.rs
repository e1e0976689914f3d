//! The DP, one cut at a time, with the bars that the cut crosses and the ps-value of every cut.

use yew::prelude::*;

use super::companions::{WithRepairs, repairs_option};
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, IconButton, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::{Action, Dialog};
use crate::document::OrderChoice;
use crate::figure::{ChartFigure, IntervalAccent, IntervalFigure, Placeholder, TableFigure};
use crate::figure::{Drawing, Shared};
use crate::formula::Formula;
use crate::formula::{ClauseId, Lit};
use crate::narration::{
    Sentence, cell_meaning, cell_sources, counted, cut_step, grouped, is_short, labelled_clause,
    say,
};
use crate::order::{Analysis, Lanes, Vertex};
use crate::solve::SetWindow;
use crate::solve::{Cell, CutPicture, Task};
use crate::view::views::tables::Message;
use crate::view::views::tables::{Detour, Sweep};
use crate::view::{NoFigure, Subject, ViewId};

const MOST_CLAUSES: usize = 5;
/// The sets listed beside the table, whose dots show them all, name at most this many clauses.
const MOST_NAMES: usize = 12;

#[component]
pub fn TablesView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let shown = subject.shown;
    let view = state.screen().views.tables;
    let task = view.task;
    let swept = view.sweep(subject).ok();
    let analysis = swept.as_ref().map_or(shown, |swept| swept.analysis(shown)).clone();
    let playback = state.playback();
    let asks_for_solver = matches!(subject.arrangement.choice, OrderChoice::Solver(_));
    let place = playback.map_or(0, |playback| playback.position.place);
    let last = analysis.vertex_count();
    let is_walking = place > last;
    let cut = place.min(2 * last - place.min(2 * last));
    let label = format!(
        "{}cut {} of {}",
        if is_walking { "back · " } else { "" },
        grouped(cut),
        grouped(last)
    );
    let mut narration = None;
    let mut aside = None;
    let mut pagers = None;
    if let Some(&TableFigure { ref picture, hides_value, .. }) = drawing.get() {
        let props = CutProps { analysis: analysis.clone(), picture: picture.clone() };
        let step = match hides_value {
            true => say!("The cut has passed everything, and one cell is left."),
            false => cut_step(&analysis, picture, is_walking && view.has_current_picture(subject)),
        };
        let route = swept.as_ref().and_then(|swept| route(swept, shown, asks_for_solver));
        let offers_solver = state.account(task).is_some_and(|account| account.has_sweep)
            && !asks_for_solver
            && swept.iter().all(|it| it.solver.is_none());
        narration = Some(html! {
            <div>
                if let Some(sentence) = detour(subject, view.cut_of_selection(subject).and_then(|it| it.1)) {
                    <p class="verdict small" data-testid="detour"><Words analysis={shown.clone()} {sentence} /></p>
                }
                <p><WithRepairs analysis={analysis.clone()} /><Words analysis={analysis.clone()} sentence={step} />{ caveat(&analysis.formula, task) }</p>
                if !hides_value {
                    <CellMeaning ..props.clone() />
                }
            </div>
        });
        aside = Some(html! {
            <div class="stack">
                if let Some(text) = route {
                    <p class="verdict small" data-testid="route">
                        { text }
                        if offers_solver {
                            { " " }<Button class="link" label="Follow the solver's sweep" onclick={dispatch.on(Action::FollowSolver(task))} />
                        }
                    </p>
                }
                <Sides ..props.clone() />
            </div>
        });
        // The walk back keeps its own cell in view.
        pagers = (!is_walking).then(|| html! { <Pagers ..props /> });
    } else if let Err(NoFigure::OverBudget(over)) = state.workspace.drawing() {
        narration = Some(html! { <p>{ format!("Filling the table went {over}.") }</p> });
    }
    let chart = match swept {
        Some(swept) => Drawing::from(ChartFigure {
            analysis: analysis.clone(),
            values: swept.values.clone(),
            cut,
        }),
        None => Placeholder("").into(),
    };
    let companions = vec![
        html! { <Crossed analysis={analysis.clone()} {cut} /> },
        html! { <Figure name="chart" title="Rows or columns, cut by cut" view={ViewId::Tables} drawing={chart} companion=true /> },
    ];
    let options = vec![(Task::Count, "#SAT"), (Task::MaxSat, "MaxSAT")];
    let title = if analysis == *shown { "The table" } else { "The solver's table" };
    html! {
        <Stage layout={Layout::Tall} {aside} {narration} controls={html! { <Transport {playback} {label} /> }} {companions}>
            <Figure name="table" {title} view={ViewId::Tables} drawing={drawing.clone()} options={repairs_option(state, &dispatch)}>
                <Segments<Task> label="Task" {options} chosen={task} on_choose={dispatch.callback(|task| Action::send(Message::Task(task)))} />
                { pagers }
            </Figure>
        </Stage>
    }
}

fn detour(subject: Subject, detour: Option<Detour>) -> Option<Sentence> {
    let asked = subject.selected_on_screen()?;
    Some(match detour? {
        Detour::TooFar => {
            say!("{} lies beyond the cuts that fit, and this is the last of them.", asked)
        }
        Detour::NotSwept(None) => {
            say!("{} is not in the solver's sweep, so no cut is its own.", asked)
        }
        Detour::NotSwept(Some(var)) => say!(
            "{} is not in the solver's sweep, so this is the cut after its variable {}.",
            asked,
            var
        ),
    })
}

/// Says what is swept, unless that is simply all of the ordering on screen.
fn route(swept: &Sweep, shown: &Shared<Analysis>, asks_for_solver: bool) -> Option<String> {
    let mut sentences = Vec::new();
    if let Some((own, width)) = &swept.solver {
        if !asks_for_solver {
            sentences
                .push("In the orders on screen the table is too large to step through.".to_owned());
        }
        let formula = &own.formula;
        sentences.push(format!(
            "This is the solver's own sweep of {} and {}, in an ordering of its own, chosen for small tables and not for a small k. It drops sets that lead nowhere, and had a width of {}, passing each variable and the clauses after it in one step.",
            counted(formula.var_count(), "variable"),
            counted(formula.clause_count(), formula.vertex_noun()),
            grouped(width)
        ));
        if formula.clause_ids().any(|clause| own.written(Vertex::Clause(clause)).is_none()) {
            sentences.push("A prime marks a clause that simplification made.".into());
        }
    }
    if !swept.is_whole(shown) {
        let cuts = counted(swept.last_cut() + 1, "cut");
        sentences.push(format!(
            "The whole sweep is too large to step through, so these are its first {cuts}."
        ));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

#[derive(Properties, PartialEq)]
struct CrossedProps {
    analysis: Shared<Analysis>,
    cut: usize,
}

#[component]
fn Crossed(CrossedProps { analysis, cut }: &CrossedProps) -> Html {
    let count = |side: &Lanes, noun| {
        counted(side.bars.iter().filter(|bar| bar.crosses(*cut)).count(), noun)
    };
    let clauses = count(&analysis.intervals.clauses, analysis.formula.vertex_noun());
    let vars = count(&analysis.intervals.vars, "variable");
    html! {
        <div class="captioned">
            <Figure name="intervals" title="What the cut crosses" drawing={Drawing::from(IntervalFigure { accent: IntervalAccent::Cut(*cut), ..IntervalFigure::of(analysis.clone()) })} companion=true />
            <p data-testid="crossed">{ format!("Only crossed bars matter: {clauses} for the rows, {vars} for the columns.") }</p>
        </div>
    }
}

#[derive(Clone, Properties, PartialEq)]
struct CutProps {
    analysis: Shared<Analysis>,
    picture: Shared<CutPicture>,
}

#[component]
fn CellMeaning(CutProps { analysis, picture }: &CutProps) -> Html {
    let dispatch = use_dispatch();
    let sentence =
        say!("{} {}", cell_meaning(&analysis.formula, picture), cell_sources(analysis, picture));
    let long = picture.table.value(picture.chosen).filter(|digits| !is_short(digits));
    html! {
        <p class="small" data-testid="cell-meaning">
            <Words analysis={analysis.clone()} {sentence} />
            if let Some(digits) = long {
                { " " }
                <Button class="link" label="All digits" onclick={dispatch.on(Action::Dialog(Some(Dialog::Number { title: "This cell", digits: digits.into() })))} />
            }
        </p>
    }
}

/// Buttons to the rows and columns that do not fit.
#[component]
fn Pagers(CutProps { picture, .. }: &CutProps) -> Html {
    let dispatch = use_dispatch();
    let chosen = picture.chosen;
    let pager = |family: &SetWindow, name: &str, cell: &dyn Fn(usize) -> Cell| {
        let end = family.first + family.sets.len();
        let turn = |index| dispatch.on(Action::send(Message::Pick(cell(index))));
        html! {
            if family.sets.len() < family.total {
                <div class="pager">
                    <IconButton icon={icons::BACK} label={format!("Earlier {name}")} onclick={turn(family.first.saturating_sub(1))} disabled={family.first == 0} />
                    <span>{ name }</span>
                    <IconButton icon={icons::NEXT} label={format!("Later {name}")} onclick={turn(end)} disabled={end == family.total} />
                </div>
            }
        }
    };
    html! {
        <>
            { pager(&picture.table.rows, "rows", &|row| Cell { row, ..chosen }) }
            { pager(&picture.table.columns, "columns", &|column| Cell { column, ..chosen }) }
        </>
    }
}

/// The two subformulas that cross the cut, each with its projection-satisfiable sets.
#[component]
fn Sides(CutProps { analysis, picture }: &CutProps) -> Html {
    let walked = picture.walked.as_ref().map(|walked| {
        let own = walked.iter().rev().filter(|literal| !analysis.formula.is_helper(literal.var()));
        Sentence::joined(&mut own.clone().map(|&literal| literal.into()), own.count(), ", ", ", ")
    });
    let side = |title: &str, about: &str, clauses_are_earlier, family: &SetWindow| {
        let (lines, more) = crossing_clauses(analysis, picture.cut, clauses_are_earlier);
        html! {
            <div class="small">
                <h3>{ title }</h3>
                <p>{ about }</p>
                <ul class="clauses">
                    if lines.is_empty() {
                        <li class="muted">{ "none" }</li>
                    }
                    for sentence in lines {
                        <li><Words analysis={analysis.clone()} {sentence} /></li>
                    }
                    if more > 0 {
                        <li class="muted">{ format!("and {} more", grouped(more)) }</li>
                    }
                </ul>
                if family.allowances.is_none() {
                    <p><Words analysis={analysis.clone()} sentence={listed_sets(family)} /></p>
                }
            </div>
        }
    };
    html! {
        <div class="stack">
            if let Some(sentence) = walked {
                <div class="small" data-testid="walked">
                    <h3>{ "Assignment so far" }</h3>
                    <p><Words analysis={analysis.clone()} {sentence} /></p>
                </div>
            }
            if analysis.formula.has_rules() {
                { side("Rows A", "What each later rule still allows, after the earlier variables:", false, &picture.table.rows) }
                { side("Columns B", "What each earlier rule still allows, given the later variables:", true, &picture.table.columns) }
            } else {
                { side("Rows A", "Later clauses, on the earlier variables:", false, &picture.table.rows) }
                { side("Columns B", "Earlier clauses, on the later variables:", true, &picture.table.columns) }
            }
        </div>
    }
}

/// The first few clauses of one side, each with its literals on the other, and how many more there are.
fn crossing_clauses(analysis: &Analysis, cut: usize, are_earlier: bool) -> (Vec<Sentence>, usize) {
    let formula = &analysis.formula;
    let intervals = &analysis.intervals;
    let is_across = |literal: &Lit| {
        ((intervals.vars.bars[literal.var().index()].end as usize) < cut) != are_earlier
    };
    let is_here = |clause: &ClauseId| {
        ((intervals.clauses.bars[clause.index()].end as usize) < cut) == are_earlier
    };
    let mut clauses = formula
        .clause_ids()
        .filter(is_here)
        .filter(|&clause| formula.clause(clause).iter().any(is_across));
    let line = |clause: ClauseId| {
        if formula.has_rules() {
            return labelled_clause(formula, clause);
        }
        let literals: Vec<Lit> = formula.clause(clause).iter().copied().filter(is_across).collect();
        say!("{}: {}", clause, Sentence::clause(&literals))
    };
    (clauses.by_ref().take(MOST_CLAUSES).map(line).collect(), clauses.count())
}

fn listed_sets(family: &SetWindow) -> Sentence {
    let set = |set: &Vec<ClauseId>| match set.len() {
        0 => "∅".into(),
        count => say!(
            "{{}}",
            Sentence::joined(&mut set.iter().map(|&clause| clause.into()), count, ", ", ", ")
        ),
    };
    let short = family.sets.iter().scan(0, |names, set| {
        *names += set.len();
        Some(set).filter(|set| *names <= MOST_NAMES || *names == set.len())
    });
    say!(
        "{}: {}",
        counted(family.total, "set"),
        Sentence::joined(&mut short.map(set), family.total, " ", " ")
    )
}

/// Where the table's last cell is not the answer on the left.
fn caveat(formula: &Formula, task: Task) -> Option<&'static str> {
    match task {
        Task::Count => {
            formula.multiplier.as_ref().map(|_| " The table leaves out the file's multiplier.")
        }
        Task::MaxSat => formula
            .has_rules_of_several_clauses()
            .then_some(" The table pays for each clause, and the answer for each rule."),
    }
}
