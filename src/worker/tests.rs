use super::*;
use crate::formula::Lit;
use crate::gallery::{Family, Recipe};
use crate::input::{Dialect, Notation, write};
use crate::link::Source;
use crate::order::Look;
use crate::solve::Task;
use crate::view::{Finding, Need};

fn replies(server: &mut Server, text: &str, job: Job) -> Vec<Reply> {
    let mut replies = Vec::new();
    let request = Request::About(Source { text: text.into(), ..Source::default() }, job);
    server.serve(request, &mut |reply| replies.push(reply));
    replies.into_iter().filter(|reply| !matches!(reply, Reply::Progress(_))).collect()
}

fn exported(text: &str, dialect: Dialect, fixed: &[i32]) -> String {
    let job = Job::Export(Export::Formula(
        dialect,
        fixed.iter().copied().map(Lit::from_dimacs).collect(),
    ));
    let [Reply::Text(Ok(text))] = &replies(&mut Server::default(), text, job)[..] else {
        panic!("no text")
    };
    text.to_string()
}

#[test]
fn a_new_text_never_gets_the_last_one_s_answers() {
    let mut server = Server::default();
    for (text, expected) in [("a b", "3"), ("a\nb", "1"), ("a b", "3")] {
        let mut find = |need| match &replies(&mut server, text, Job::Find(Look::default(), need))[..]
        {
            [Reply::Finding(Ok(finding))] => finding.clone(),
            other => panic!("{other:?}"),
        };
        let Finding::Sweep(swept) = find(Need::Sweep { task: Task::Count, prefers_solver: false })
        else {
            panic!("no sweep")
        };
        let Finding::Cut(picture) = find(Need::Cut { swept, step: 99, cell: None }) else {
            panic!("no picture")
        };
        assert_eq!(picture.table.values, [[expected]]);
        let [Reply::Count(Ok(count))] = &replies(&mut server, text, Job::MainAnswer)[..] else {
            panic!("no count")
        };
        assert_eq!(&*count.digits, expected);
        let others = replies(&mut server, text, Job::OtherAnswers);
        assert!(matches!(others[..], [Reply::Cost(Ok(_))]));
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
    let [Reply::Orders(Ok(orders))] =
        &replies(&mut Server::default(), &text, Job::SolverOrders(Task::Count))[..]
    else {
        panic!("no orders")
    };
    assert_eq!((orders.k(), orders.vars.len()), (0, 200));
}
