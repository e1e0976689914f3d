//! The flags that say how a table is read, and the advice that names them.

use clap::builder::BoolishValueParser;
use clap::{Args, ValueEnum};

use crate::input::{Choices, ColumnSet, Diagnostic, Doubt, GraphForm, Options};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    /// Clauses or rules, however much they look like a table
    Formula,
    /// One edge a line, also as CSV or as NetworkX prints them
    Edges,
    /// Rows of 0 and 1, or of counts or marks under headings
    Matrix,
    /// Adjacency lists: a name, and then its neighbours
    #[value(alias = "adjacency")]
    Lists,
    /// As nauty writes it
    Graph6,
}

impl Form {
    fn graph(self) -> Option<GraphForm> {
        match self {
            Self::Formula => None,
            Self::Edges => Some(GraphForm::Edges),
            Self::Matrix => Some(GraphForm::Matrix),
            Self::Lists => Some(GraphForm::Lists),
            Self::Graph6 => Some(GraphForm::Graph6),
        }
    }
}

#[derive(Args, Clone, Copy)]
pub struct AsGraph {
    /// Read the text in this form; a file that announces its own, or ends in .g6 or .edges, needs no flag
    #[arg(long = "as", value_name = "FORM")]
    form: Option<Form>,
    /// Exchange a graph's clauses and variables
    #[arg(long)]
    pub swap_sides: bool,
    /// Read the first names and the others as two sets, each numbered by itself
    #[arg(long)]
    separate_sides: bool,
    /// Leave these columns of a table out, as in 1,4
    #[arg(long, value_name = "NUMBERS", value_parser = column_numbers)]
    skip_columns: Option<ColumnSet>,
    /// Whether a 0 in an edge list's column of numbers means that the row is no edge
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    zero_is_no_edge: Option<bool>,
    /// Whether the first row of a table is headings or sizes, and no data
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    headings: Option<bool>,
    /// Whether a symmetric matrix is the adjacency matrix of a whole graph
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    whole_graph: Option<bool>,
}

fn column_numbers(list: &str) -> Result<ColumnSet, String> {
    let number =
        |word: &str| word.trim().parse().ok().filter(|it| (1..=ColumnSet::END).contains(it));
    let numbers: Option<Vec<usize>> = list.split(',').map(number).collect();
    let advice = || format!("give numbers from 1 to {}, with commas between them", ColumnSet::END);
    numbers.map(|numbers| ColumnSet::of_numbers(&numbers)).ok_or_else(advice)
}

impl AsGraph {
    pub fn form_of(self, file_name: &str) -> Option<GraphForm> {
        self.form.map_or(GraphForm::from_file_name(file_name), Form::graph)
    }

    pub fn options(self, file_name: &str) -> Options {
        let choices = [
            (Doubt::Graph, (self.form == Some(Form::Formula)).then_some(false)),
            (Doubt::SeparateColumns, self.separate_sides.then_some(true)),
            (Doubt::ZeroIsNoEdge, self.zero_is_no_edge),
            (Doubt::ColumnHeadings, self.headings),
            (Doubt::Adjacency, self.whole_graph),
        ];
        let mut options = Options {
            graph: self.form_of(file_name),
            swaps_sides: self.swap_sides,
            skipped_columns: self.skip_columns.unwrap_or_default(),
            ..Options::default()
        };
        options
            .choices
            .extend(choices.into_iter().filter_map(|(doubt, is_so)| Some((doubt, is_so?))));
        options
    }

    /// A flag that asks for a reading which this table does not have.
    pub fn idle_flag(self, readings: &Choices) -> Option<&'static str> {
        let flags = [
            (self.zero_is_no_edge == Some(true), Doubt::ZeroIsNoEdge, "--zero-is-no-edge"),
            (self.headings == Some(true), Doubt::ColumnHeadings, "--headings"),
            (self.whole_graph == Some(true), Doubt::Adjacency, "--whole-graph"),
        ];
        let idle = flags
            .into_iter()
            .find(|(is_given, doubt, _)| *is_given && !readings.contains_key(doubt));
        idle.map(|(.., flag)| flag)
    }

    /// A flag that was given and has a meaning only for graphs.
    pub fn graph_flag(self) -> Option<&'static str> {
        let flags = [
            (self.swap_sides, "--swap-sides"),
            (self.separate_sides, "--separate-sides"),
            (self.skip_columns.is_some(), "--skip-columns"),
            (self.zero_is_no_edge.is_some(), "--zero-is-no-edge"),
            (self.headings.is_some(), "--headings"),
            (self.whole_graph.is_some(), "--whole-graph"),
        ];
        flags.into_iter().find_map(|(is_given, flag)| is_given.then_some(flag))
    }
}

/// The end of a message, with the flag for each other reading that it offers.
pub fn advice(diagnostic: &Diagnostic) -> String {
    let form = Form::value_variants()
        .iter()
        .find(|it| it.graph().is_some() && it.graph() == diagnostic.as_graph);
    let as_graph = form
        .and_then(Form::to_possible_value)
        .map(|flag| format!("; `--as {}` reads it as a graph", flag.get_name()));
    let other = diagnostic.other_reading.and_then(|(doubt, is_so)| {
        let answer = if is_so { "yes" } else { "no" };
        let flag = match doubt {
            Doubt::SeparateColumns if is_so => "--separate-sides".into(),
            Doubt::ZeroIsNoEdge => format!("--zero-is-no-edge {answer}"),
            Doubt::ColumnHeadings => format!("--headings {answer}"),
            Doubt::Adjacency => format!("--whole-graph {answer}"),
            _ => return None,
        };
        Some(format!("; `{flag}` reads {}", doubt.reading(is_so)))
    });
    as_graph.into_iter().chain(other).collect()
}
