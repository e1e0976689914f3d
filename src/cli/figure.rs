//! `figure`, and the screens that it and `link` start from.

use std::rc::Rc;

use super::arguments::{Figure, Format, Input};
use super::{Failure, Reply, file, status};
use crate::budget::Budget;
use crate::course;
use crate::figure::Theme;
use crate::figure::export::{Sheet, svg, tikz};
use crate::input::{Dialect, KeptRules};
use crate::link::{self, Settings};
use crate::order::Moment;
use crate::view::{Bookmark, NoFigure, ViewId, figure_of};
use crate::work::Snapshot;

/// A file's screen, with whether the file holds a formula alone.
pub fn screen_of(input: &Input, kept_rules: KeptRules) -> Result<(Snapshot, bool), Failure> {
    let file = file::open(input)?;
    if course::is_course(&file.name, &file.text) {
        let (course, warnings) = course::read(&file.text)
            .map_err(|error| Failure::Input(format!("{}:{error}", file.name)))?;
        warnings.iter().for_each(|warning| status::tell(&format_args!("{}:{warning}", file.name)));
        return Ok((Snapshot::of_course(&Rc::new(course)), false));
    }
    if let Some(saved) = link::from_saved(&file.text) {
        return Ok((
            saved
                .map_err(|error| Failure::Input(format!("{}:1:1: this file {error}", file.name)))?,
            false,
        ));
    }
    let file = file.parse(Dialect::Cnf, input.graph, kept_rules)?;
    let mut bookmark = Bookmark::of_text(&file.text);
    let document = &mut bookmark.document;
    document.name =
        input.file.file_name().filter(|&name| name != "-").map(|name| name.display().to_string());
    document.source.dialect = file.reading.open_dialect.filter(|&dialect| dialect == Dialect::Wcnf);
    document.source.graph = file.reading.graph;
    let options = input.graph.options(&file.name);
    document.source.swaps_sides = options.swaps_sides;
    document.source.skipped_columns = options.skipped_columns;
    document.source.choices = options.choices;
    if file.reading.graph.is_some() {
        bookmark.screen.show_graph_answer();
    }
    Ok((bookmark.into(), true))
}

fn bookmark_of(
    Figure { source, graph, vertices, slide, view, set, .. }: &Figure,
) -> Result<Bookmark, Failure> {
    let is_link = ["http://", "https://", "#"].iter().any(|start| source.starts_with(start));
    let (mut snapshot, is_formula) = match source.split_once('#').filter(|_| is_link) {
        Some((_, fragment)) => (
            link::decode(fragment).map_err(|error| Failure::Input(format!("this link {error}")))?,
            false,
        ),
        None => screen_of(
            &Input { file: source.into(), graph: *graph, json: false },
            vertices.kept_rules(),
        )?,
    };
    if is_formula {
        snapshot.bookmark.screen.views.merge.moment = Moment::END;
    }
    // A title page has no figure.
    if let Some(number) =
        slide.or((snapshot.bookmark.screen.view == ViewId::Course && view.is_none()).then_some(1))
    {
        let course = snapshot.course.unwrap_or_default();
        let missing = || {
            Failure::Usage(format!("--slide {number}: there are {} slides", course.slides.len()))
        };
        snapshot = Snapshot::of_slide(&course, number.wrapping_sub(1)).ok_or_else(missing)?;
    }
    if vertices.kept_rules() != KeptRules::Never {
        snapshot.bookmark.document.source.kept_rules = vertices.kept_rules();
    }
    let mut settings = Settings::of(&snapshot.bookmark.into());
    let view = view.iter().map(|view| format!("view={view}"));
    for setting in view.chain(set.iter().cloned()) {
        let (key, value) = setting
            .split_once('=')
            .ok_or_else(|| Failure::Usage(format!("--set {setting}: expected KEY=VALUE")))?;
        course::set(&mut settings, key, value).map_err(Failure::Usage)?;
    }
    Ok(settings.finish().bookmark)
}

pub fn figure(arguments: &Figure) -> Result<Reply, Failure> {
    let format = format_of(arguments)?;
    let bookmark = bookmark_of(arguments)?;
    let drawing =
        figure_of(&bookmark, Budget::default().with_time(arguments.timeout)).map_err(|reason| {
            match reason {
                NoFigure::OverBudget(over) => over.into(),
                NoFigure::InThisView | NoFigure::Pending | NoFigure::Stopped => {
                    Failure::Usage(reason.to_string())
                }
                NoFigure::Because(_, reason) => Failure::Input(format!("no figure: {reason}")),
            }
        })?;
    let fragment = link::encode(&bookmark.into()).ok();
    let link = super::page_of(&arguments.base).to_owned()
        + &fragment.filter(|fragment| fragment.len() <= link::PRACTICAL_LENGTH).unwrap_or_default();
    let sheet =
        Sheet { drawing: &drawing, width: arguments.width.into(), height: arguments.height.into() };
    let theme = if arguments.dark { Theme::Dark } else { Theme::Light };
    let text = match format {
        Format::Svg => svg::standalone(&sheet.scene(), theme, "A figure from kinterval", &link),
        Format::Tikz => {
            let document = tikz::document(sheet, theme, &link)
                .map_err(|error| Failure::Input(error.to_string()))?;
            if document.is_overview {
                status::tell(
                    &"warning: in full this figure would exhaust TeX's memory, so this is an overview",
                );
            }
            if !document.unprintable.is_empty() {
                let characters = &document.unprintable;
                status::tell(&format!(
                    "warning: pdflatex cannot print {characters}, so the file has ? instead"
                ));
            }
            document.tex
        }
    };
    match &arguments.output {
        Some(path) => Ok(std::fs::write(path, text).map(|()| Reply::Text(String::new(), 0))?),
        None => Ok(Reply::Text(text, 0)),
    }
}

/// The format that is asked for, or else the one that the output's name suggests.
fn format_of(arguments: &Figure) -> Result<Format, Failure> {
    let ending = arguments.output.as_ref().and_then(|path| path.extension()?.to_str());
    match (arguments.format, ending.map(str::to_ascii_lowercase).as_deref()) {
        (Some(format), _) => Ok(format),
        (None, Some("tex" | "tikz")) => Ok(Format::Tikz),
        (None, Some(other @ ("png" | "pdf" | "jpg" | "jpeg" | "gif" | "eps" | "webp"))) => {
            Err(Failure::Usage(format!(
                "a figure is written as .svg or .tex, and not as .{other}; pdflatex makes a PDF of the .tex, and the page saves PNG"
            )))
        }
        (None, _) => Ok(Format::Svg),
    }
}
