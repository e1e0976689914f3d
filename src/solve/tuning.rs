//! The numbers that decide how the solver spends its effort. None of them changes an answer.
//!
//! Work is counted in the meter's units of a few nanoseconds. A number *by size* is multiplied by a
//! part's variables, clauses and literals together. They were chosen on the sets of
//! `docs/performance.md`, and `kinterval count -v` shows what they lead to.

// Levels

/// The work that one engine's turn may take at level 1. Each further level has four times as much.
pub const FIRST_ALLOWANCE: u64 = 1_000_000;
/// A sweep may be at least this wide at levels 0 and 1.
pub const NARROW: usize = 512;
/// A sweep may have so many narrow tables for each variable, whatever the level.
pub const NARROW_TABLES_BY_VARIABLE: u64 = 16;
/// Beyond those, it may have so many cells for each unit of the allowance.
pub const CELLS_BY_ALLOWANCE: u64 = 2;
/// Until this level, better orders may still rescue sweeps that have all run out of memory.
pub const LAST_HOPE_FOR_SWEEPS: u32 = 3;

// Shares of a level

/// Cores get this many allowances, or as much as the other engines have had since their last turn.
pub const CORES_ALLOWANCES: u64 = 8;
/// Cores first get this much by size, which is about what simplification takes.
pub const CORES_ADVANCE: u64 = 200;
/// A part looks wide if one breadth-first layer has over one in so many of its variables,
/// and over so many times those of its longest clause.
pub const WIDE_LAYER: usize = 5;
/// Cores then go first, with up to this much work at this much by size.
pub const CORES_LEAD: (u64, u64) = (60_000_000, 3000);
/// The searches solve most parts that come as far as them, so together they get this many allowances.
pub const SEARCH_ALLOWANCES: u64 = 6;
/// If that is more, they get this many times what the sweeps took at the same level. A sweep that is
/// the best engine then still has a third of the work.
pub const SEARCH_BY_SWEEPS: u64 = 2;
/// Their work is cut into this many slices. Each gets one, and the one nearest its end the rest.
pub const SEARCH_SLICES: u64 = 12;
/// The frontier DP knows its cost beforehand and wastes none, so it may take this many times the
/// cells that a sweep may.
pub const FRONTIER_BY_SWEEP_CELLS: u64 = 16;
/// From this level on, the frontier DP also tries other orders than the written one.
pub const FRONTIER_LAYOUT_LEVEL: u32 = 3;

// Memory

/// One of several parts gets at most this much at level 1, so that many can run side by side.
pub const FIRST_MEMORY: usize = 32 << 20;
/// It gets this many more bytes by size.
pub const MEMORY_BY_SIZE: usize = 1000;
/// It gets at most one in this many of the free bytes, until it has been short of them.
pub const SIDE_BY_SIDE: usize = 4;
/// Waiting parts keep their engines while all together take one in this many of the free bytes.
pub const KEPT_SHARE: usize = 4;

// The part as it was read

/// Recognising an interval formula gets this much work by size at level 1.
pub const RECOGNISING: u64 = 1500;
/// It gets only this much by size once that is over `RECOGNISING_PATIENCE` allowances, since on a
/// large, dense graph the search for a near-interval order is quicker.
pub const RECOGNISING_BRIEFLY: u64 = 300;
pub const RECOGNISING_PATIENCE: u64 = 60;
/// Simplification costs about this many cells by size, so a table of that size goes first.
pub const CELLS_BEFORE_SIMPLIFYING: u64 = 100;
/// The search for a near-interval order first gets this much by size, enough for a few narrow passes.
pub const NEAR_ADVANCE: u64 = 600;
/// After that it gets one in this many of each level's allowance.
pub const NEAR_SHARE: u64 = 4;
/// If so many complete passes bring no order worth sweeping, none will.
pub const NEAR_PATIENCE: usize = 3;
/// An order is worth sweeping if it adds fewer edges than the size over this.
pub const NEAR_WORTH_SWEEPING: u64 = 2;
/// With fewer than the size over this, sweeping comes before searching on.
pub const NEAR_GOOD_ENOUGH: u64 = 16;

// Rules

/// The rules in their written order get this much work and this much more by size at level 0.
pub const RULES_AS_WRITTEN: (u64, u64) = (500_000, 100);
/// At level 1 they also get this much for each literal that their counters would take.
pub const RULES_BY_COUNTERS: u64 = 1500;
/// That falls with the square of their k over this, since the rows of wide rules soon explode.
pub const RULES_NARROW_K: u64 = 10;
/// It rises again to this many times the work that their CNF has had, which is about that one's next turn.
pub const RULES_BY_CNF_WORK: u64 = 3;
/// In each heat, so many of the ways to sweep that have come furthest get one in so many of that work.
pub const RULE_HEATS: [(usize, u64); 3] = [(usize::MAX, 256), (2, 16), (1, 1)];
/// A step that repeats costs no work to tabulate, so a sweep may have so many cells for each unit.
pub const RULE_CELLS_BY_WORK: u64 = 2;

// Simplified parts

/// Recognition gets this much work and this much more by size, once.
pub const RECOGNISING_ONCE: (u64, u64) = (200_000, 100);
/// Sifting, and asking the SAT solver for the backbone, start at this level.
pub const THOROUGH_LEVEL: u32 = 2;
/// Sifting gets one in this many of the allowance.
pub const SIFTING_SHARE: u64 = 2;
/// The sifted order is the likeliest to fit, so it has the next level's cells, and this many times that
/// level's width. Its tables swell at few cuts, where a tight width would end it with cells to spare.
pub const SIFTED_WIDTH: usize = 4;
/// Where more clauses cross a cut, their number no longer tells the size of its table.
pub const MOST_CROSSING: usize = 48;
/// The backbone gets this many allowances.
pub const BACKBONE_ALLOWANCES: u64 = 2;
/// The subset construction gets an allowance, and this much more by size at level 1.
pub const PROJECTING: u64 = 200;
/// A tree decomposition this wide is not worth improving.
pub const HOPELESS_WIDTH: f64 = 60.0;
/// From each of these levels on there is another search, for which hidden variables are resolved away
/// at the price of up to so many clauses each.
pub const RESOLVING: [(u32, usize); 2] = [(3, 32), (5, 200)];

// Simplification

/// The passes run for at most so many rounds, since later ones rarely find anything.
pub const SIMPLIFYING_ROUNDS: usize = 12;
/// Eliminating a hidden variable may add so many clauses, once fewer bring nothing.
pub const GROWTHS: [usize; 2] = [0, 8];
/// Some passes are quadratic at worst, so each stops after this much work and this much more by size.
pub const PASS: (u64, u64) = (2_000_000, 100);
/// Dominated variables are looked for if at least one variable in this many only covers.
pub const COVERING_SHARE: usize = 4;

// Cores

/// A first assignment may take this much work and this much more by size.
pub const FIRST_ASSIGNMENT: (u64, u64) = (20_000, 30);
/// One try at dropping a literal from a core gets this much work, beyond that of finding a model.
pub const SHRINKING: u64 = 1_000_000;
/// Trying each literal of a larger core would take longer than it could pay.
pub const LARGEST_TO_SHRINK: usize = 500;
/// Local search gets one in this many of the work that the cores have had.
pub const LOCAL_SEARCH_SHARE: u64 = 6;
