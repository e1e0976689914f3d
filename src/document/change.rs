//! The document, and the changes of it that undo takes back.

use std::rc::Rc;

use super::annotations::{Annotations, Focus, HandMerge};
use super::edit::Edit;
use super::orders::Permutation;
use super::source::{Parsed, Source};
use crate::formula::{ClauseId, Lit, Var};
use crate::input::{
    Choices, Dialect, Doubt, Fix, GraphForm, KeptRules, VarOrder, first_numbering_line,
    may_have_rules,
};
use crate::order::{Orders, Span, Vertex};
use crate::sorting::sort;

/// A text, with all that belongs to it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Document {
    pub source: Source,
    /// The name of the file that was opened.
    pub name: Option<String>,
    pub annotations: Annotations,
    pub focus: Focus,
    pub partition: PartitionInput,
}

/// What was typed for the reduction from 3-Partition.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PartitionInput {
    pub numbers: Option<String>,
    /// The number of groups that the repaired reduction asks for.
    pub groups: Option<usize>,
}

/// A change of a document. Its vertices are those of the formula as it is written.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    test,
    derive(strum::EnumDiscriminants),
    strum_discriminants(name(ChangeKind), derive(strum::EnumIter))
)]
pub(crate) enum Change {
    /// The text after some typing in it.
    Text(Rc<str>),
    /// Mends the text as one of its warnings or its error offers.
    Mend(Fix),
    Dialect(Dialect),
    Reading(Doubt, bool),
    /// Reads the text as a graph, or with `None` as a formula.
    Graph(Option<GraphForm>),
    SwapSides,
    /// Leaves a table's column out of the graph, or takes it in again.
    SkipColumn(usize),
    /// Pictures the text's rules, or with `false` their CNF.
    KeepRules(bool),
    Partition(PartitionInput),
    VarOrder(VarOrder),
    Edit(Edit),
    /// An edit that is made by drawing, with the bars and the erased literals after it.
    Draw(Edit, Vec<Option<Span>>, Vec<(ClauseId, Lit)>),
    Bars(Vec<Option<Span>>),
    Repair(ClauseId, Var),
    ClearRepairs,
    Hand(Option<HandMerge>),
    /// Takes a variable from free to true to false and back.
    Fix(Var),
    FreeAll,
    /// Hides those of the variables that are shown, and shows the others.
    Flip(Vec<Var>),
}

impl Change {
    /// The edit by which the change rewrites the text, if it does.
    pub fn edit(&self) -> Option<&Edit> {
        if let Self::Edit(edit) | Self::Draw(edit, ..) = self { Some(edit) } else { None }
    }
}

impl Document {
    /// A document with nothing but this text.
    pub fn of_text(text: &str) -> Self {
        Self { source: Source::of_text(text), ..Self::default() }
    }

    /// Whether the two hold the same work, wherever their focus is.
    pub fn has_same_work(&self, other: &Self) -> bool {
        self.source == other.source
            && self.name == other.name
            && self.annotations == other.annotations
            && self.partition == other.partition
    }

    /// What downloads are named after: the opened file's name without its endings.
    pub fn file_stem(&self) -> &str {
        let mut stem = self.name.as_deref().unwrap_or("formula");
        for ending in [".gz", ".xz", ".cnf", ".wcnf", ".dimacs", ".txt", ".g6", ".csv", ".edges"] {
            stem = stem.strip_suffix(ending).filter(|rest| !rest.is_empty()).unwrap_or(stem);
        }
        stem
    }

    /// The document with a source whose vertices may be any others, so that nothing points into it.
    fn with_source(&self, source: Source) -> Self {
        if source == self.source {
            return self.clone();
        }
        let name = self.name.clone();
        Self { source, name, partition: self.partition.clone(), ..Self::default() }
    }

    fn with_text(&self, text: Rc<str>) -> Self {
        // Original numbers that were pasted in are not those of the opened file.
        let is_renumbered = self.source.is_renumbered
            && first_numbering_line(&text) == first_numbering_line(&self.source.text);
        let source = Source { text, is_renumbered, ..self.source.clone() };
        // A text whose rules are on screen as their CNF stays so.
        self.with_source(if may_have_rules(&self.source.text) {
            source
        } else {
            source.preferring_rules()
        })
    }

    fn annotated(&self, change: impl FnOnce(&mut Annotations)) -> Self {
        let mut changed = self.clone();
        change(&mut changed.annotations);
        changed
    }

