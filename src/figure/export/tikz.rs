//! A scene as a LaTeX document that pdflatex compiles with TikZ and hyperref alone.

use std::fmt::Write;

use thiserror::Error;

use super::numbers::{Tenths, hundredths};
use super::sheet::Sheet;
use crate::figure::geometry::Point;
use crate::figure::ink::Ink;
use crate::figure::ink::Theme;
use crate::figure::marks::{Anchor, Label, Segment};
use crate::figure::marks::{Mark, Shape};
use crate::figure::scene::Scene;

/// One pixel, in points.
const UNIT: f32 = 0.6;
/// TeX reads at most 200,000 characters a line, and PDF viewers far shorter addresses.
const LONGEST_CLICKABLE: usize = 8000;

/// With more path segments and labels than this, pdflatex runs out of its default memory.
const MOST_PIECES: usize = 20_000;

#[derive(Debug, Error, PartialEq)]
#[error(
    "Even as an overview this figure has {0} pieces, and TeX has room for about {MOST_PIECES}. Export it as SVG instead."
)]
pub struct TooLarge(usize);

pub struct Document {
    pub tex: String,
    /// Whether TeX had no room for the figure in full.
    pub is_overview: bool,
    /// The characters that pdflatex has no glyph for, each once. They are printed as question marks.
    pub unprintable: String,
}

pub fn document(sheet: Sheet, theme: Theme, link: &str) -> Result<Document, TooLarge> {
    let full = sheet.scene();
    let is_overview = pieces(&full) > MOST_PIECES;
    let scene = if is_overview { sheet.overview() } else { full };
    match pieces(&scene) {
        ..=MOST_PIECES => Ok(Document {
            tex: written(&scene, theme, link),
            is_overview,
            unprintable: unprintable(&scene),
        }),
        count => Err(TooLarge(count)),
    }
}

fn unprintable(scene: &Scene) -> String {
    let mut found = String::new();
    for mark in scene.items.iter().flat_map(|item| &item.marks) {
        let Shape::Label(label) = &mark.shape else { continue };
        for character in label.text.chars() {
            if spelling(character).is_none() && !found.contains(character) {
                found.push(character);
            }
        }
    }
    found
}

fn pieces(scene: &Scene) -> usize {
    let size = |mark: &Mark| match &mark.shape {
        Shape::Path(segments) => 2 + segments.len(),
        Shape::Box(..) | Shape::Label(_) => 6,
    };
    scene.items.iter().flat_map(|item| &item.marks).filter(|mark| !mark.is_glow).map(size).sum()
}

fn written(scene: &Scene, theme: Theme, link: &str) -> String {
    let link: String =
        link.chars().filter(|c| c.is_ascii_graphic() && !"\\{}^".contains(*c)).collect();
    let mut tex = format!(
        "% Made with kinterval. This link opens the figure again:\n% {link}\n\
         \\documentclass[border=2pt]{{standalone}}\n\\usepackage{{tikz}}\n\\usepackage[hidelinks]{{hyperref}}\n\\begin{{document}}\n\
         \\begin{{tikzpicture}}[x={UNIT}pt, y=-{UNIT}pt, line cap=round, line join=round, inner sep=0pt]\n"
    );
    for (name, hex) in Ink::NAMES.iter().zip(theme.colours()) {
        _ = writeln!(tex, "\\definecolor{{k-{name}}}{{HTML}}{{{}}}", hex.to_ascii_uppercase());
    }
    _ = writeln!(tex, "\\clip (0,0) rectangle ({},{});", Tenths(scene.width), Tenths(scene.height));
    if theme == Theme::Dark {
        _ = writeln!(
            tex,
            "\\fill[k-paper] (0,0) rectangle ({},{});",
            Tenths(scene.width),
            Tenths(scene.height)
        );
    }
    for item in &scene.items {
        item.marks
            .iter()
            .filter(|mark| !mark.is_glow)
            .for_each(|mark| draw(&mut tex, item.at, mark));
    }
    if link.len() <= LONGEST_CLICKABLE {
        let cover = format!(
            "\\phantom{{\\rule{{{}pt}}{{{}pt}}}}",
            Tenths(scene.width * UNIT),
            Tenths(scene.height * UNIT)
        );
        let address: String = link
            .chars()
            .flat_map(|c| "#%&".contains(c).then_some('\\').into_iter().chain([c]))
            .collect();
        _ = writeln!(tex, "\\node[anchor=north west] at (0,0) {{\\href{{{address}}}{{{cover}}}}};");
    }
    tex + "\\end{tikzpicture}\n\\end{document}\n"
}

