//! Which part of a row or a grid of items is on show, and how large.

use std::ops::Range;

use super::geometry::{Area, ORIGIN, Point, at};
use crate::figure::camera::Camera;

/// A camera's corner is counted in this fraction of an item.
const GRAIN: f64 = 64.0;
const LEVELS_PER_DOUBLING: f64 = 8.0;

/// What a figure would like to show when the user has not zoomed.
#[derive(Clone, Copy)]
pub struct Framing {
    pub area: Area,
    pub columns: usize,
    /// 0 for a single row, which is not scrolled.
    pub rows: usize,
    /// The narrowest column that can be read, and the widest that looks right.
    pub steps: (f32, f32),
    /// Rows are as high as columns are wide, up to this.
    pub tallest_row: f32,
    /// The column and row to keep in view. Without one, everything is shown, however small.
    pub focus: Option<(usize, usize)>,
}

impl Framing {
    pub fn row(area: Area, columns: usize, steps: (f32, f32), focus: Option<usize>) -> Self {
        Self {
            area,
            columns,
            rows: 0,
            steps,
            tallest_row: 0.0,
            focus: focus.map(|column| (column, 0)),
        }
    }

    /// The window follows the focus in jumps of a quarter of its width, so that most steps move only
    /// what they change.
    pub fn in_jumps(self) -> Self {
        let jump = ((self.area.width / self.steps.0 / 4.0) as usize).max(1);
        let focus = self.focus.map(|(column, row)| (column / jump * jump + jump / 2, row));
        Self { focus, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Axis {
    start: f32,
    length: f32,
    count: usize,
    step: f64,
    /// The item at `start`; negative when the items are centred in more room than they need.
    first: f64,
}

impl Axis {
    fn new(start: f32, length: f32, count: usize, step: f64, first: f64) -> Self {
        let spare = count as f64 - f64::from(length) / step;
        Self {
            start,
            length,
            count,
            step,
            first: if spare <= 0.0 { spare / 2.0 } else { first.clamp(0.0, spare) },
        }
    }

    fn shown(&self) -> f64 {
        f64::from(self.length) / self.step
    }

    /// Far-off places are pulled in, to keep within what TeX can measure.
    fn pixel(&self, item: f64) -> f32 {
        self.start + (((item - self.first) * self.step) as f32).clamp(-2000.0, self.length + 2000.0)
    }

    fn item(&self, pixel: f32) -> f64 {
        self.first + f64::from(pixel - self.start) / self.step
    }

    fn visible(&self) -> Range<usize> {
        self.first as usize..self.count.min((self.first + self.shown()).ceil() as usize)
    }

    /// The thumb of a scroll bar along this axis, unless everything is on show.
    fn thumb(&self) -> Option<(f32, f32)> {
        let fraction = self.shown() / self.count as f64;
        let length = (self.length * fraction as f32).max(8.0);
        let travelled = self.first / (self.count as f64 - self.shown());
        (fraction < 0.999)
            .then_some((self.start + (self.length - length) * travelled as f32, length))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    across: Axis,
    down: Axis,
    /// The column width at which everything fits, and the widest allowed.
    range: (f64, f64),
    /// The column width that the camera asks for.
    zoom: f64,
    least_steps: (f64, f64),
    legible: f64,
    tallest_row: f64,
    is_needed: bool,
}

impl Lens {
    pub fn new(framing: Framing, camera: Option<Camera>) -> Self {
        let Framing { area, columns, rows, steps: (legible, widest), .. } = framing;
        let (width, height) = (area.width.max(1.0), area.height.max(1.0));
        let fitting_row = if rows == 0 { f32::MAX } else { height / rows as f32 };
        let by_height =
            if fitting_row >= framing.tallest_row.min(legible) { f32::MAX } else { fitting_row };
        let fitting = (width / columns.max(1) as f32).min(by_height).min(widest);
        let is_needed = fitting < legible;
        let range = (f64::from(fitting), f64::from(widest));
        let camera = camera.filter(|_| is_needed);
        let step = match (camera, framing.focus) {
            (Some(camera), _) => {
                (f64::from(camera.level) / LEVELS_PER_DOUBLING).exp2().clamp(range.0, range.1)
            }
            (None, Some(_)) if is_needed => f64::from(legible),
            (None, _) => range.0,
        };
        let tallest_row = f64::from(
            framing
                .tallest_row
                .min(if is_needed && by_height < f32::MAX { f32::MAX } else { fitting_row })
                .max(1.0),
        );
        let stretched = |length: f32, count: usize| match is_needed && rows > 0 {
            true => f64::from((length / count.max(1) as f32).min(legible)),
            false => 0.0,
        };
        let (zoom, least_steps) = (step, (stretched(width, columns), stretched(height, rows)));
        let (step, row_step) = steps_at(zoom, least_steps, tallest_row);
        let corner = match (camera, framing.focus.unwrap_or_default()) {
            (Some(camera), _) => (f64::from(camera.x) / GRAIN, f64::from(camera.y) / GRAIN),
            (None, (column, row)) => (
                column as f64 + 0.5 - f64::from(width) / step / 2.0,
                (row as f64 + 0.5 - f64::from(height) / row_step / 2.0).round(),
            ),
        };
        let across = Axis::new(area.left, width, columns, step, corner.0);
        Self {
            across,
            down: Axis::new(area.top, height, rows, row_step, corner.1),
            range,
            zoom,
            least_steps,
            legible: f64::from(legible),
            tallest_row,
            is_needed,
        }
    }

    pub fn is_needed(&self) -> bool {
        self.is_needed
    }

    pub fn middle(&self) -> Point {
        at(self.across.start + self.across.length / 2.0, self.down.start + self.down.length / 2.0)
    }

    pub fn is_grid(&self) -> bool {
        self.down.count > 0
    }

    pub fn step(&self) -> f32 {
        self.across.step as f32
    }

    pub fn row_step(&self) -> f32 {
        self.down.step as f32
    }

    pub fn width(&self) -> f32 {
        self.across.length
    }

    /// The middle of a column.
    pub fn x(&self, column: usize) -> f32 {
        self.across.pixel(column as f64 + 0.5)
    }

    pub fn y(&self, row: usize) -> f32 {
        self.down.pixel(row as f64 + 0.5)
    }

    /// The left side of a column.
    pub fn edge(&self, column: usize) -> f32 {
        self.across.pixel(column as f64)
    }

    pub fn row_edge(&self, row: usize) -> f32 {
        self.down.pixel(row as f64)
    }

    pub fn columns(&self) -> Range<usize> {
        self.across.visible()
    }

    pub fn rows(&self) -> Range<usize> {
        self.down.visible()
    }

    /// The visible columns in runs at least `width` pixels wide.
    pub fn buckets(&self, width: f32) -> impl Iterator<Item = Range<usize>> + Clone + use<> {
        let (columns, size) = (self.columns(), ((width / self.step()).ceil() as usize).max(1));
        (columns.start / size * size..columns.end)
            .step_by(size)
            .map(move |start| start..columns.end.min(start + size))
    }

    /// Zooms by whole levels about `anchor`, and then pans by `shift` pixels.
    pub fn moved(&self, levels: i32, anchor: Point, shift: Point) -> Camera {
        let level_of = |step: f64| step.log2() * LEVELS_PER_DOUBLING;
        let (lowest, highest) =
            (level_of(self.range.0).floor() as i32, level_of(self.range.1).ceil() as i32);
        let level =
            (level_of(self.zoom).round() as i32).saturating_add(levels).clamp(lowest, highest);
        let zoom =
            (f64::from(level) / LEVELS_PER_DOUBLING).exp2().clamp(self.range.0, self.range.1);
        let (step, row_step) = steps_at(zoom, self.least_steps, self.tallest_row);
        let corner = |axis: &Axis, step: f64, anchor: f32, shift: f32| {
            ((axis.item(anchor) - f64::from(anchor + shift - axis.start) / step) * GRAIN).round()
                as u32
        };
        let x = corner(&self.across, step, anchor.x, shift.x);
        Camera { level, x, y: corner(&self.down, row_step, anchor.y, shift.y) }
    }

    pub fn whole(&self) -> Camera {
        self.moved(i32::MIN, ORIGIN, ORIGIN)
    }

    /// How much wider and higher the figure would have to be for all of it to be read.
    pub fn shortfall(&self) -> Point {
        let lacking = |axis: &Axis, step: f64| {
            ((axis.count as f64 * step).ceil() as f32 + 1.0 - axis.length).max(0.0)
        };
        at(lacking(&self.across, self.legible), lacking(&self.down, self.legible))
    }

    /// The track and the thumb of each bar that is needed. They meet at `corner`.
    pub fn scroll_bars(&self, corner: Point) -> impl Iterator<Item = (Area, Area)> + use<> {
        let flat = |(start, length)| Area::new(start, corner.y, length, 4.0);
        let upright = |(start, length)| Area::new(corner.x, start, 4.0, length);
        let across = self
            .across
            .thumb()
            .map(|thumb| (flat((self.across.start, self.across.length)), flat(thumb)));
        let down = self.down.thumb().filter(|_| self.is_grid());
        across
            .into_iter()
            .chain(down.map(|thumb| (upright((self.down.start, self.down.length)), upright(thumb))))
    }
}

/// The width of a column and the height of a row. A grid that is too small to read anyway is
/// stretched to fill its room both ways.
fn steps_at(zoom: f64, least: (f64, f64), tallest_row: f64) -> (f64, f64) {
    (zoom.max(least.0), zoom.max(least.1).min(tallest_row))
}
