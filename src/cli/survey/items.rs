//! What gets a row: a file, or one graph of a graph6 file. Graphs are taken as they arrive.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter;
use std::path::Path;

use crate::cli::Failure;
use crate::cli::file::{self, TextFile};
use crate::cli::import::AsGraph;
use crate::input::{GraphForm, limits};

pub enum Item<'path> {
    File(&'path Path),
    Graph { path: &'path Path, line: usize, code: String },
    Unreadable(&'path Path, Failure),
}

type Items<'path> = Box<dyn Iterator<Item = Item<'path>> + Send + 'path>;

pub fn has_graph6(path: &Path, graph: AsGraph) -> bool {
    graph.form_of(&path.to_string_lossy()) == Some(GraphForm::Graph6)
}

pub fn items_of(path: &Path, graph: AsGraph) -> Items<'_> {
    if !has_graph6(path, graph) {
        return Box::new(iter::once(Item::File(path)));
    }
    graphs_in(path).unwrap_or_else(|failure| Box::new(iter::once(Item::Unreadable(path, failure))))
}

fn graphs_in(path: &Path) -> Result<Items<'_>, Failure> {
    let mut reader = BufReader::new(file::stream(path)?);
    let start = reader.fill_buf().map_err(|error| file::unreadable(path.display(), &error))?;
    // A packed file, or one in another encoding, is read whole.
    if !start.iter().take(2).all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        let text = TextFile::read(path.display().to_string(), reader)?.text;
        reader = BufReader::new(Box::new(Cursor::new(text)));
    }
    let (mut line, mut is_over) = (0, false);
    let next = move || {
        while !is_over {
            let mut bytes = Vec::new();
            let most = limits::PLAIN_BYTES as u64 + 1;
            let outcome = reader.by_ref().take(most).read_until(b'\n', &mut bytes);
            (line, is_over) = (line + 1, outcome.is_err() || !bytes.ends_with(b"\n"));
            if let Err(error) = outcome {
                return Some(Item::Unreadable(path, file::unreadable(path.display(), &error)));
            }
            let code = String::from_utf8_lossy(&bytes).trim().replace(">>graph6<<", "");
            if !code.is_empty() && !code.starts_with('#') {
                return Some(Item::Graph { path, line, code });
            }
        }
        None
    };
    Ok(Box::new(iter::from_fn(next)))
}