fn draw(tex: &mut String, origin: Point, mark: &Mark) {
    let place =
        |point: Point| format!("({},{})", Tenths(origin.x + point.x), Tenths(origin.y + point.y));
    let length = |pixels: f32| format!("{}pt", Tenths(pixels * UNIT));
    let colour = |ink: Ink| format!("k-{}", Ink::NAMES[ink as usize]);
    let mut options = Vec::new();
    options.extend((mark.opacity < 1.0).then(|| format!("opacity={}", hundredths(mark.opacity))));
    options.extend(
        mark.stroke
            .map(|(ink, width)| format!("draw={}, line width={}", colour(ink), length(width))),
    );
    options.extend(
        mark.dash
            .pattern()
            .map(|(on, off)| format!("dash pattern=on {} off {}", length(on), length(off))),
    );
    let paint = if matches!(mark.shape, Shape::Label(_)) { "text" } else { "fill" };
    options.extend(mark.fill.map(|ink| format!("{paint}={}", colour(ink))));
    let body = match &mark.shape {
        Shape::Box(area, radius) => {
            options.push(format!("rounded corners={}", length((radius - 0.1).max(0.0))));
            let corner = Point { x: area.left, y: area.top };
            format!("{} rectangle {}", place(corner), place(corner.moved(area.width, area.height)))
        }
        Shape::Path(segments) if segments.is_empty() => return,
        Shape::Path(segments) => {
            let piece = |segment: &Segment| match *segment {
                Segment::Move(to) => format!("\n  {}", place(to)),
                Segment::Line(to) => format!("\n    -- {}", place(to)),
                Segment::Curve(first, second, to) => {
                    format!(" .. controls {} and {} .. {}", place(first), place(second), place(to))
                }
                Segment::Close => " -- cycle".into(),
            };
            segments.iter().map(piece).collect()
        }
        Shape::Label(label) => {
            let drop = 0.35 * label.size;
            let baseline = if label.is_upright {
                label.at.moved(drop, 0.0)
            } else {
                label.at.moved(0.0, drop)
            };
            format!(
                "{} node[{}] {{{}}}",
                place(baseline),
                node_options(label),
                escaped(&label.text)
            )
        }
    };
    _ = writeln!(tex, "\\path[{}] {body};", options.join(", "));
}

fn node_options(label: &Label) -> String {
    let anchor = match label.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let size = Tenths(label.size * UNIT);
    let style = if label.is_italic { "\\itshape" } else { "\\sffamily" };
    let weight = if label.is_bold { "\\bfseries" } else { "" };
    let turn = if label.is_upright { ", rotate=90" } else { "" };
    format!("anchor={anchor}{turn}, font=\\fontsize{{{size}}}{{{size}}}{style}{weight}\\selectfont")
}

/// Text that stays text.
fn escaped(text: &str) -> String {
    text.chars().map(|character| spelling(character).unwrap_or("?".into())).collect()
}

/// How pdflatex prints a character without any further package, if it can.
fn spelling(c: char) -> Option<String> {
    const SYMBOLS: [(char, &str); 34] = [
        ('←', "$\\leftarrow$"),
        ('→', "$\\rightarrow$"),
        ('ᵏ', "$^k$"),
        ('⁻', "$^-$"),
        ('¹', "$^1$"),
        ('²', "$^2$"),
        ('³', "$^3$"),
        ('\\', "$\\backslash$"),
        ('{', "$\\{$"),
        ('}', "$\\}$"),
        ('~', "$\\sim$"),
        ('^', "\\^{}"),
        ('<', "$<$"),
        ('>', "$>$"),
        ('|', "$|$"),
        ('"', "{\\ttfamily\\mdseries\\char34}"),
        ('`', "\\`{}"),
        ('-', "{-}"),
        ('≤', "$\\le$"),
        ('∅', "$\\emptyset$"),
        ('∞', "$\\infty$"),
        ('×', "$\\times$"),
        ('·', "$\\cdot$"),
        ('…', "\\dots{}"),
        ('–', "--{}"),
        ('±', "$\\pm$"),
        ('╲', "$\\backslash$"),
        ('▾', "$\\downarrow$"),
        ('ℓ', "$\\ell$"),
        ('ˡ', "$^l$"),
        ('ʳ', "$^r$"),
        ('¬', "$\\neg$"),
        ('≈', "$\\approx$"),
        ('′', "$'$"),
    ];
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi circ pi rho varsigma sigma tau upsilon phi chi psi omega";
    const GREEK_CAPITALS: &str = "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P - \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega";
    Some(match (SYMBOLS.iter().find(|symbol| symbol.0 == c), c) {
        (Some((_, spelling)), _) => (*spelling).to_owned(),
        (_, '#' | '$' | '%' | '&' | '_') => format!("\\{c}"),
        (_, ' '..='~') => c.to_string(),
        (_, 'À'..='ž') if !"ÐðÞþ÷ĄąĘęĮįŲųĐđĦħĸĿŀŉŊŋŦŧ".contains(c) => {
            c.to_string()
        }
        (_, 'Α'..='Ω') => {
            format!("$\\mathsf{{{}}}$", GREEK_CAPITALS.split(' ').nth(c as usize - 'Α' as usize)?)
        }
        (_, 'α'..='ω') => {
            format!("$\\{}$", GREEK.split(' ').nth(c as usize - 'α' as usize).unwrap_or_default())
        }
        (_, '⁰' | '⁴'..='⁹') => format!("$^{}$", c as u32 - '⁰' as u32),
        (_, '₀'..='₉') => format!("$_{}$", c as u32 - '₀' as u32),
        _ => return None,
    })
}
