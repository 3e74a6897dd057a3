//! SVG: the picture alone.

use super::output::Output;
use crate::figure::Figure;
use crate::sink::{Part, Sink};
use std::io;

pub struct Svg<'w>(pub Output<'w>);

impl Sink for Svg<'_> {
    fn wants(&self, part: Part) -> bool {
        part == Part::Still
    }

    fn figure(&mut self, figure: Figure) {
        self.0.text.extend([&figure.svg, "\n"]);
    }

    fn finish(&mut self, is_whole: bool) -> io::Result<()> {
        self.0.finish(is_whole, "")
    }
}
