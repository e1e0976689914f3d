//! Mouse, touch and keys on a figure: pointing, clicking, dragging, panning and zooming.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{Element, TouchEvent, WheelEvent};
use yew::prelude::*;

use crate::app::browser::Dispatch;
use crate::app::components::highlight::Highlight;
use crate::app::state::Action;
use crate::app::state::Gesture;
use crate::figure::Camera;
use crate::figure::SketchFigure;
use crate::figure::{Drawing, ORIGIN, Point, Scene, Shared, Target, at};
use crate::order::{Grip, Span, Vertex};
use crate::view::{Handling, ViewId};

/// A press that moves less than this many pixels is a click.
const SLACK: f32 = 5.0;
pub const ZOOM_LEVELS: i32 = 8;

pub struct Press {
    start: Point,
    last: Point,
    target: Option<Target>,
    landing: Option<Target>,
    /// Where the bar that is held lay at first.
    origin: Option<Span>,
    has_moved: bool,
    /// A second finger, with its place.
    partner: Option<(i32, Point)>,
}

/// The part of a figure that is pointed at.
#[derive(Clone, Copy, PartialEq)]
pub struct Cursor {
    pub target: Target,
    /// Whether it is outlined: under the keyboard, and while something is dragged onto it.
    pub is_ringed: bool,
}

/// Everything that the handlers need, as of the latest render.
pub struct Handler {
    pub canvas: NodeRef,
    pub scene: Shared<Scene>,
    pub drawing: Drawing,
    /// The view that says what handling the figure means.
    pub view: Option<ViewId>,
    /// Whether reordering follows the pointer; otherwise it happens on release.
    pub is_live: bool,
    pub press: Rc<RefCell<Option<Press>>>,
    pub cursor: UseStateHandle<Option<Cursor>>,
    pub highlight: Option<Highlight>,
    pub set_camera: Callback<Option<Camera>>,
    pub dispatch: Dispatch,
}

fn distance(a: Point, b: Point) -> f32 {
    (a.x - b.x).abs() + (a.y - b.y).abs()
}

impl Handler {
    fn point(&self, x: i32, y: i32) -> Point {
        let Some(bounds) =
            self.canvas.cast::<Element>().map(|canvas| canvas.get_bounding_client_rect())
        else {
            return ORIGIN;
        };
        let scale = f64::from(self.scene.width) / bounds.width();
        at(
            ((f64::from(x) - bounds.left()) * scale) as f32,
            ((f64::from(y) - bounds.top()) * scale) as f32,
        )
    }

    fn point_of(&self, event: &MouseEvent) -> Point {
        self.point(event.client_x(), event.client_y())
    }

    fn target_at(&self, point: Point) -> Option<Target> {
        self.scene.spot_at(point).map(|spot| spot.target)
    }

    pub fn aim(&self, target: Option<Target>, is_ringed: bool) {
        self.cursor.set(target.map(|target| Cursor { target, is_ringed }));
        let written = target.and_then(|it| self.drawing.analysis()?.written(it.vertex()?));
        self.highlight.iter().for_each(|highlight| highlight.set(written));
    }

    /// What the figure's view makes of a handling, in the state as it is now.
    pub fn meaning(&self, handling: Handling) -> Option<Action> {
        let state = self.dispatch.state();
        let views = &state.screen().views;
        let command = views.interpret(self.view?, state.subject(), &self.drawing, handling)?;
        let gesture = match handling {
            Handling::Click(_) | Handling::Delete(_) => Gesture::Single,
            Handling::Drag(..) | Handling::Stretch(..) | Handling::Pull => Gesture::Drag,
        };
        Some(Action::of_command(command, gesture))
    }

    fn handle(&self, handling: Handling) {
        if let Some(action) = self.meaning(handling) {
            self.dispatch.send(action);
        }
    }

    fn move_camera(&self, levels: i32, anchor: Point, shift: Point) {
        self.scene
            .lens
            .iter()
            .for_each(|lens| self.set_camera.emit(Some(lens.moved(levels, anchor, shift))));
    }

    pub fn zoom(&self, levels: i32) {
        let middle = self.scene.lens.map_or(ORIGIN, |lens| lens.middle());
        self.move_camera(levels, middle, ORIGIN);
    }

