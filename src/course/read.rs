//! From a Markdown file to a course.
//!
//! Invariant: whatever looks like a slide or a formula is read as one, or is reported.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::blocks::{Block, Kind, Listing, blocks};
use super::hidden::title_and_attributes;
use super::notes::{notes, overlapping, without};
use super::problem::{Lines, Problem, Read, refuse};
use super::reader::Reader;
use super::{front_matter, settings};
use crate::document::Source;
use crate::gallery::EXAMPLES;
use crate::link::Settings;
use crate::work::{Course, Slide};

const ENDINGS: [&str; 4] = [".md", ".markdown", ".qmd", ".rmd"];
/// A listing with one of these names was perhaps meant as the slide's formula.
const LIKE_A_FORMULA: [&str; 8] = ["", "text", "txt", "cnf", "wcnf", "dimacs", "sat", "logic"];

pub(crate) fn is_course(name: &str, text: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ENDINGS.iter().any(|ending| name.ends_with(ending))
        || front_matter::split(text).is_ok_and(|(front, _)| front.contains("kinterval"))
}

/// The course, with warnings in the order of their lines. `text` has Unix line ends.
pub(crate) fn read(text: &str) -> Read<(Course, Vec<Problem>)> {
    if text.len() > 4 * Course::MOST_BYTES {
        return refuse(1, Course::too_large());
    }
    let ((front, start), mut warnings) = (front_matter::split(text)?, Vec::new());
    let course = front_matter::read(front, &mut warnings)?;
    let course = read_slides(&text[start..], text[..start].lines().count(), course, &mut warnings)?;
    warnings.sort_by_key(|warning| warning.line);
    Ok((course, warnings))
}

/// Reads what follows the front matter, which has `lines_before` lines.
fn read_slides(
    text: &str,
    lines_before: usize,
    mut course: Course,
    warnings: &mut Vec<Problem>,
) -> Read<Course> {
    let (lines, notes) = (Lines::of(text), notes(text));
    let blocks = blocks(text, &notes);
    let mut reader = Reader { text, lines, lines_before, notes, warnings };
    let starts_slide = |block: &Block| block.kind == Kind::Heading { level: 2 };
    reader.check_closings(&blocks)?;
    reader.check_notes();
    reader.check_headings(&blocks);
    let first = blocks.iter().position(starts_slide).unwrap_or(blocks.len());
    reader.read_title_page(&blocks[..first], &mut course);
    let mut before = &blocks[..first];
    let mut last_formula = None;
    let mut is_last_hidden = false;
    for blocks in blocks[first..].chunk_by(|_, next| !starts_slide(next)) {
        if course.slides.len() == Course::MOST_SLIDES {
            return refuse(reader.line_of(&blocks[0].range), Course::too_many());
        }
        if reader.is_hidden(blocks, std::mem::replace(&mut before, blocks)) {
            reader.warn(&blocks[0].range, "this slide is hidden, and was left out");
            // The next slide may go on with this one's formula.
            if let Ok(Some(listing)) = reader.formula_among(blocks, "")
                && Source::of_text(listing.text()).read().is_ok()
            {
                last_formula = Some(listing.text().into());
                is_last_hidden = true;
            }
            continue;
        }
        reader.check_breaks(blocks);
        let slide = reader.read_slide(blocks, last_formula.as_ref())?;
        if std::mem::take(&mut is_last_hidden)
            && last_formula.as_ref() == Some(&slide.source().text)
        {
            reader.warn(
                &blocks[0].range,
                "this slide has the formula of the hidden slide before it, so students get that",
            );
        }
        last_formula = Some(slide.source().text.clone());
        if let Some(twin) = course.slides.iter().find(|other| other.sets_same_exercise(&slide)) {
            let doubt =
                format!("this is the exercise of “{}” again, so the two count as one", twin.title);
            reader.warn(&blocks[0].range, doubt);
        }
        course.slides.push(slide);
    }
    if course.slides.is_empty() {
        return refuse(1, "a course needs a slide, which starts with `## Its title`");
    }
    course.check_limits().or_else(|reason| refuse(1, reason))?;
    Ok(course)
}

