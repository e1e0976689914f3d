//! The examples as cards, and the generators.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::Slider;
use crate::app::components::figure::Inset;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state;
use crate::app::state::Action;
use crate::figure::ThumbnailFigure;
use crate::figure::{Drawing, Shared};
use crate::gallery::Family;
use crate::gallery::{EXAMPLES, Example, Recipe};
use crate::input::parse;
use crate::narration::grouped;
use crate::order::Analysis;
use crate::view::views::pages::Gallery;

const SIZES: [usize; 12] =
    [5, 8, 10, 15, 20, 30, 50, 100, 300, 1000, 3000, Gallery::MOST_VARIABLES];
/// A generator's thumbnail shows a formula of about this many variables at most.
const PREVIEW_SIZE: usize = 40;

#[derive(Properties, PartialEq)]
struct ThumbnailProps {
    analysis: Shared<Analysis>,
    height: f32,
}

#[component]
fn Thumbnail(ThumbnailProps { analysis, height }: &ThumbnailProps) -> Html {
    let drawing = Drawing::from(ThumbnailFigure { analysis: analysis.clone() });
    html! { <Inset {drawing} width=240.0 height={*height} /> }
}

#[derive(Properties, PartialEq)]
pub struct RecipeProps {
    pub recipe: Recipe,
}

#[component]
pub fn GalleryView(&RecipeProps { recipe }: &RecipeProps) -> Html {
    html! {
        <Stage layout={Layout::Alone} aside={html! { <Generator {recipe} /> }}>
            <div class="document gallery"><h2 class="unseen">{ "Examples" }</h2><Examples /></div>
        </Stage>
    }
}

#[component]
fn Examples() -> Html {
    let dispatch = use_dispatch();
    let analysed = |example: &'static Example| {
        Some((example, Shared::new(Analysis::of(parse(example.text()).ok()?.formula))))
    };
    html! {
        <ul class="examples">
            for (example, analysis) in EXAMPLES.iter().filter_map(analysed) {
                <li>
                    <button type="button" class="example" onclick={dispatch.on(state::Example::from(example))}>
                        <Thumbnail analysis={analysis.clone()} height=100.0 />
                        <span class="row spread">
                            <b>{ example.title }</b>
                            <span class="pill">{ format!("k = {} as written", analysis.merge.k()) }</span>
                        </span>
                        <span class="small">{ example.about }</span>
                    </button>
                </li>
            }
        </ul>
    }
}

fn described(family: Family) -> (&'static str, &'static str) {
    match family {
        Family::Interval => ("Interval", "Variables and clauses are random intervals."),
        Family::Uneven => ("Uneven", "Random intervals, most short and a few very long."),
        Family::Window => ("Window", "Three clauses over each run of variables."),
        Family::Parity => ("Parity", "XOR constraints that overlap by half."),
        Family::Fan => ("Fan", "Every clause shares the last few variables."),
    }
}

#[derive(Properties, PartialEq)]
struct DialProps {
    label: AttrValue,
    range: (usize, usize),
    value: usize,
    /// The number that the value stands for.
    shown: usize,
    on_slide: Callback<usize>,
}

#[component]
fn Dial(DialProps { label, range, value, shown, on_slide }: &DialProps) -> Html {
    html! {
        <div class="dial">
            <span>{ label }</span>
            <Slider {label} min={range.0} max={range.1} value={*value} text={grouped(shown)} {on_slide} />
            <b>{ grouped(shown) }</b>
        </div>
    }
}

#[component]
fn Generator(&RecipeProps { recipe }: &RecipeProps) -> Html {
    let dispatch = use_dispatch();
    let set = dispatch.callback(|recipe: Recipe| Action::send(recipe));
    let Recipe { family, size, width, k, seed, shuffled, heaviest } = recipe;
    let previewed =
        if family == Family::Parity { 2 * width + 2 } else { PREVIEW_SIZE.max(2 * width) };
    let analysis = Shared::new(Analysis::of(
        Recipe { size: size.min(previewed), heaviest: None, ..recipe }.build(),
    ));
    let text = match shuffled || heaviest.is_some() {
        false => format!("Its written orders merge with k ≤ {k}."),
        true => "Shuffling, and the unit clauses that come with weights, hide the structure from the written orders.".into(),
    };
    let options = Family::ALL.map(|family| (family, described(family).0)).to_vec();
    html! {
        <div class="stack" data-testid="generator">
            <h2>{ "Generate a formula" }</h2>
            <Segments<Family> label="Family" {options} chosen={family} on_choose={set.reform(move |family| Recipe { family, ..recipe })} />
            <p class="small">{ described(family).1 }{ " " }<Prose {text} /></p>
            <Thumbnail {analysis} height=170.0 />
            <Dial label="Variables" range={(0, SIZES.len() - 1)} value={SIZES.partition_point(|&other| other < size)} shown={size} on_slide={set.reform(move |index: usize| Recipe { size: SIZES[index], ..recipe })} />
            <Dial label="Width" range={(2, Gallery::widest(family))} value={width} shown={width} on_slide={set.reform(move |width| Recipe { width, ..recipe })} />
            <Dial label="Holes a clause" range={(0, Gallery::MOST_HOLES)} value={k} shown={k} on_slide={set.reform(move |k| Recipe { k, ..recipe })} />
            <Dial label="Seed" range={(1, 99)} value={seed as usize} shown={seed as usize} on_slide={set.reform(move |seed| Recipe { seed: seed as u64, ..recipe })} />
            <div class="row">
                <Button class="toggle" label="Shuffled" pressed={shuffled} onclick={set.reform(move |_| Recipe { shuffled: !shuffled, ..recipe })} />
                <Button class="toggle" label="Weighted" pressed={heaviest.is_some()} onclick={set.reform(move |_| Recipe { heaviest: heaviest.xor(Some(100)), ..recipe })} />
            </div>
            <Button class="primary" label="Open this formula" onclick={dispatch.on(Action::Generate(recipe))} />
        </div>
    }
}