    /// The document after a change, or `None` if the change does not apply to it.
    ///
    /// `parsed` is the reading of this very text. Without one, only the text and the way to read it
    /// can change. A change with an edit goes through [`Self::edited`] instead.
    pub fn changed(&self, change: Change, parsed: Option<&Parsed>) -> Option<Self> {
        let source = self.source.clone();
        let formula = parsed.map(|parsed| &parsed.analysis.formula);
        Some(match change {
            Change::Text(text) => self.with_text(text),
            Change::Mend(fix) => self.with_text(fix.apply(&source.text)?.into()),
            Change::Dialect(dialect) => {
                self.with_source(Source { dialect: Some(dialect), ..source })
            }
            Change::Reading(doubt, is_so) => {
                let mut choices = source.choices.clone();
                choices.insert(doubt, is_so);
                self.with_source(Source { choices, ..source })
            }
            Change::Graph(graph) => {
                let swaps_sides = source.swaps_sides && graph.is_some();
                let mut choices = source.choices.clone();
                choices.remove(&Doubt::Graph);
                choices.extend(graph.is_none().then_some((Doubt::Graph, false)));
                self.with_source(Source { graph, swaps_sides, choices, var_order: None, ..source })
            }
            Change::SwapSides => {
                self.with_source(Source { swaps_sides: !source.swaps_sides, ..source })
            }
            Change::SkipColumn(column) => {
                let skipped_columns = source.skipped_columns.toggled(column);
                self.with_source(Source { skipped_columns, ..source })
            }
            Change::KeepRules(is_so) => {
                let kept_rules = if is_so { KeptRules::Counting } else { KeptRules::Never };
                self.with_source(Source { kept_rules, ..source })
            }
            Change::Partition(partition) => Self { partition, ..self.clone() },
            Change::VarOrder(order) => {
                let var_order = (order != parsed?.own_order).then_some(order);
                self.with_source(Source { var_order, ..source })
            }
            Change::Edit(_) | Change::Draw(..) => return None,
            _ if parsed.is_none() => return None,
            Change::Bars(bars) => self.annotated(|own| own.bars = bars),
            Change::Repair(clause, var) => self.annotated(|own| {
                let has_room = own.repairs.len() < Annotations::MOST_REPAIRS;
                if has_room && !own.repairs.contains(&(clause, var)) {
                    own.repairs.push((clause, var));
                    own.shares_repairs = true;
                }
            }),
            Change::ClearRepairs => self.annotated(|own| {
                own.repairs.clear();
                own.shares_repairs = false;
            }),
            Change::Hand(hand) => self.annotated(|own| own.hand = hand),
            Change::Fix(var) if formula?.is_helper(var) => return None,
            Change::Fix(var) => self.annotated(|own| own.cycle_fixed(var)),
            Change::FreeAll => self.annotated(|own| own.fixed.clear()),
            Change::Flip(vars) => {
                let formula = formula?;
                self.annotated(|own| own.flip(&vars, formula))
            }
        })
    }

    /// The document after a change with an edit, which has made `text` of the formula in `parsed`.
    ///
    /// What points at a vertex follows it. So do the `orders` on screen, which are then kept: if they
    /// were found anew, the rows would move away under the pointer.
    pub fn edited(
        &self,
        change: Change,
        text: Rc<str>,
        parsed: &Parsed,
        orders: Option<&Orders>,
    ) -> Option<Self> {
        let edit = change.edit()?;
        let formula = &parsed.analysis.formula;
        let before = self.annotations.within(formula);
        let mut annotations = Annotations {
            fixed: before.fixed.iter().filter_map(|&it| edit.follow_literal(it)).collect(),
            flipped: before.flipped.iter().filter_map(|&var| edit.follow_var(var)).collect(),
            ..Annotations::default()
        };
        sort(&mut annotations.flipped);
        let focus = self.focus.within(formula);
        let follow = |vertex: &Vertex| edit.follow(*vertex);
        let focus = Focus {
            selected: focus.selected.as_ref().and_then(follow),
            aside: focus.aside.iter().filter_map(follow).collect(),
            kept_orders: orders
                .and_then(|orders| edit.follow_orders(Permutation::of(orders)))
                .map(Rc::new),
            ..Focus::default()
        };
        let source = Source {
            is_renumbered: first_numbering_line(&text).is_some(),
            text,
            dialect: None,
            choices: Choices::new(),
            graph: edit.keeps_graph(parsed).then_some(GraphForm::Edges),
            swaps_sides: false,
            skipped_columns: Default::default(),
            kept_rules: KeptRules::Never,
            var_order: None,
        };
        if let Change::Draw(_, bars, erased) = change {
            annotations.bars = bars;
            annotations.erased = erased;
        }
        Some(Self { source, annotations, focus, ..self.clone() })
    }
}