    pub fn pointer_down(&self, event: &PointerEvent) {
        let pointer = event.pointer_id();
        let start = self.point_of(event);
        if event.button() != 0 {
            return;
        }
        _ = self.canvas.cast::<Element>().map(|canvas| canvas.set_pointer_capture(pointer));
        let mut press = self.press.borrow_mut();
        match press.as_mut().filter(|_| !event.is_primary()) {
            Some(press) => {
                press.partner = Some((pointer, start));
                press.target = None;
                press.has_moved = true;
            }
            None => {
                let target = self.target_at(start);
                *press = Some(Press {
                    start,
                    last: start,
                    target,
                    landing: None,
                    origin: None,
                    has_moved: false,
                    partner: None,
                });
                self.aim(target, false);
            }
        }
    }

    pub fn pointer_move(&self, event: &PointerEvent) {
        let point = self.point_of(event);
        let mut press = self.press.borrow_mut();
        let Some(press) = press.as_mut() else { return self.aim(self.target_at(point), false) };
        if let Some((partner, other)) = press.partner {
            return self.pinch(press, other, (event.pointer_id() == partner, point));
        }
        let was_still = !press.has_moved;
        press.has_moved |= distance(press.start, point) > SLACK;
        match press.target.filter(|target| target.is_draggable()) {
            _ if !press.has_moved => {}
            Some(Target::Bar(vertex, grip)) => {
                press.origin = press.origin.or(self.span_of(vertex));
                let cells = self.scene.cell.map_or(0.0, |cell| (point.x - press.start.x) / cell);
                self.shift(vertex, grip, press.origin, cells.round() as i32);
            }
            Some(dragged) => {
                if was_still && matches!(dragged, Target::Token(_)) {
                    // Or the view would follow the clause, and slide away under the pointer.
                    self.move_camera(0, ORIGIN, ORIGIN);
                }
                self.drag(press, dragged, point);
            }
            None if was_still && self.scene.lens.is_none() => self.pull(press),
            None => self.move_camera(0, ORIGIN, point.moved(-press.last.x, -press.last.y)),
        }
        press.last = point;
    }

    fn span_of(&self, vertex: Vertex) -> Option<Span> {
        self.drawing.get::<SketchFigure>()?.sketch.get(vertex)
    }

    fn shift(&self, vertex: Vertex, grip: Grip, from: Option<Span>, cells: i32) {
        if let (Some(SketchFigure { sketch, .. }), Some(from)) = (self.drawing.get(), from) {
            self.handle(Handling::Stretch(vertex, from.moved(grip, cells, sketch.length())));
        }
    }

    /// Computed intervals turn into ones that can be moved, and the drag goes on with those.
    fn pull(&self, press: &mut Press) {
        let written = || self.drawing.analysis()?.written(press.target?.vertex()?);
        if let Some(vertex) = written() {
            press.target = Some(Target::Bar(vertex, Grip::Whole));
            self.handle(Handling::Pull);
        }
    }

    fn pinch(&self, press: &mut Press, other: Point, (is_partner, point): (bool, Point)) {
        let (first, second) = if is_partner { (press.last, point) } else { (point, other) };
        let levels = ((distance(first, second).max(1.0) / distance(press.last, other).max(1.0))
            .log2()
            * ZOOM_LEVELS as f32) as i32;
        if levels != 0 {
            self.move_camera(levels, first.towards(second, 0.5), ORIGIN);
            press.last = first;
            press.partner = press.partner.map(|(pointer, _)| (pointer, second));
        }
    }

    fn drag(&self, press: &mut Press, dragged: Target, point: Point) {
        let Some(landing) =
            self.scene.landing(dragged, point).filter(|&landing| press.landing != Some(landing))
        else {
            return;
        };
        press.landing = Some(landing);
        match dragged {
            Target::Handle(_) if !self.is_live => return self.aim(Some(landing), true),
            Target::Handle(_) if landing == dragged => return,
            // The vertex now has the index of the one that it was dropped on.
            Target::Handle(_) => press.target = Some(landing),
            _ => {}
        }
        self.handle(Handling::Drag(dragged, landing));
        self.aim(press.target, false);
    }

    pub fn pointer_up(&self, is_cancelled: bool) {
        let Some(press) = self.press.take() else { return };
        match (press.target, press.landing) {
            _ if is_cancelled => {}
            (Some(bar @ Target::Bar(..)), _) if !press.has_moved => {
                self.handle(Handling::Click(bar));
                self.aim(Some(bar), true);
            }
            (Some(target), _) if !press.has_moved => self.handle(Handling::Click(target)),
            (Some(dragged @ Target::Handle(_)), Some(landing)) if dragged != landing => {
                self.handle(Handling::Drag(dragged, landing))
            }
            _ => {}
        }
        self.dispatch.send(Action::EndGesture);
    }

