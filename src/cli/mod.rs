//! The command line: reads a file, asks the engine, prints the reply.

mod arguments;
mod figure;
mod file;
mod import;
mod ordering;
mod solving;
mod status;
mod survey;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Arguments, Cnf, Command, Generate, Link};
use clap::Parser;
use serde_json::{Value, json};
use thiserror::Error;

use crate::budget::OverBudget;
use crate::input::{Dialect, KeptRules, Notation, limits, write};
use crate::link;

const OVER_BUDGET: u8 = 3;

/// Why a command gave no answer.
#[derive(Debug, Error)]
enum Failure {
    /// Already prefixed with the file and the place.
    #[error("{0}")]
    Input(String),
    #[error("error: {0}")]
    Usage(String),
    #[error("no answer: {0}")]
    OverBudget(#[from] OverBudget),
    #[error(
        "no answer: a tidy merge of these orders has over {} positions to try",
        crate::order::MOST_PAIRS
    )]
    TooLargeToTidy,
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

/// What a command has to say, in the form that was asked for.
enum Reply {
    Json(Value),
    Text(String, u8),
}

/// Runs the `kinterval` command.
pub fn run() -> ExitCode {
    let outcome = dispatch(Arguments::parse().command).and_then(|reply| {
        let (text, code) = match reply {
            Reply::Json(value) => (format!("{value}\n"), 0),
            Reply::Text(text, code) => (text, code),
        };
        let mut output = io::stdout().lock();
        match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(code),
        }
    });
    ExitCode::from(outcome.unwrap_or_else(|failure| {
        status::tell(&failure);
        match failure {
            Failure::Input(_) | Failure::Output(_) => 1,
            Failure::Usage(_) => 2,
            Failure::OverBudget(_) | Failure::TooLargeToTidy => OVER_BUDGET,
        }
    }))
}

fn dispatch(command: Command) -> Result<Reply, Failure> {
    match command {
        Command::Merge(arguments) => ordering::merge(&arguments),
        Command::Order(arguments) => ordering::order(&arguments),
        Command::Survey(arguments) => survey::survey(&arguments),
        Command::Count(arguments) => solving::count(&arguments),
        Command::Maxsat(arguments) => solving::maxsat(&arguments),
        Command::Models(arguments) => solving::models(&arguments),
        Command::Cnf(arguments) => print_cnf(&arguments),
        Command::Export(arguments) => ordering::export(&arguments),
        Command::Figure(arguments) => figure::figure(&arguments),
        Command::Link(arguments) => make_link(&arguments),
        Command::Generate(arguments) => generate(&arguments),
    }
}

fn print_cnf(Cnf { input }: &Cnf) -> Result<Reply, Failure> {
    let read = file::read(input, Dialect::Cnf, KeptRules::Never)?.reading.formula;
    let mut formula = read.rearranged(&read.helpers_last(), &read.clause_ids().collect::<Vec<_>>());
    let (own, helpers) = (formula.user_var_count(), formula.helpers.len());
    if helpers > 0 {
        formula.comments.push(format!(
            "Variables above {own} are helpers, whose values follow from the others."
        ));
    }
    let text = write(&formula, Notation::Dimacs);
    Ok(if input.json {
        Reply::Json(json!({ "dimacs": text, "variables": own, "helpers": helpers }))
    } else {
        Reply::Text(text, 0)
    })
}

fn page_of(base: &str) -> &str {
    base.split('#').next().unwrap_or_default()
}

fn make_link(Link { input, base, lecturer }: &Link) -> Result<Reply, Failure> {
    let (mut snapshot, _) = figure::screen_of(input, KeptRules::Never)?;
    if snapshot.course.is_some() && !lecturer {
        snapshot = crate::course::for_others(snapshot);
    }
    let too_large =
        |error| Failure::Input(format!("{}:1:1: this formula {error}", input.file.display()));
    let link = format!("{}{}", page_of(base), link::encode(&snapshot).map_err(too_large)?);
    if link.len() > link::PRACTICAL_LENGTH {
        status::tell(&format_args!(
            "warning: at {} characters the link may be too long to send; share the file instead",
            link.len()
        ));
    }
    Ok(if input.json { Reply::Json(json!({ "link": link })) } else { Reply::Text(link + "\n", 0) })
}

fn generate(arguments: &Generate) -> Result<Reply, Failure> {
    let recipe = arguments.recipe();
    if recipe.literal_count() > limits::LITERALS as f64 {
        return Err(Failure::Usage(format!(
            "that would be over the limit of {} literals",
            limits::LITERALS
        )));
    }
    Ok(Reply::Text(write(&recipe.build(), Notation::Dimacs), 0))
}
