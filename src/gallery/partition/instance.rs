//! Numbers to be split into groups of equal sum.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use thiserror::Error;

pub const GROUPS: RangeInclusive<usize> = 2..=8;
/// These two limits keep the search for groups quick; triples are far fewer than groups of any size.
const MOST_IN_TRIPLES: usize = 24;
const MOST_IN_GROUPS: usize = 15;
const LARGEST_SUM: usize = 600;

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum Invalid {
    #[error("“{0}” is not a positive whole number.")]
    NotANumber(String),
    #[error("Type some numbers, with spaces between them.")]
    NoNumbers,
    #[error("The numbers go into triples, so there must be 3, 6, 9, … of them, not {0}.")]
    NotTriples(usize),
    #[error("The sum {sum} does not divide into {groups} equal parts, so there is no target b.")]
    Indivisible { sum: usize, groups: usize },
    #[error("{number} must be more than a quarter of the target b = {target}.")]
    TooSmall { number: usize, target: usize },
    #[error("{number} must be less than half of the target b = {target}.")]
    TooLarge { number: usize, target: usize },
    #[error("The construction needs a target b of at least 4; double every number.")]
    TinyTarget,
    #[error("The picture has room for {0} numbers with a sum of {LARGEST_SUM}.")]
    TooMuch(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub numbers: Vec<usize>,
    pub group_count: usize,
    /// The sum of each group.
    pub target: usize,
}

fn numbers(text: &str, most: usize) -> Result<Vec<usize>, Invalid> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let number = |word: &str| match word.parse::<u64>() {
        Ok(number) if number > 0 => Ok(number.min(LARGEST_SUM as u64 + 1) as usize),
        _ => Err(Invalid::NotANumber(word.chars().take(20).collect())),
    };
    let numbers: Vec<usize> = words
        .filter(|word| !word.is_empty())
        .take(most + 1)
        .map(number)
        .collect::<Result<_, _>>()?;
    match numbers.len() {
        0 => Err(Invalid::NoNumbers),
        count if count > most || numbers.iter().sum::<usize>() > LARGEST_SUM => {
            Err(Invalid::TooMuch(most))
        }
        _ => Ok(numbers),
    }
}

impl Instance {
    fn new(numbers: Vec<usize>, group_count: usize) -> Result<Self, Invalid> {
        let sum: usize = numbers.iter().sum();
        match sum % group_count {
            0 => Ok(Self { numbers, group_count, target: sum / group_count }),
            _ => Err(Invalid::Indivisible { sum, groups: group_count }),
        }
    }

    /// An instance of 3-Partition, whose bounds make every group a triple.
    pub fn in_triples(text: &str) -> Result<Self, Invalid> {
        let numbers = numbers(text, MOST_IN_TRIPLES)?;
        let count = numbers.len();
        if !count.is_multiple_of(3) {
            return Err(Invalid::NotTriples(count));
        }
        let instance = Self::new(numbers, count / 3)?;
        let target = instance.target;
        match instance.numbers.iter().find(|&&number| 4 * number <= target || 2 * number >= target)
        {
            Some(&number) if 4 * number <= target => Err(Invalid::TooSmall { number, target }),
            Some(&number) => Err(Invalid::TooLarge { number, target }),
            None if target < 4 => Err(Invalid::TinyTarget),
            None => Ok(instance),
        }
    }

    /// Without a count, there are as many groups as triples, and at least two.
    pub fn in_groups(text: &str, group_count: Option<usize>) -> Result<Self, Invalid> {
        let numbers = numbers(text, MOST_IN_GROUPS)?;
        let group_count = group_count.unwrap_or(numbers.len() / 3);
        Self::new(numbers, group_count.clamp(*GROUPS.start(), *GROUPS.end()))
    }

    pub fn sum(&self) -> usize {
        self.group_count * self.target
    }

    /// Groups of places in the input, each summing to the target.
    pub fn solve(&self) -> Option<Vec<Vec<usize>>> {
        let mut groups = Vec::new();
        self.fill(&mut groups, 0, 0, &mut HashSet::new()).then_some(groups)
    }

    /// Goes on from the numbers in `used`, one bit each, with `room` left in the last group.
    fn fill(
        &self,
        groups: &mut Vec<Vec<usize>>,
        used: u32,
        room: usize,
        failed: &mut HashSet<u32>,
    ) -> bool {
        let mut unused = (0..self.numbers.len()).filter(|place| used >> place & 1 == 0).peekable();
        let Some(&first) = unused.peek() else { return true };
        if !failed.insert(used) {
            return false;
        }
        // The first unused number has to go somewhere, so it may as well start the next group.
        if room == 0 {
            groups.push(vec![first]);
            let is_filled = (self.target.checked_sub(self.numbers[first]))
                .is_some_and(|room| self.fill(groups, used | 1 << first, room, failed));
            groups.truncate(groups.len() - usize::from(!is_filled));
            return is_filled;
        }
        let (last, mut tried) = (groups.len() - 1, Vec::new());
        for place in unused {
            let number = self.numbers[place];
            if number <= room && !tried.contains(&number) {
                tried.push(number);
                groups[last].push(place);
                if self.fill(groups, used | 1 << place, room - number, failed) {
                    return true;
                }
                groups[last].pop();
            }
        }
        false
    }
}
