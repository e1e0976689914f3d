//! Worked solutions.

use super::pool::pool_of;
use super::{Answer, Puzzle, Question};
use crate::formula::ClauseId;
use crate::order::{Vertex, obstructions};

impl Puzzle {
    /// A right answer, and the way to it.
    pub fn solution(&self) -> (Answer, String) {
        let (formula, graph, merge) =
            (&self.analysis.formula, &self.analysis.graph, &self.analysis.merge);
        let names = |vertices: &mut dyn Iterator<Item = Vertex>| {
            vertices.map(|vertex| vertex.name(formula)).collect::<Vec<_>>().join(", ")
        };
        let (answer, way) = match &self.question {
            Question::Obstruction => {
                let found = obstructions(graph).next().expect("the question was posed for one");
                let vars = [found.x, found.y, found.z].map(Vertex::Var);
                let mut all = [vars, [found.a, found.b, found.c].map(Vertex::Clause)].concat();
                all.dedup();
                (
                    Answer::Vertices(all.clone()),
                    format!(
                        "Look for two edges that cross, beside missing ones. Take {}.",
                        names(&mut all.into_iter())
                    ),
                )
            }
            &Question::Place(clause) => {
                (Answer::Slot(Some(merge.slots()[clause.index()])), self.way_left(clause))
            }
            Question::Least => {
                let order = names(&mut merge.ordering().into_iter());
                (
                    Answer::Slots(merge.slots().to_vec()),
                    format!(
                        "Take the clauses from the last to the first, each as far right as {} added edges allow: {order}.",
                        merge.k()
                    ),
                )
            }
            Question::Cell(picture) => {
                let value =
                    picture.table.value(picture.chosen).and_then(|value| value.parse().ok());
                (Answer::Number(value), "Follow the arrows back to the table before.".into())
            }
            Question::Orders(ordering) => {
                let (vars, clauses): (Vec<Vertex>, Vec<Vertex>) =
                    ordering.iter().partition(|vertex| vertex.as_var().is_some());
                let way = format!(
                    "Keep each clause's variables together: order the variables {} and the clauses {}.",
                    names(&mut vars.iter().copied()),
                    names(&mut clauses.iter().copied())
                );
                (
                    Answer::Orders(
                        vars.iter().filter_map(|it| it.as_var()).collect(),
                        clauses.iter().filter_map(|it| it.as_clause()).collect(),
                    ),
                    way,
                )
            }
            Question::Pool(frame) => {
                let pool = pool_of(frame);
                let cost =
                    |(clause, cost)| format!("{} needs {cost}", formula.clause_label(clause));
                let costs: Vec<_> = pool.waiting().map(cost).collect();
                (
                    Answer::Clauses(pool.fitting(frame.budget).collect()),
                    format!(
                        "Count the added edges in the gap: {}. So pick {}.",
                        costs.join(", "),
                        names(&mut pool.fitting(frame.budget).map(Vertex::Clause))
                    ),
                )
            }
            Question::Fit(best) => (
                Answer::Bars(best.sketch.clone()),
                "Put the right ends in an order of the least k, and stretch each bar left to the earliest right end among its neighbours.".into(),
            ),
            Question::Repair(edges) => {
                let listed: Vec<_> = edges.iter().map(|&edge| self.edge_name(edge)).collect();
                (
                    Answer::Edges(edges.clone()),
                    format!(
                        "Take the merge whose added edges are fewest in all, and add those: {}.",
                        listed.join(", ")
                    ),
                )
            }
        };
        let reason = self.mark(&answer).unwrap_or_else(|reason| reason);
        (answer, format!("{way} {reason}"))
    }

    fn way_left(&self, clause: ClauseId) -> String {
        let (graph, slots) = (&self.analysis.graph, self.analysis.merge.slots());
        let start = slots.get(clause.number()).map_or(graph.var_count(), |&slot| slot as usize);
        let costs = graph.slot_costs(clause);
        let passed: Vec<_> = costs[slots[clause.index()] as usize..=start]
            .iter()
            .rev()
            .map(usize::to_string)
            .collect();
        format!(
            "Start as far right as the later clauses allow, and move left. The added edges on the way are {}.",
            passed.join(", then ")
        )
    }
}
