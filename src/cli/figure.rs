//! `figure`, and the screens that it and `link` start from.

use std::rc::Rc;

use super::arguments::{Figure, Format, Input};
use super::{Failure, Reply, file, status};
use crate::budget::Budget;
use crate::course;
use crate::figure::Theme;
use crate::figure::export::{Sheet, svg, tikz};
use crate::input::Dialect;
use crate::link::{self, Slide, Snapshot, View};
use crate::order::Moment;
use crate::view::{NoFigure, figure_of};

/// A file's screen, with whether the file holds a formula alone.
pub fn screen_of(input: &Input) -> Result<(Snapshot, bool), Failure> {
    let file = file::open(input)?;
    if course::is_course(&file.name, &file.text) {
        let (course, warnings) = course::read(&file.text)
            .map_err(|error| Failure::Input(format!("{}:{error}", file.name)))?;
        warnings.iter().for_each(|warning| status::tell(&format_args!("{}:{warning}", file.name)));
        return Ok((Rc::new(course).start(), false));
    }
    if let Some(saved) = link::from_saved(&file.text) {
        return Ok((
            saved
                .map_err(|error| Failure::Input(format!("{}:1:1: this file {error}", file.name)))?,
            false,
        ));
    }
    let file = file.parse(Dialect::Cnf, input.graph)?;
    let mut snapshot = Snapshot::of_text(&file.text);
    snapshot.work.name =
        input.file.file_name().filter(|&name| name != "-").map(|name| name.display().to_string());
    snapshot.work.dialect = file.reading.open_dialect.filter(|&dialect| dialect == Dialect::Wcnf);
    (snapshot.work.graph, snapshot.work.swap_sides) = (file.reading.graph, input.graph.swap_sides);
    if file.reading.graph.is_some() {
        snapshot.screen.show_graph_answer();
    }
    Ok((snapshot, true))
}

fn slide_of(Figure { source, graph, slide, view, set, .. }: &Figure) -> Result<Slide, Failure> {
    let is_link = ["http://", "https://", "#"].iter().any(|start| source.starts_with(start));
    let (mut snapshot, is_formula) = match source.split_once('#').filter(|_| is_link) {
        Some((_, fragment)) => (
            link::decode(fragment).map_err(|error| Failure::Input(format!("this link {error}")))?,
            false,
        ),
        None => screen_of(&Input { file: source.into(), graph: *graph, json: false })?,
    };
    if is_formula {
        snapshot.screen.moment = Moment::END;
    }
    // A title page has no figure.
    if let Some(number) =
        slide.or((snapshot.screen.view == View::Course && view.is_none()).then_some(1))
    {
        let course = snapshot.work.course.unwrap_or_default();
        let missing = || {
            Failure::Usage(format!("--slide {number}: there are {} slides", course.slides.len()))
        };
        snapshot = course.snapshot(number.wrapping_sub(1)).ok_or_else(missing)?;
    }
    let mut slide = Slide::of(snapshot);
    let view = view.iter().map(|view| format!("view={view}"));
    for setting in view.chain(set.iter().cloned()) {
        let (key, value) = setting
            .split_once('=')
            .ok_or_else(|| Failure::Usage(format!("--set {setting}: expected KEY=VALUE")))?;
        course::set(&mut slide, key, value).map_err(Failure::Usage)?;
    }
    Ok(slide)
}

pub fn figure(arguments: &Figure) -> Result<Reply, Failure> {
    let slide = slide_of(arguments)?;
    let drawing =
        figure_of(&slide, Budget::default().with_time(arguments.timeout)).map_err(|reason| {
            match reason {
                NoFigure::OverBudget(over) => over.into(),
                NoFigure::InThisView | NoFigure::Pending => Failure::Usage(reason.to_string()),
                NoFigure::Because(_, reason) => Failure::Input(format!("no figure: {reason}")),
            }
        })?;
    let fragment = link::encode(&Snapshot { work: slide.work, screen: slide.screen }).ok();
    let link = super::page_of(&arguments.base).to_owned()
        + &fragment.filter(|fragment| fragment.len() <= link::PRACTICAL_LENGTH).unwrap_or_default();
    let sheet =
        Sheet { drawing: &drawing, width: arguments.width.into(), height: arguments.height.into() };
    let theme = if arguments.dark { Theme::Dark } else { Theme::Light };
    let is_tex = arguments.output.as_ref().is_some_and(|path| {
        path.extension().is_some_and(|ending| ending == "tex" || ending == "tikz")
    });
    let text = match arguments.format.unwrap_or(if is_tex { Format::Tikz } else { Format::Svg }) {
        Format::Svg => svg::standalone(&sheet.scene(), theme, "A figure from kinterval", &link),
        Format::Tikz => {
            let document = tikz::document(sheet, theme, &link)
                .map_err(|error| Failure::Input(error.to_string()))?;
            if document.is_overview {
                status::tell(
                    &"warning: in full this figure would exhaust TeX's memory, so this is an overview",
                );
            }
            document.tex
        }
    };
    match &arguments.output {
        Some(path) => Ok(std::fs::write(path, text).map(|()| Reply::Text(String::new(), 0))?),
        None => Ok(Reply::Text(text, 0)),
    }
}
