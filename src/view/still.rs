//! The main figure of any screen, worked out in one go, for the command line and for handouts.

use std::rc::Rc;

use super::derived::Derived;
use super::finding::{Finder, Finding};
use super::orders::{best_var_orders, search_orders, solver_orders};
use super::subject::{NoFigure, Subject};
use crate::budget::{Budget, Meter};
use crate::figure::{Drawing, Shared};
use crate::link::{OrderChoice, Screen, Slide, Source, View};
use crate::order::{Look, Moment, Orders};

/// Each stage of the work gets the budget.
pub fn figure_of(Slide { work, screen, .. }: &Slide, budget: Budget) -> Result<Drawing, NoFigure> {
    let meter = || Meter::new(budget);
    let source = if screen.reads_text() { work.source() } else { Source::default() };
    let parsed =
        source.parse().map_err(|error| NoFigure::Because("No formula", error.to_string()))?;
    let (written, choice) = (&parsed.analysis, screen.order_choice());
    let found = (choice == OrderChoice::Found || screen.view == View::Structure).then(|| {
        let by_vars = best_var_orders(written, meter());
        let known = std::cmp::min_by_key(&*parsed.best_clause_order, &by_vars, |it| Orders::k(it));
        search_orders(written, known, meter(), &mut drop)
    });
    let orders = match choice {
        OrderChoice::Written => None,
        OrderChoice::Clauses => Some(parsed.best_clause_order.clone()),
        OrderChoice::Variables => Some(Rc::new(best_var_orders(written, meter()))),
        OrderChoice::Solver => {
            Some(Rc::new(solver_orders(written, screen.solver_task(), meter())?))
        }
        OrderChoice::Found => found.as_ref().map(|found| found.orders.clone()),
    };
    let mut finder =
        Finder::new(written.clone(), Look { orders, is_tidy: screen.is_tidy() }.at(written));
    let (written, shown) = (Shared::from(written.clone()), Shared::from(finder.shown.clone()));
    let mut derived = Derived::default();
    derived.update(&written, &shown, work, screen);
    let screen = &at_its_step(screen.clone(), &derived);
    derived.update(&written, &shown, work, screen);
    let verdict = found.as_ref().map(|found| &found.verdict);
    let (written, shown, derived) = (&written, &shown, &derived);
    let subject = Subject {
        work,
        screen,
        written,
        shown,
        derived,
        swept: None,
        verdict,
        is_interactive: false,
    };
    let mut find = |subject: Subject| subject.need().map(|need| finder.find(&need, &meter));
    match find(subject) {
        Some(Ok(Finding::Sweep(swept))) => {
            let subject = Subject { swept: Some(&swept), ..subject };
            subject.drawing(find(subject).as_ref())
        }
        found => subject.drawing(found.as_ref()),
    }
}

/// The expansion has steps too, but one figure for them all.
fn at_its_step(mut screen: Screen, derived: &Derived) -> Screen {
    let Some(step) = screen.step.take() else { return screen };
    let place = step.saturating_sub(1);
    match screen.view {
        View::Merge if step == Screen::LAST_STEP => screen.moment = Moment::END,
        View::Merge => screen.moment = derived.trace.get().seek(&derived.frame.get(), place),
        View::Tables => screen.sweep = place,
        View::Obstructions => screen.obstruction = place,
        _ => {}
    }
    screen
}
