//! What a figure shows, as a value that is cheap to compare, so the page redraws only on a change.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use super::legend::Legend;
use super::names::Names;
use super::scene::Scene;
use super::shared::Shared;
use super::target::Target;
use crate::figure::camera::Camera;
use crate::formula::{Formula, Weight};
use crate::narration::rules::demand;
use crate::narration::{Sentence, say, slot};
use crate::order::{Analysis, Vertex};

/// A figure is a struct that holds what it shows, and draws that at any size.
pub trait Figure: Any + Debug {
    /// This method adds the figure's items and spots to a scene, which gives the size.
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>);

    /// The analysis numbers the vertices that the figure shows.
    fn analysis(&self) -> Option<&Shared<Analysis>>;

    /// The formula gives the figure its names.
    fn formula(&self) -> Option<&Formula> {
        self.analysis().map(|analysis| &analysis.formula)
    }

    /// The legend says what the figure's marks mean.
    fn legend(&self) -> Legend {
        Vec::new()
    }

    /// The sentence says what a target is in this figure. A target that gets none is described as
    /// in every other figure.
    fn describe(&self, _target: Target) -> Option<Sentence> {
        None
    }

    /// A figure stands apart if its vertices are not those of the user's formula.
    fn stands_apart(&self) -> bool {
        false
    }

    /// An export of this width is at least as high as the result.
    fn least_export_height(&self, _width: f32) -> f32 {
        0.0
    }

    /// The export of an overview keeps its size, where others grow until their names can be read.
    fn is_overview(&self) -> bool {
        false
    }

    /// The caption goes under an export, which has no text beside it.
    fn caption(&self) -> Option<String> {
        None
    }
}

/// `PartialEq` cannot be called on a trait object, so this trait stands in for it.
trait Comparable: Figure {
    fn equals(&self, other: &Drawing) -> bool;
}

impl<F: Figure + PartialEq> Comparable for F {
    fn equals(&self, other: &Drawing) -> bool {
        other.get() == Some(self)
    }
}

/// A drawing is a shared handle to a figure of any type.
#[derive(Clone, Debug)]
pub struct Drawing(Rc<dyn Comparable>);

impl<F: Figure + PartialEq> From<F> for Drawing {
    fn from(figure: F) -> Self {
        Self(Rc::new(figure))
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.equals(other)
    }
}

impl Drawing {
    /// The result is the figure, if it has the type `F`.
    pub fn get<F: Figure>(&self) -> Option<&F> {
        let figure: &dyn Any = &*self.0;
        figure.downcast_ref()
    }

    /// The analysis numbers the vertices that the drawing shows.
    pub fn analysis(&self) -> Option<&Shared<Analysis>> {
        self.0.analysis()
    }

    /// The formula gives the drawing its names.
    pub fn formula(&self) -> Option<&Formula> {
        self.0.formula()
    }

    /// The legend says what the drawing's marks mean.
    pub fn legend(&self) -> Legend {
        let noun = self.formula().map_or("clause", Formula::vertex_noun);
        let named = |(swatch, name)| (swatch, if name == "clause" { noun } else { name });
        self.0.legend().into_iter().map(named).collect()
    }

    /// A drawing stands apart if its vertices are not those of the user's formula.
    pub fn stands_apart(&self) -> bool {
        self.0.stands_apart()
    }

    /// The text says what a target of the drawing's scene is.
    pub fn describe(&self, target: Target) -> Option<String> {
        let formula = self.formula()?;
        let sentence = self.0.describe(target).or_else(|| describe_anywhere(formula, target))?;
        Some(sentence.text(formula))
    }

    /// The scene is the drawing's geometry at this size, as far as the camera shows it.
    pub fn scene(&self, width: f32, height: f32, camera: Option<Camera>) -> Scene {
        self.drawn_on(Scene::new(width.max(120.0), height.max(60.0)), camera)
    }

    pub(super) fn figure(&self) -> &dyn Figure {
        &*self.0
    }

    pub(super) fn drawn_on(&self, mut scene: Scene, camera: Option<Camera>) -> Scene {
        if let Some(analysis) = self.analysis() {
            scene.names = Names::new(analysis.prefixes.clone());
        }
        self.0.draw(&mut scene, camera);
        self.formula().into_iter().for_each(|formula| scene.colour_by_line(formula));
        // Dragging reorders the text, which makes no sense in other orders than the text's, or for its rules.
        if self.analysis().is_some_and(|it| it.origin.is_some() || it.formula.has_rules()) {
            for spot in &mut scene.spots {
                if let Target::Handle(vertex) = spot.target {
                    spot.target = Target::Vertex(vertex);
                }
            }
        }
        scene.finish()
    }
}

fn describe_anywhere(formula: &Formula, target: Target) -> Option<Sentence> {
    Some(match target {
        Target::Entry(clause, var) => {
            match formula.clause(clause).iter().find(|literal| literal.var() == var) {
                Some(&literal) => say!("{} has {}", clause, literal),
                None => say!("{} does not have {}", clause, var),
            }
        }
        Target::Gap(clause, var) => say!("Add the edge {}", (clause, var)),
        Target::Slot(place) => say!("The position {}", slot(place)),
        _ => describe_vertex(formula, target.vertex()?),
    })
}

fn describe_vertex(formula: &Formula, vertex: Vertex) -> Sentence {
    match vertex {
        Vertex::Var(var) if formula.is_helper(var) => {
            say!("Helper {}: its value follows from your variables", var)
        }
        Vertex::Var(var) => say!("Variable {}", var),
        Vertex::Clause(clause) => {
            let weight = match formula.weight(clause) {
                _ if !formula.is_weighted() => String::new(),
                Weight::Hard => ", hard".into(),
                Weight::Soft(weight) => format!(", weight {weight}"),
            };
            say!("{} = {}{}", clause, demand(formula, clause), weight)
        }
    }
}
