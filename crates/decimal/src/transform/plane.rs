//! Storage for residues.

use pulp::bytemuck::cast_slice_mut;

/// The words in a line of the cache.
const LINE: usize = 8;

/// Residues that start on a line of the cache. They are stored as words, so that a product can
/// take the place of its own residues.
pub struct Plane {
    words: Vec<u64>,
    start: usize,
}

impl Plane {
    pub fn zeros(length: usize) -> Self {
        let mut words = vec![0; length + LINE];
        let start = words.as_ptr().align_offset(8 * LINE) % LINE;
        words.truncate(start + length);
        Self { words, start }
    }

    pub fn words(&mut self) -> &mut [u64] {
        &mut self.words[self.start..]
    }

    pub fn residues(&mut self) -> &mut [f64] {
        cast_slice_mut(self.words())
    }

    pub fn into_words(mut self) -> Vec<u64> {
        self.words.drain(..self.start);
        self.words
    }
}
