use std::cell::RefCell;
use std::rc::Rc;

use super::*;
use crate::document::Source;
use crate::figure::Shared;
use crate::formula::Lit;
use crate::gallery::{Family, Recipe};
use crate::input::{Dialect, Notation, write};
use crate::job::{
    Counted, Export, Job, MainAnswer, MainOutput, MeasureWidth, Request, Results, Retrace,
};
use crate::order::Look;
use crate::solve::Task;

/// A job's output, as the page would have it from this worker.
fn output<J: Job>(server: &Server, job: J) -> Shared<J::Output> {
    let request = Request::from(job);
    let results = RefCell::new(Results::default());
    results.borrow_mut().want(&[&request]);
    let name = request.name().into();
    server.serve(
        Assignment {
            name,
            content: request.encode(),
            table_memory: 1 << 28,
            most_memory: usize::MAX,
        },
        &|event| {
            if let WorkerEvent::Output(bytes) = event {
                results.borrow_mut().receive(&request, &bytes);
            }
        },
    );
    results.into_inner().output_of(&request).unwrap()
}

fn counted(text: &str) -> Counted {
    Counted { source: Source::of_text(text), flipped: Vec::new() }
}

fn exported(text: &str, dialect: Dialect, fixed: &[i32]) -> String {
    let fixed = fixed.iter().copied().map(Lit::from_dimacs).collect();
    Result::clone(&output(&Server::default(), Export::Formula(counted(text), dialect, fixed)))
        .unwrap()
}

#[test]
fn a_new_text_never_gets_the_last_one_s_answers() {
    let server = Server::default();
    for (text, count, cuts) in [("a b", "3", 4), ("a\nb", "1", 5), ("a b", "3", 4)] {
        let values = output(&server, MeasureWidth(Source::of_text(text), Look::default()));
        assert_eq!(values.as_ref().unwrap().0.len(), cuts);
        let answer = output(&server, MainAnswer(Source::of_text(text)));
        assert!(matches!(&*answer, MainOutput::Count(Ok(found)) if &*found.digits == count));
    }
}

#[test]
fn a_cnf_exports_as_wcnf_with_weights_of_one() {
    assert_eq!(
        exported("A: rain -x2", Dialect::Wcnf, &[]),
        "c 1 rain\nc clause 1 A\np wcnf 2 1 2\n1 1 -2 0\n"
    );
}

#[test]
fn fixed_variables_are_exported_as_clauses_that_must_hold() {
    let remark = "c From clause 2 on, unit clauses hold the variables that were fixed.\n";
    assert_eq!(exported("x1 x2", Dialect::Cnf, &[-1]), format!("{remark}p cnf 2 2\n1 2 0\n-1 0\n"));
    assert_eq!(
        exported("x1 x2", Dialect::Wcnf, &[-1]),
        format!("{remark}p wcnf 2 2 2\n1 1 2 0\n2 -1 0\n")
    );
}

#[test]
fn the_solver_s_order_of_a_shuffled_interval_formula_is_an_interval_ordering() {
    let recipe = Recipe { width: 12, shuffled: true, ..Recipe::new(Family::Window, 200) };
    let text = write(&recipe.build(), Notation::Dimacs);
    let orders = output(&Server::default(), Retrace(counted(&text), Task::Count));
    let orders: &Rc<_> = orders.as_ref().unwrap();
    assert_eq!((orders.k(), orders.vars.len()), (0, 200));
}