    /// A finger on something draggable must not scroll the page.
    pub fn touch_start(&self, event: &TouchEvent) {
        let target = event
            .touches()
            .get(0)
            .and_then(|touch| self.target_at(self.point(touch.client_x(), touch.client_y())));
        if target.is_some_and(Target::is_draggable) {
            event.prevent_default();
        }
    }

    pub fn wheel(&self, event: &WheelEvent) {
        let Some(lens) = self.scene.lens else { return };
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let dx = event.delta_x() as f32 * unit;
        let dy = event.delta_y() as f32 * unit;
        event.prevent_default();
        if event.ctrl_key() || (!lens.is_grid() && dy.abs() > dx.abs()) {
            self.move_camera(
                -((dy.abs() / 30.0).ceil().min(6.0) * dy.signum()) as i32,
                self.point_of(event),
                ORIGIN,
            );
        } else {
            self.move_camera(0, ORIGIN, at(-dx, -dy));
        }
    }

    pub fn focus(&self) {
        let is_by_keyboard = self
            .canvas
            .cast::<Element>()
            .is_some_and(|canvas| canvas.matches(":focus-visible").unwrap_or(false));
        if is_by_keyboard {
            self.aim(self.scene.spots.first().map(|spot| spot.target), true);
        }
    }

    /// After a mere click on the figure, the arrow keys stay with the transport.
    pub fn key_down(&self, event: &KeyboardEvent) {
        let cursor = self.cursor.filter(|cursor| cursor.is_ringed).map(|cursor| cursor.target);
        let arrows = [
            ("ArrowLeft", at(-1.0, 0.0)),
            ("ArrowRight", at(1.0, 0.0)),
            ("ArrowUp", at(0.0, -1.0)),
            ("ArrowDown", at(0.0, 1.0)),
        ];
        let key = event.key();
        match (key.as_str(), arrows.into_iter().find(|arrow| arrow.0 == key), cursor) {
            _ if event.ctrl_key() || event.meta_key() => return,
            (_, Some((_, direction)), _) if event.alt_key() => self.pan(direction),
            (_, Some((_, direction)), Some(target)) => {
                self.arrow(target, direction, event.shift_key())
            }
            ("Enter" | " ", _, Some(target)) => self.handle(Handling::Click(target)),
            ("Delete" | "Backspace", _, Some(target)) => self.handle(Handling::Delete(target)),
            ("Escape", ..) if self.drop_bar() => {}
            ("+" | "=", ..) => self.zoom(ZOOM_LEVELS),
            ("-", ..) => self.zoom(-ZOOM_LEVELS),
            ("0", ..) => self.set_camera.emit(None),
            _ => return,
        }
        event.prevent_default();
    }

    /// Puts a bar that is being dragged back where it was, if there is one.
    fn drop_bar(&self) -> bool {
        let press = self.press.borrow_mut().take_if(|press| press.origin.is_some());
        let Some(Press { target: Some(Target::Bar(vertex, grip)), origin, .. }) = press else {
            return false;
        };
        self.shift(vertex, grip, origin, 0);
        self.dispatch.send(Action::EndGesture);
        true
    }

    fn pan(&self, direction: Point) {
        self.move_camera(
            0,
            ORIGIN,
            at(-direction.x * self.scene.width / 3.0, -direction.y * self.scene.height / 3.0),
        );
    }

    fn arrow(&self, target: Target, direction: Point, is_dragging: bool) {
        let Some(from) = self.scene.spot_of(target) else {
            return self.aim(self.scene.spots.first().map(|spot| spot.target), true);
        };
        if let (Target::Bar(vertex, grip), true) = (target, is_dragging) {
            self.shift(vertex, grip, self.span_of(vertex), direction.x as i32);
            return self.dispatch.send(Action::EndGesture);
        }
        match self.scene.next_target(from, direction, is_dragging) {
            None => self.pan(direction),
            Some(next) if is_dragging => {
                self.handle(Handling::Drag(target, next));
                self.dispatch.send(Action::EndGesture);
                self.aim(
                    Some(if matches!(target, Target::Handle(_)) { next } else { target }),
                    true,
                );
            }
            next => self.aim(next, true),
        }
    }
}
