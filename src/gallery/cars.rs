//! The article's line of cars, in which no three in a row may all have a sunroof.

/// The rule needs three cars to say anything.
pub const FEWEST_CARS: usize = 3;
pub const MOST_CARS: usize = 60;

/// The numbers of the lines that keep the rule and end in no, one and two sunroofs.
pub fn table(car_count: usize) -> [u64; 3] {
    let with_another_car = |[none, one, two]: [u64; 3], _| [none + one + two, none, one];
    (0..car_count).fold([1, 0, 0], with_another_car)
}

/// The rule as a formula.
pub fn text(car_count: usize) -> String {
    format!(
        "# No three cars in a row have a sunroof.\nlet n = {car_count}\nfor i in 1..n-2: !x[i] | !x[i+1] | !x[i+2]\n"
    )
}

/// How long it takes to try every line at a billion a second, in the largest unit that it has two of.
pub fn time_to_try(car_count: usize) -> String {
    const UNITS: [(u64, &str); 5] =
        [(31_557_600, "years"), (86_400, "days"), (3600, "hours"), (60, "minutes"), (1, "seconds")];
    let seconds = (1u64 << car_count) / 1_000_000_000;
    match UNITS.into_iter().find(|&(unit, _)| seconds >= 2 * unit) {
        Some((unit, name)) => format!("{} {name}", seconds / unit),
        None => "under two seconds".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, count_models, merge, parse};

    #[test]
    fn the_table_sums_to_the_count_of_an_interval_formula() {
        for car_count in FEWEST_CARS..=MOST_CARS {
            let formula = parse(&text(car_count)).unwrap().formula;
            let total: u64 = table(car_count).iter().sum();
            assert_eq!(count_models(&formula, Budget::default()).unwrap(), total.into());
            assert_eq!(merge(&formula).k(), 0);
        }
    }

    #[test]
    fn each_row_counts_the_lines_with_its_ending() {
        let mut rows = [0; 3];
        for line in (0u32..1 << 9).filter(|line| line & line >> 1 & line >> 2 == 0) {
            rows[line.trailing_ones() as usize] += 1;
        }
        assert_eq!(table(9), rows);
    }
}
