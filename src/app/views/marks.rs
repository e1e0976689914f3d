//! The students' links in, a table of marks out.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::browser::jobs::JobView;
use crate::app::browser::platform;
use crate::app::components::button::Button;
use crate::app::components::fields::TextField;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::{Action, use_dispatch};
use crate::figure::Shared;
use crate::link::Course;
use crate::worker::Marks;

#[derive(Properties, PartialEq)]
pub struct MarksViewProps {
    pub course: Option<Rc<Course>>,
    pub pasted: Rc<str>,
    pub job: JobView,
}

#[component]
pub fn MarksView(MarksViewProps { course, pasted, job }: &MarksViewProps) -> Html {
    let dispatch = use_dispatch();
    let course = course.as_ref().filter(|course| course.exercises().next().is_some());
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document" tabindex="0">
                <h2>{ "Marks" }</h2>
                if let Some(course) = course {
                    <p>{ format!("Every try is marked again, against the exercises of “{}” as you have them here.", course.name()) }</p>
                    <TextField label="The students' links" rows=4 has_own_undo=true value={AttrValue::from(pasted.clone())} on_input={dispatch.callback(|(text, _): (String, f64)| Action::PasteLinks(text.into()))} />
                    if let Some(marks) = job.replies.marks.clone() {
                        <MarksTable {marks} />
                    }
                } else {
                    <p>{ "Open your own course first, from its link, its file or your drafts. If it has exercises, you can then paste your students' links here." }</p>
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
    if marks.rows.is_empty() {
        return html! { <p class="muted">{ "There is no link in this text." }</p> };
    }
    let saved = marks.clone();
    html! {
        <>
            <div class="marks" tabindex="0" role="group" aria-label="Table of marks">
                <table data-testid="marks">
                    <thead>
                        <tr>
                            <th>{ "Name" }</th><th>{ "Right" }</th>
                            for title in &marks.titles {
                                <th>{ title }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for row in &marks.rows {
                            <tr>
                                <th scope="row"><bdi>{ &row.name }</bdi><p class="small">{ &row.remark }</p></th>
                                <td>{ (!row.marks.is_empty()).then(|| format!("{} of {}", row.score(), row.marks.len())) }</td>
                                for mark in &row.marks {
                                    <td><span class={classes!("mark", mark.is_right.then_some("right"))}>{ mark.in_words() }</span></td>
                                }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
            <div class="row"><Button icon={icons::DOWNLOAD} label="CSV" onclick={move |_| platform::download("marks.csv", "text/csv", saved.csv.as_bytes())} /></div>
        </>
    }
}
