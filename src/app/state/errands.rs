//! Jobs that the user asks for once: opening a file, generating a formula, saving a file.
//!
//! A download holds its own formula, so it outlasts whatever is done on the page meanwhile.

use std::rc::Rc;

use super::action::{Example, Provenance, Start};
use super::model::{Effect, Errand, State};
use crate::document::{Document, Source};
use crate::input::{Dialect, GraphForm};
use crate::job::{Ending, Export, Request};
use crate::link;
use crate::worker::{Generate, OpenFile, Opened, SentCourse, WriteCourse};

impl State {
    /// Asks for a text to open, in the place of any other that is on its way.
    pub(super) fn fetch(&mut self, request: Request) {
        self.errands.retain(|errand| errand.download.is_some());
        self.errands.push(Errand { request, download: None });
    }

    pub(super) fn export(&mut self, export: Export) {
        let ending = export.ending(&self.workspace.reading().parsed);
        self.download(export.into(), format!("{}{ending}", self.document().file_stem()));
    }

    pub(super) fn save_course(&mut self) {
        if let Some(course) = self.course.clone() {
            let name = format!("{}.md", course.name());
            self.download(WriteCourse(SentCourse(course)).into(), name);
        }
    }

    fn download(&mut self, request: Request, name: String) {
        if self.errands.iter().all(|errand| errand.request != request) {
            self.errands.push(Errand { request, download: Some(name) });
        }
    }

    /// Takes in the outputs of the errands that have ended.
    pub(super) fn finish_errands(&mut self) {
        let results = self.workspace.results();
        let has_ended = |errand: &mut Errand| results.ending_of(&errand.request).is_some();
        let ended: Vec<Errand> = self.errands.extract_if(.., has_ended).collect();
        for errand in ended {
            if let Err(reason) = self.finish_errand(errand) {
                self.warn(reason);
            }
        }
    }

    fn finish_errand(&mut self, Errand { request, download }: Errand) -> Result<(), String> {
        let results = self.workspace.results();
        if let Some(Ending::Failed(reason)) = results.ending_of(&request) {
            return Err(reason.clone());
        }
        if let Some(name) = download {
            if let Some(text) = results.output_of::<Result<String, String>>(&request) {
                self.effects.push(Effect::Download { name, text: Result::clone(&text)? });
            }
        } else if let Some(job) = request.get::<OpenFile>() {
            if let Some(opened) = results.get(job) {
                self.open_file(&job.name, opened.as_ref().map_err(String::clone)?);
            }
        } else if let Some(text) = request.get::<Generate>().and_then(|job| results.get(job)) {
            self.open_example(Example::of_text(&text, Start::Suited));
        }
        Ok(())
    }

    fn open_file(&mut self, name: &str, Opened { text, saved, warning }: &Opened) {
        let text = Rc::clone(text);
        let saved = saved.as_deref().and_then(link::from_saved).and_then(Result::ok);
        let is_saved = saved.is_some();
        if let Some(mut snapshot) = saved {
            snapshot.bookmark.document.source.text = text;
            self.open_work(snapshot, Provenance::Own);
        } else {
            let source = Source {
                text,
                dialect: Dialect::from_file_name(name),
                graph: GraphForm::from_file_name(name),
                ..Source::default()
            };
            self.open_own_formula(Document {
                source,
                name: Some(name.into()),
                ..Document::default()
            });
        }
        match warning {
            // What is doubtful in a course takes longer to read than a notice stays.
            Some(warning) if is_saved && self.course.is_some() => self.warn(warning),
            Some(warning) => self.tell(warning),
            None => {}
        }
    }
}
