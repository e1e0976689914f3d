//! What figures are drawn with: paths, boxes and labels, and short ways to make them.

use super::geometry::{Area, Point, at};
use super::ink::Ink;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move(Point),
    Line(Point),
    Curve(Point, Point, Point),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text, centred vertically on its point.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub at: Point,
    pub text: String,
    pub size: f32,
    pub anchor: Anchor,
    pub is_bold: bool,
    pub is_italic: bool,
    /// Reads upwards.
    pub is_upright: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Path(Vec<Segment>),
    /// With the radius of its corners.
    Box(Area, f32),
    Label(Label),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths on and off.
    pub fn pattern(self) -> Option<(f32, f32)> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some((5.0, 4.0)),
            Self::Dotted => Some((0.1, 5.0)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub fill: Option<Ink>,
    /// With the line's width.
    pub stroke: Option<(Ink, f32)>,
    pub dash: Dash,
    pub opacity: f32,
    /// Shown only while its vertex is lit, and never exported.
    pub is_glow: bool,
}

fn mark(shape: Shape) -> Mark {
    Mark { shape, fill: None, stroke: None, dash: Dash::Solid, opacity: 1.0, is_glow: false }
}

pub fn path(segments: Vec<Segment>) -> Mark {
    mark(Shape::Path(segments))
}

pub fn line(from: Point, to: Point) -> Mark {
    path(stroke_between(from, to).into())
}

pub fn stroke_between(from: Point, to: Point) -> [Segment; 2] {
    [Segment::Move(from), Segment::Line(to)]
}

pub fn polyline(points: impl IntoIterator<Item = Point>) -> Vec<Segment> {
    let segment =
        |(index, point)| if index == 0 { Segment::Move(point) } else { Segment::Line(point) };
    points.into_iter().enumerate().map(segment).collect()
}

pub fn polygon(points: impl IntoIterator<Item = Point>) -> Vec<Segment> {
    let mut segments = polyline(points);
    segments.extend((!segments.is_empty()).then_some(Segment::Close));
    segments
}

pub fn curve(from: Point, first: Point, second: Point, to: Point) -> Mark {
    path(vec![Segment::Move(from), Segment::Curve(first, second, to)])
}

pub fn diamond(centre: Point, radius: f32) -> Vec<Segment> {
    polygon(
        [(0.0, -radius), (radius, 0.0), (0.0, radius), (-radius, 0.0)]
            .map(|(dx, dy)| centre.moved(dx, dy)),
    )
}

pub fn rectangle(area: Area) -> Vec<Segment> {
    let corner = at(area.left, area.top);
    polygon(
        [(0.0, 0.0), (area.width, 0.0), (area.width, area.height), (0.0, area.height)]
            .map(|(dx, dy)| corner.moved(dx, dy)),
    )
}

pub fn rounded(area: Area, radius: f32) -> Mark {
    let area = Area { width: area.width.max(0.0), height: area.height.max(0.0), ..area };
    mark(Shape::Box(area, radius.min(area.width / 2.0).min(area.height / 2.0)))
}

pub fn disc(centre: Point, radius: f32) -> Mark {
    rounded(Area::around(centre, 2.0 * radius, 2.0 * radius), radius)
}

pub fn label(at: Point, text: impl Into<String>, size: f32, ink: Ink) -> Mark {
    let (is_bold, is_italic, is_upright) = (false, false, false);
    mark(Shape::Label(Label {
        at,
        text: text.into(),
        size,
        anchor: Anchor::Middle,
        is_bold,
        is_italic,
        is_upright,
    }))
    .fill(ink)
}

impl Mark {
    pub fn fill(self, ink: Ink) -> Self {
        Self { fill: Some(ink), ..self }
    }

    pub fn stroke(self, ink: Ink, width: f32) -> Self {
        Self { stroke: Some((ink, width)), ..self }
    }

    pub fn dash(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub fn opacity(self, opacity: f32) -> Self {
        Self { opacity, ..self }
    }

    /// Empty unless it is a path.
    pub fn into_segments(self) -> Vec<Segment> {
        if let Shape::Path(segments) = self.shape { segments } else { Vec::new() }
    }

    pub fn glow(self) -> Self {
        Self { is_glow: true, ..self }
    }

    /// How every figure draws an added edge.
    pub fn added(self) -> Self {
        self.stroke(Ink::Added, 2.0).dash(Dash::Dashed)
    }

    /// How every figure draws an edge that the user has added.
    pub fn repair(self) -> Self {
        self.stroke(Ink::Added, 2.6).dash(Dash::Solid).opacity(1.0)
    }

    fn with_label(mut self, change: impl FnOnce(&mut Label)) -> Self {
        if let Shape::Label(label) = &mut self.shape {
            change(label);
        }
        self
    }

    pub fn anchor(self, anchor: Anchor) -> Self {
        self.with_label(|label| label.anchor = anchor)
    }

    pub fn bold(self) -> Self {
        self.with_label(|label| label.is_bold = true)
    }

    pub fn italic(self) -> Self {
        self.with_label(|label| label.is_italic = true)
    }

    pub fn upright(self) -> Self {
        self.with_label(|label| label.is_upright = true)
    }
}