impl Reader<'_> {
    /// Whether the rule ends the notes after a `???`, which would go on without it.
    fn ends_note(&self, rule: &Block) -> bool {
        let end = self.text[..rule.range.start].trim_end().len();
        let before = overlapping(&self.notes, &(end.saturating_sub(1)..end));
        before.iter().any(|note| self.text[note.range.clone()].trim_start().starts_with("???"))
    }

    /// The blocks as they were written, without the listings that were `taken` out of them.
    fn remarks(&mut self, blocks: &[&Block], taken: &[&Listing]) -> String {
        let (mut parts, mut definitions) = (Vec::new(), BTreeSet::new());
        for &block in blocks {
            if block.kind == Kind::Rule && !self.ends_note(block) {
                continue;
            }
            self.check_remarks(block);
            self.check_markup(block);
            definitions.extend(block.definitions.iter().map(String::as_str));
            if let (Kind::Listing, [listing]) = (block.kind, &block.listings[..])
                && listing.info.as_deref() == Some("remarks")
            {
                parts.push(listing.text().to_owned());
                continue;
            }
            let start = self.text[..block.range.start].trim_end_matches([' ', '\t']).len();
            let inside = taken.iter().filter(|it| block.range.contains(&it.range.start));
            let cuts: Vec<_> =
                inside.map(|it| it.range.start - start..it.range.end - start).collect();
            let part = without(&self.text[start..block.range.end], cuts.iter().cloned());
            if cuts.is_empty() || part.contains(char::is_alphabetic) {
                parts.push(part.trim_end().to_owned());
            }
        }
        if !definitions.is_empty() {
            parts.push(Vec::from_iter(definitions).join("\n"));
        }
        parts.join("\n\n")
    }

    fn read_title_page(&mut self, blocks: &[Block], course: &mut Course) {
        let mut blocks: Vec<&Block> = blocks.iter().collect();
        if let Some(place) = blocks.iter().position(|it| it.kind == Kind::Heading { level: 1 }) {
            let (title, _) =
                title_and_attributes(blocks[place], &self.text[blocks[place].range.clone()]);
            if course.title.is_empty() || course.title == title {
                course.title = title.into();
                blocks.remove(place);
            }
        }
        for listing in blocks.iter().flat_map(|block| &block.listings) {
            if matches!(&*listing.name(), "formula" | "show") {
                self.warn(&listing.range, "this block stands before the first slide, so it is only text on the title page");
            }
        }
        let preface = format!("{}\n\n{}", course.preface, self.remarks(&blocks, &[]));
        course.preface = preface.trim_matches('\n').into();
    }

    /// `blocks` starts with the slide's heading, and `before` is the formula of the slide before.
    fn read_slide(&mut self, blocks: &[Block], before: Option<&Rc<str>>) -> Read<Slide> {
        let (heading, blocks) = (&blocks[0], &blocks[1..]);
        // Slidev's settings between two rules read as an underlined heading.
        if !self.text[heading.range.clone()].starts_with('#') {
            self.check_markup(heading);
        }
        let (title, attributes) = title_and_attributes(heading, &self.text[heading.range.clone()]);
        let is_unnumbered = attributes.split(' ').any(|it| it == ".unnumbered" || it == "-");
        let mut slide = Slide { title: title.into(), is_unnumbered, ..Slide::default() };
        let formula = self.formula_among(blocks, title)?;
        slide.bookmark.document.source.text = match (formula, before) {
            (Some(listing), _) => listing.text().into(),
            (None, Some(before)) => before.clone(),
            (None, None) => Rc::from(EXAMPLES[0].text()),
        };
        let mut taken = Vec::new();
        for (block, listing) in
            blocks.iter().flat_map(|block| block.listings.iter().map(move |it| (block, it)))
        {
            let is_formula = formula.is_some_and(|own| own.range == listing.range);
            if is_formula || self.read_listing(block, listing, &mut slide, formula.is_some())? {
                taken.push(listing);
            }
        }
        let notes =
            self.notes.iter().filter(|it| it.is_closed && heading.range.contains(&it.range.start));
        let mut parts: Vec<String> =
            notes.map(|note| self.text[note.range.clone()].into()).collect();
        parts.push(self.remarks(&Vec::from_iter(blocks), &taken));
        slide.remarks = parts.join("\n\n").into();

        if let Err(error) = slide.source().read() {
            let line = formula
                .map_or(self.line_of(&heading.range), |it| self.line_of(&it.range) + error.line());
            return refuse(line, error.message());
        }
        if let Some(Err(reason)) = slide.puzzle() {
            let reason = format!("“{title}” needs another formula for its exercise. {reason}");
            return refuse(self.line_of(&heading.range), reason);
        }
        if formula.is_none() && before.is_none() && slide.bookmark.screen.basis().reads_text() {
            self.warn(
                &heading.range,
                "the first slide has no `formula` block, so it shows kinterval's own example",
            );
        }
        Ok(slide)
    }

    /// One that is written to the letter comes first, so that a listing beside it stays a listing.
    fn formula_among<'block>(
        &self,
        blocks: &'block [Block],
        title: &str,
    ) -> Read<Option<&'block Listing>> {
        let named =
            |block: &'block Block| block.listings.iter().filter(|it| it.name() == "formula");
        let mut found: Vec<_> =
            blocks.iter().flat_map(|block| named(block).filter(|it| is_exact(block, it))).collect();
        if found.is_empty() {
            let is_formula = |it: &&Listing| Source::of_text(&it.content).read().is_ok();
            found.extend(blocks.iter().flat_map(named).find(is_formula));
        }
        match found.get(1) {
            Some(second) => refuse(
                self.line_of(&second.range),
                format!(
                    "“{title}” has a formula already; another slide starts with `## Its title`"
                ),
            ),
            None => Ok(found.pop()),
        }
    }

    /// Takes in settings, and reports a listing that looks like more than that. Returns whether it
    /// was taken in.
    fn read_listing(
        &mut self,
        block: &Block,
        listing: &Listing,
        slide: &mut Slide,
        has_formula: bool,
    ) -> Read<bool> {
        let name = listing.name();
        let is_near = |own: &str, most| strsim::osa_distance(own, &name) <= most;
        if name == "show" {
            match self.with_settings(slide, listing) {
                Ok(set) => {
                    *slide = set;
                    return Ok(true);
                }
                Err(error) if is_exact(block, listing) => return Err(error),
                Err(_) => {
                    self.warn(&listing.range, "these are no settings, so they are shown as text")
                }
            }
        } else if is_near("formula", 2) && has_formula {
            self.warn(
                &listing.range,
                "this block is shown as text, since the slide has another formula",
            );
        } else if name == "formula" {
            self.warn(&listing.range, "this block cannot be read as a formula, so it is shown as text and the slide keeps the formula before");
        } else if !has_formula
            && (is_near("formula", 2)
                || (listing.info.is_some() && LIKE_A_FORMULA.contains(&&*name)))
        {
            self.warn(&listing.range, "this block is shown as text and the slide keeps the formula before; for its own, open the block with ```formula");
        } else if is_near("show", 1) {
            self.warn(&listing.range, "this block is shown as text; settings open with ```show");
        }
        Ok(false)
    }

    fn with_settings(&self, slide: &Slide, listing: &Listing) -> Read<Slide> {
        let mut stored = Settings::of(slide);
        let lines = (self.line_of(&listing.range) + 1..).zip(listing.content.lines());
        for (line, text) in lines.filter(|it| !it.1.trim().is_empty() && !it.1.starts_with('#')) {
            let Some((key, value)) = text.split_once(':') else {
                return refuse(line, "this line should read `key: value`");
            };
            settings::set(&mut stored, key.trim(), value.trim())
                .or_else(|reason| refuse(line, reason))?;
        }
        Ok(stored.finish())
    }
}

/// Whether the listing stands in no other block, and has its name and nothing else after its fence.
fn is_exact(block: &Block, listing: &Listing) -> bool {
    block.kind == Kind::Listing && listing.info == Some(listing.name())
}
