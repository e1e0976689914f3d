//! The students' links in, a table of marks out.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::app::browser::{platform, storage, use_dispatch};
use crate::app::components::button::Button;
use crate::app::components::course::Markup;
use crate::app::components::fields::TextField;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::Action;
use crate::course::{Standing, title_markup};
use crate::figure::Shared;
use crate::narration::counted;
use crate::worker::Marks;

/// The table has room for so many exercises with their titles.
const MOST_TITLED: usize = 4;

#[component]
pub fn MarksView(ViewProps { state, .. }: &ViewProps) -> Html {
    let course = &state.course;
    let pasted = &state.pasted_links;
    let marks = state.marking_job().and_then(|job| state.workspace.results().get(&job));
    let dispatch = use_dispatch();
    let for_loading = dispatch.clone();
    let for_pasting = dispatch.clone();
    let is_empty = pasted.is_empty();
    use_effect_with((), move |()| {
        spawn_local(async move {
            if is_empty && let Some(text) = storage::pasted_links().await {
                for_loading.send(Action::PasteLinks(text.into()));
            }
        })
    });
    let paste = move |(text, _): (String, f64)| {
        let dispatch = for_pasting.clone();
        dispatch.send(Action::PasteLinks(text.as_str().into()));
        spawn_local(async move {
            if storage::store_pasted_links(text).await.is_err() {
                dispatch.send(Action::warn("This browser's storage is full or blocked, so these links will not survive a reload."));
            }
        });
    };
    let course = course.as_ref().filter(|course| course.exercises().next().is_some());
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document" tabindex="0">
                <h2>{ "Marks" }</h2>
                if let Some(course) = course {
                    <p>{ format!("Every try is marked again, against the exercises of “{}” as you have them here. Paste whole e-mails if you like; the text stays in this browser.", course.name()) }</p>
                    <TextField label="The students' links" rows=4 has_own_undo=true value={AttrValue::from(pasted.clone())} on_input={paste} />
                    if let Some(marks) = marks {
                        <MarksTable {marks} />
                    }
                } else {
                    <p>{ "Open your own course first, from your own link, its file or your drafts. If it has exercises, you can then paste your students' links here." }</p>
                }
                <p class="small">{ "Whoever has a course can work out its answers with this page, and can edit a link. So this suits practice and not exams." }</p>
            </article>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct MarksTableProps {
    marks: Shared<Marks>,
}

#[component]
fn MarksTable(MarksTableProps { marks }: &MarksTableProps) -> Html {
    let passed_over = (marks.empty_count > 0).then(|| {
        let links = counted(marks.empty_count, "link");
        html! { <p class="small" data-testid="passed-over">{ format!("Passed over: {links} with no name and no tries, as your own is when a reply quotes it. Only “Hand in” gives a link with tries.") }</p> }
    });
    if marks.rows.is_empty() {
        return passed_over
            .unwrap_or(html! { <p class="muted">{ "There is no link in this text." }</p> });
    }
    // Many exercises are numbered, so that the table keeps to the page's width.
    let is_compact = marks.titles.len() > MOST_TITLED;
    let title = |title: &str| html! { <Markup nodes={title_markup(title)} is_document=true /> };
    let saved = marks.clone();
    html! {
        <>
            <div class="marks" tabindex="0" role="group" aria-label="Table of marks">
                <table data-testid="marks">
                    <thead>
                        <tr>
                            <th>{ "Row" }</th><th>{ "Name" }</th><th>{ "Right" }</th>
                            for (number, own) in (1..).zip(&marks.titles) {
                                <th>if is_compact { { number } } else { { title(own) } }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for (number, row) in (1..).zip(&marks.rows) {
                            <tr>
                                <td class="muted">{ number }</td>
                                <th scope="row"><bdi>{ &row.name }</bdi><p class="small">{ row.remarks.join(" ") }</p></th>
                                <td>{ row.score.map(|(right, marked)| format!("{right} of {marked}")) }</td>
                                for standing in &row.standings {
                                    <td>
                                        if let Standing::Marked(mark) = standing {
                                            <span class={classes!("mark", mark.is_right.then_some("right"))} title={mark.in_words()}>{ if is_compact { mark.in_signs() } else { mark.in_words() } }</span>
                                        } else if *standing == Standing::NotSet {
                                            <span class="mark">{ "set later" }</span>
                                        } else {
                                            <span class="mark changed">{ "changed" }</span>
                                        }
                                    </td>
                                }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
            if is_compact {
                <p class="small">
                    for (number, own) in (1..).zip(&marks.titles) {
                        <b>{ number }</b>{ " " }{ title(own) }{ ". " }
                    }
                </p>
                <p class="small">{ "✓ 2: right at the second try. ✗ 2: two wrong tries. saw: saw the solution. ?: not checked. –: not tried." }</p>
            }
            { passed_over }
            <div class="row"><Button icon={icons::DOWNLOAD} label="CSV" onclick={move |_| platform::download("marks.csv", "text/csv", saved.csv.as_bytes())} /></div>
        </>
    }
}
