//! The commands and their flags.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::import::AsGraph;
use crate::budget::Budget;
use crate::export::GraphFile;
use crate::formula::ClauseId;
use crate::gallery::{Family, Recipe};
use crate::input::{KeptRules, limits};
use crate::order::search::Keep;
use crate::solve::Forced;

const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";
const EXAMPLES: &str = "\
Examples:
  kinterval merge formula.cnf                 the least k for the orders as written
  kinterval count formula.cnf.xz --json       the exact number of models
  kinterval maxsat problem.wcnf --timeout 60  an assignment of least cost
  kinterval order formula.cnf --keep clauses  the least k for this clause order
  kinterval survey corpus/*.cnf > k.csv       k and the ps-width of every file
  nauty-geng -cb 8 | kinterval survey --as graph6 -
  echo '(a | !b) & (b | c)' | kinterval count -
  echo 'rain -> wet' | kinterval cnf -
  kinterval figure formula.cnf --view intervals -o intervals.tex
  kinterval generate interval 1000 --width 30 --k 2 | kinterval count -

Exit codes: 0 done, 1 bad input, 2 bad usage, 3 over budget or interrupted.
Without --json, maxsat exits with 30 (optimum found) or 20 (unsatisfiable).";

/// Exact #SAT and MaxSAT for formulas with a linear structure.
#[derive(Parser)]
#[command(name = "kinterval", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Merge the variable order and the clause order with the least k
    Merge(Merge),
    /// Count the models, weighted and projected as the file asks
    Count(Count),
    /// Find an assignment that falsifies the least weight; if stopped, the best one so far
    Maxsat(Maxsat),
    /// Give each variable's share of the models, and random models
    Models(Models),
    /// Search for the two orders whose merge has the least k
    Order(Order),
    /// Give k as written, with the best clause order and as found, and the ps-width, for many files or graphs, as CSV
    Survey(Survey),
    /// Print the formula as DIMACS, converted to CNF if it is not one
    Cnf(Cnf),
    /// Print the incidence graph as an edge list or graph6, or its intervals as CSV
    Export(Export),
    /// Draw any view of a formula, a course or a link, as SVG or TikZ
    Figure(Figure),
    /// Make a link that opens a formula or a course in the visualizer
    Link(Link),
    /// Write a random formula with a linear structure
    Generate(Generate),
}

#[derive(Args)]
pub struct Input {
    /// DIMACS CNF, WCNF or plain notation, perhaps as .gz or .xz; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub graph: AsGraph,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args, Clone, Copy)]
pub struct Vertices {
    /// Take the graph with one vertex for each rule and no helpers, in place of that of the CNF
    #[arg(long)]
    rules: bool,
}

impl Vertices {
    pub fn kept_rules(self) -> KeptRules {
        if self.rules { KeptRules::Always } else { KeptRules::Never }
    }
}

#[derive(Args)]
pub struct Merge {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub vertices: Vertices,
    /// Among the merges of least k, take one with the fewest added edges in all
    #[arg(long)]
    pub tidy: bool,
}

#[derive(Args)]
pub struct Solving {
    #[command(flatten)]
    pub input: Input,
    /// Give up after this long, counted from the start
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    pub timeout: Duration,
    /// Give up when tables, caches, SAT solvers and samples would take more than this
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    pub memory: usize,
    /// Also report the seconds spent solving, without reading the file
    #[arg(long)]
    pub timing: bool,
    /// Use this method alone, in place of the race between them all
    #[arg(long)]
    pub method: Option<Forced>,
    /// How many independent parts to solve at once; by default, one for each core
    #[arg(long, value_name = "N", value_parser = jobs)]
    pub jobs: Option<NonZeroUsize>,
    /// Log each try of each method, with its work and its outcome
    #[arg(long, short)]
    pub verbose: bool,
}

#[derive(Args)]
pub struct Maxsat {
    #[command(flatten)]
    pub solving: Solving,
    /// If stopped, exit as the MaxSAT Evaluation asks: 10 with an assignment, and 0 without
    #[arg(long)]
    pub evaluation_exit_codes: bool,
}

impl Solving {
    /// What is left after reading the file took `spent`.
    pub fn budget(&self, spent: Duration) -> Budget {
        Budget::default()
            .with_time(self.timeout.saturating_sub(spent))
            .with_memory(self.memory.saturating_mul(1 << 20))
    }
}

#[derive(Args)]
pub struct Fixing {
    /// Only the models in which these literals hold, such as --fix=3,-5
    #[arg(long, value_name = "LITERALS", value_delimiter = ',', allow_hyphen_values = true)]
    pub fix: Vec<i32>,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub solving: Solving,
    /// Ignore literal weights and projection
    #[arg(long)]
    pub plain: bool,
    /// Use the literal weights, and ignore projection
    #[arg(long, conflicts_with = "plain")]
    pub weighted: bool,
    #[command(flatten)]
    pub fixing: Fixing,
}

#[derive(Args)]
pub struct Models {
    #[command(flatten)]
    pub solving: Solving,
    /// How many random models to draw
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub samples: usize,
    /// The same seed gives the same models
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// Weigh each model by its literals' weights, instead of treating all alike
    #[arg(long)]
    pub weighted: bool,
    #[command(flatten)]
    pub fixing: Fixing,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kept {
    Variables,
    Clauses,
}

#[derive(Args)]
pub struct Order {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub vertices: Vertices,
    /// Leave this order as it is written, and prove the least k for it
    #[arg(long)]
    keep: Option<Kept>,
    /// With --keep variables: pairs of clause numbers, each of which must stay in its order
    #[arg(long, value_name = "3:5,4:7", value_delimiter = ',', value_parser = precedence)]
    pub before: Vec<(ClauseId, ClauseId)>,
    /// Stop after this long with the best orders so far
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
}

impl Order {
    pub fn keep(&self) -> Keep {
        match self.keep {
            None => Keep::Neither,
            Some(Kept::Variables) => Keep::Variables,
            Some(Kept::Clauses) => Keep::Clauses,
        }
    }
}

#[derive(Args)]
pub struct Survey {
    /// DIMACS CNF, WCNF or plain notation, perhaps as .gz or .xz; - for standard input
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub vertices: Vertices,
    #[command(flatten)]
    pub graph: AsGraph,
    /// Print one JSON object, with the rows under "files"
    #[arg(long)]
    pub json: bool,
    /// For each file: three quarters to read it and search for orders, the rest for the ps-width
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// For each file's search and sets
    #[arg(long, value_name = "MIB", default_value_t = 512)]
    memory: usize,
    /// How many files to examine at once; by default, one for each core
    #[arg(long, value_name = "N", value_parser = jobs)]
    pub jobs: Option<NonZeroUsize>,
}

impl Survey {
    /// What is left of this share of a file's time.
    pub fn budget(&self, share: f64, opened_at: Instant) -> Budget {
        Budget::default()
            .with_time(self.timeout.mul_f64(share).saturating_sub(opened_at.elapsed()))
            .with_memory(self.memory.saturating_mul(1 << 20))
    }
}

#[derive(Args)]
pub struct Cnf {
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub vertices: Vertices,
    /// What to print
    #[arg(long, value_name = "FORM")]
    pub to: GraphFile,
    /// Search this long for the orders with the least k, and take those in place of the written ones
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub search: Option<Duration>,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub input: Input,
    /// Where the visualizer is served
    #[arg(long, value_name = "URL", default_value = LOCAL_PAGE)]
    pub base: String,
    /// Keep a course's notes, editing and marks, which the students' link leaves out
    #[arg(long)]
    pub lecturer: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Svg,
    Tikz,
}

#[derive(Args)]
pub struct Figure {
    /// A formula, a course or a saved-work file; - for standard input; or a link
    pub source: String,
    #[command(flatten)]
    pub vertices: Vertices,
    #[command(flatten)]
    pub graph: AsGraph,
    /// structure, merge, intervals, obstructions, matrix, hand, tables, models, cars, ordering, cut, expansion, partition, csp, atlas or exercise
    #[arg(long)]
    pub view: Option<String>,
    /// Of a course, from 1
    #[arg(long, value_name = "N")]
    pub slide: Option<usize>,
    /// Any setting of a slide, such as sweep=5, tidy=yes or orders=found
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// By default SVG, or TikZ for an output named .tex
    #[arg(long)]
    pub format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// In the dark colours
    #[arg(long)]
    pub dark: bool,
    /// The least width in pixels; a figure grows until its names can be read
    #[arg(long, default_value_t = 720, value_parser = clap::value_parser!(u16).range(200..=6000))]
    pub width: u16,
    /// The least height in pixels
    #[arg(long, default_value_t = 320, value_parser = clap::value_parser!(u16).range(100..=6000))]
    pub height: u16,
    /// Where the visualizer is served, which the figure links to
    #[arg(long, value_name = "URL", default_value = LOCAL_PAGE)]
    pub base: String,
    /// Give up on a table or on shares after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
}

#[derive(Args)]
pub struct Generate {
    family: Family,
    /// The number of variables
    #[arg(value_parser = clap::value_parser!(u32).range(..=limits::VARIABLES as i64))]
    size: u32,
    /// About how many variables a clause has
    #[arg(long, default_value_t = 8, value_parser = clap::value_parser!(u32).range(1..))]
    width: u32,
    /// Drop up to this many literals from each clause
    #[arg(long, default_value_t = 0)]
    k: usize,
    /// The same seed gives the same formula
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Hide the structure by shuffling both orders
    #[arg(long)]
    shuffle: bool,
    /// Write a WCNF with weights up to this, and a unit clause for each variable
    #[arg(long, value_name = "MAX", value_parser = clap::value_parser!(u32).range(1..))]
    weights: Option<u32>,
}

impl Generate {
    pub fn recipe(&self) -> Recipe {
        let &Self { family, size, width, k, seed, shuffle, weights } = self;
        Recipe {
            family,
            size: size as usize,
            width: width as usize,
            k,
            seed,
            shuffled: shuffle,
            heaviest: weights.map(u64::from),
        }
    }
}

/// The number that was asked for, or else one for each core.
pub fn job_count(asked: Option<NonZeroUsize>) -> usize {
    asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

fn jobs(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number from 1 on")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn precedence(text: &str) -> Result<(ClauseId, ClauseId), &'static str> {
    let clause = |number: &str| {
        let number: NonZeroU32 = number.trim().parse().ok()?;
        Some(ClauseId::from_index(number.get() as usize - 1))
    };
    let pair = text.split_once(':').and_then(|(first, second)| clause(first).zip(clause(second)));
    pair.ok_or("expected two clause numbers from 1, such as 3:5 for clause 3 before clause 5")
}
