//! What a course prints as. The screen never shows it.

use std::rc::Rc;

use yew::prelude::*;

use super::remarks::Markup;
use crate::course::markup;
use crate::figure::Shared;
use crate::link::Course;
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
            <h1>{ course.name() }</h1>
            for (slide, Printed { figure, question, formula }) in course.slides.iter().zip(printed.iter()) {
                <section>
                    <h2>{ &slide.title }</h2>
                    <div class="prose markup">
                        <Markup nodes={markup(&slide.remarks)} />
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
