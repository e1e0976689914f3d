//! Which bars of one side are drawn, and in which lanes.
//!
//! Drawn all, thousands of bars run together into a solid shape. So when they do not fit, an even
//! sample of them is packed anew, with a gap around each.

use crate::figure::lens::Lens;
use crate::order::{Bar, Lanes};

/// A thinner bar cannot be told from its neighbours.
pub const THINNEST_LANE: f32 = 4.0;
const GAP: f32 = 3.0;

pub struct Shown {
    /// Each bar's index and lane, ascending.
    pub bars: Vec<(usize, u32)>,
    pub lane_count: usize,
    /// How many bars the window has, drawn or not.
    pub in_view: usize,
}

/// A bar's ends in pixels, at least two apart.
pub fn span(lens: &Lens, bar: Bar) -> (f32, f32) {
    let inset = (lens.step() * 0.05).min(3.0);
    let right = lens.edge(bar.end as usize + 1) - inset;
    ((lens.edge(bar.start as usize) + inset).min(right - 2.0), right)
}

impl Shown {
    /// Every bar in the window, in the lane that it has in the whole picture.
    pub fn all(lanes: &Lanes, lens: &Lens) -> Self {
        let columns = lens.columns();
        let first = lanes.bars.partition_point(|bar| (bar.end as usize) < columns.start);
        let visible = (first..)
            .zip(&lanes.bars[first..])
            .filter(|(_, bar)| (bar.start as usize) < columns.end);
        let bars: Vec<_> = visible.map(|(index, bar)| (index, bar.lane)).collect();
        Self { lane_count: lanes.count, in_view: bars.len(), bars }
    }

    /// Those of the bars that the cut crosses, which need a lane each.
    pub fn crossing(&self, lanes: &Lanes, cut: usize) -> Self {
        let crossed = self.bars.iter().filter(|bar| lanes.bars[bar.0].crosses(cut));
        let bars: Vec<_> = crossed.map(|bar| bar.0).zip(0..).collect();
        Self { lane_count: bars.len(), in_view: self.in_view, bars }
    }

    /// As many of these bars as fit `lane_count` lanes, and at most `most`. Those that end in the
    /// window come first, since they are the vertices that stand there.
    pub fn repacked(&self, lanes: &Lanes, lens: &Lens, lane_count: usize, most: usize) -> Self {
        let columns = lens.columns();
        let clipped = |&(index, _): &(usize, u32)| {
            let (left, right) = span(lens, lanes.bars[index]);
            (index, left.max(lens.edge(columns.start)), right.min(lens.edge(columns.end)))
        };
        let ending =
            self.bars.partition_point(|&(index, _)| (lanes.bars[index].end as usize) < columns.end);
        let gap = if lens.step() >= 2.0 * GAP { 0.0 } else { GAP };
        let (mut lane_ends, mut bars) = (vec![f32::MIN; lane_count], Vec::new());
        for group in [&self.bars[..ending], &self.bars[ending..]]
            .into_iter()
            .filter(|group| !group.is_empty())
        {
            let probe = group.len().div_ceil(2000);
            let length: f32 = group
                .iter()
                .step_by(probe)
                .map(clipped)
                .map(|(_, left, right)| right - left + gap)
                .sum();
            // The deepest place is well above the mean.
            let depth = 1.5 * length * probe as f32 / lens.width();
            let stride =
                ((depth / lane_count as f32).round() as usize).max(group.len().div_ceil(most));
            for (index, left, right) in group.iter().step_by(stride).map(clipped) {
                if let Some(lane) = lane_ends
                    .iter()
                    .position(|&end| end + gap <= left)
                    .filter(|_| bars.len() < most)
                {
                    lane_ends[lane] = right;
                    bars.push((index, lane as u32));
                }
            }
        }
        let lane_count = lane_ends.iter().filter(|&&end| end > f32::MIN).count();
        Self { bars, lane_count, in_view: self.in_view }
    }

    pub fn lane_of(&self, index: usize) -> Option<u32> {
        Some(self.bars[self.bars.binary_search_by_key(&index, |bar| bar.0).ok()?].1)
    }
}
