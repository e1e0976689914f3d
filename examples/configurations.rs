//! Builds a small product configuration from clauses, and counts it in three ways.
//!
//!     cargo run --example configurations

use kinterval::{BigRational, Budget, Formula};

const ELECTRIC: i32 = 1;
const TOW_BAR: i32 = 2;
const LARGE_BATTERY: i32 = 3;
const STIFF_SPRINGS: i32 = 4;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rules = [
        vec![-LARGE_BATTERY, ELECTRIC],
        vec![-ELECTRIC, -TOW_BAR, LARGE_BATTERY],
        vec![-TOW_BAR, STIFF_SPRINGS],
    ];
    let percent = |share: i32| BigRational::new(share.into(), 100.into());
    let demand = [(ELECTRIC, 40), (-ELECTRIC, 60), (TOW_BAR, 15), (-TOW_BAR, 85)];
    let formula = Formula::from_clauses(4, rules)?
        .with_projection([ELECTRIC, TOW_BAR, LARGE_BATTERY])?
        .with_literal_weights(demand.map(|(literal, share)| (literal, percent(share))))?;

    let budget = Budget::default();
    println!("{} cars can be built", kinterval::count_models(&formula, budget)?);
    println!("{} of them differ to a buyer", kinterval::count_projected(&formula, budget)?);
    println!("together those weigh {}", kinterval::count_projected_weighted(&formula, budget)?);
    Ok(())
}
