//! What a course prints as. The screen never shows it.

use std::rc::Rc;

use yew::prelude::*;

use super::remarks::Markup;
use crate::course::{markup, title_markup};
use crate::figure::Shared;
use crate::work::Course;
use crate::worker::Printed;

#[derive(Properties, PartialEq)]
pub struct HandoutProps {
    pub course: Rc<Course>,
    pub printed: Shared<Vec<Printed>>,
}

#[component]
pub fn Handout(HandoutProps { course, printed }: &HandoutProps) -> Html {
    html! {
        <article class="handout" data-theme="light">
            <h1><span><Markup nodes={title_markup(course.name())} is_document=true /></span></h1>
            if course.has_title_page() {
                <div class="prose markup preface">
                    <p>{ &course.author }</p>
                    <Markup nodes={markup(&course.preface)} is_printed=true />
                </div>
            }
            for (index, (slide, Printed { figure, question, formula })) in course.slides.iter().zip(printed.iter()).enumerate() {
                <section>
                    <h2>
                        { course.number_of(index).map(|number| format!("{number}. ")) }
                        <Markup nodes={title_markup(&slide.title)} is_document=true />
                    </h2>
                    <div class="prose markup">
                        <Markup nodes={markup(&slide.remarks)} is_printed=true />
                        if let Some(question) = question {
                            <blockquote>{ question }</blockquote>
                        }
                    </div>
                    if let Some(formula) = formula {
                        <pre class="formula">{ formula.trim_end() }</pre>
                    }
                    if let Some(Ok(svg)) = figure {
                        // The SVG writer escapes every name.
                        <figure>{ Html::from_html_unchecked(svg.clone().into()) }</figure>
                    } else if let Some(Err(reason)) = figure {
                        <p class="small">{ reason }</p>
                    }
                </section>
            }
        </article>
    }
}
