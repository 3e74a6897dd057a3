//! Shapes into SVG.
//!
//! Each shape has its colour as an attribute, so that the file stands alone, and as a class, so
//! that a page can restyle it.

use std::ops::RangeInclusive;

pub type Spot = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Ink,
    Soft,
    Faint,
    Paper,
    Blue,
    Orange,
    Green,
}

impl Colour {
    /// The attributes that give `fill` or `stroke` this colour.
    fn paint(self, part: &str) -> String {
        let (name, value) = match self {
            Self::Ink => ("ink", "#26211b"),
            Self::Soft => ("soft", "#675e52"),
            Self::Faint => ("faint", "#ded5c5"),
            Self::Paper => ("paper", "#ffffff"),
            Self::Blue => ("blue", "#1c5fa3"),
            Self::Orange => ("orange", "#b4470b"),
            Self::Green => ("green", "#4c7d3d"),
        };
        format!("{part}=\"{value}\" data-{part}=\"{name}\"")
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Pen {
    Solid(f64),
    Dotted(f64),
    Dashed(f64),
}

#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Canvas {
    svg: String,
    opening: usize,
    /// Whether it has that step alone.
    is_still: bool,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

impl Canvas {
    /// A canvas with this top left corner and this size, that shows the step `opening`.
    pub fn new(corner: Spot, size: Spot, title: &str, opening: usize) -> Self {
        Self::scaled(corner, size, title, opening, 1.0)
    }

    /// One that has only that step, and is to be shown so many times as large.
    pub fn still(corner: Spot, size: Spot, title: &str, step: usize, scale: f64) -> Self {
        Self {
            is_still: true,
            ..Self::scaled(corner, size, title, step, scale)
        }
    }

    fn scaled(
        (left, top): Spot,
        (width, height): Spot,
        title: &str,
        opening: usize,
        scale: f64,
    ) -> Self {
        let (wide, high) = (scale * width, scale * height);
        let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{wide:.0}\" height=\"{high:.0}\" \
             viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\" font-family=\"sans-serif\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\"><title>{}</title>\
             <rect x=\"{left:.0}\" y=\"{top:.0}\" {size} {}/>",
            escaped(title),
            Colour::Paper.paint("fill")
        );
        Self {
            svg,
            opening,
            is_still: false,
        }
    }

    pub fn finish(self) -> String {
        self.svg + "</svg>"
    }

    pub fn group(&mut self, attributes: &str, draw: impl FnOnce(&mut Self)) {
        self.svg += &format!("<g {attributes}>");
        draw(self);
        self.svg += "</g>";
    }

    /// Shapes that show only at these steps.
    pub fn during(&mut self, steps: RangeInclusive<usize>, draw: impl FnOnce(&mut Self)) {
        let display = match steps.contains(&self.opening) {
            true if self.is_still => return draw(self),
            false if self.is_still => return,
            true => "inline",
            false => "none",
        };
        let (from, to) = steps.into_inner();
        self.group(
            &format!("data-from=\"{from}\" data-to=\"{to}\" display=\"{display}\""),
            draw,
        );
    }

    /// Shapes drawn about the origin, then turned by `degrees` and moved to a spot.
    pub fn placed(&mut self, (x, y): Spot, degrees: f64, draw: impl FnOnce(&mut Self)) {
        self.group(
            &format!("transform=\"translate({x:.1} {y:.1}) rotate({degrees:.1})\""),
            draw,
        );
    }

    pub fn text(&mut self, (x, y): Spot, anchor: Anchor, size: f64, colour: Colour, text: &str) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        self.svg += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" dy=\"0.35em\" text-anchor=\"{anchor}\" \
             font-size=\"{size:.1}\" {}>{}</text>",
            colour.paint("fill"),
            escaped(text)
        );
    }

    /// Centred text.
    pub fn label(&mut self, spot: Spot, size: f64, colour: Colour, text: &str) {
        self.text(spot, Anchor::Middle, size, colour, text);
    }

    pub fn line(&mut self, spots: impl IntoIterator<Item = Spot>, colour: Colour, pen: Pen) {
        let spots: Vec<_> = spots
            .into_iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect();
        let (width, dashes) = match pen {
            Pen::Solid(width) => (width, "none"),
            Pen::Dotted(width) => (width, "1 6"),
            Pen::Dashed(width) => (width, "8 6"),
        };
        self.svg += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke-width=\"{width}\" \
             stroke-dasharray=\"{dashes}\" {}/>",
            spots.join(" "),
            colour.paint("stroke")
        );
    }

    /// A filled outline, in the language of SVG's paths.
    pub fn shape(&mut self, path: &str, colour: Colour) {
        self.svg += &format!("<path d=\"{path}\" {}/>", colour.paint("fill"));
    }

    pub fn disc(&mut self, (x, y): Spot, radius: f64, fill: Colour, edge: Colour) {
        self.svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" stroke-width=\"2\" {} {}/>",
            fill.paint("fill"),
            edge.paint("stroke")
        );
    }

    /// A rounded box about a spot, with text in it.
    pub fn tag(&mut self, (x, y): Spot, (width, height): Spot, colour: Colour, text: &str) {
        self.svg += &format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{width}\" height=\"{height}\" rx=\"10\" \
             stroke-width=\"2\" {} {}/>",
            x - width / 2.0,
            y - height / 2.0,
            Colour::Paper.paint("fill"),
            colour.paint("stroke")
        );
        let ink = match colour {
            Colour::Faint => Colour::Ink,
            _ => colour,
        };
        self.label((x, y), 0.55 * height, ink, text);
    }
}
