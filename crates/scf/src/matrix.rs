//! Runs of terms, as matrices.

use varga_arith::Int;

/// What a run of terms does to two neighbouring convergents; from the first term on, it is
/// [p, p_before, q, q_before] itself.
#[derive(Clone, Debug)]
pub struct Matrix<T>(pub [T; 4]);

impl<T: Int> Matrix<T> {
    /// The run of one term.
    pub fn of(term: &T) -> Self {
        Self([term.clone(), 1.into(), 1.into(), 0.into()])
    }

    /// This run, and then the other.
    pub fn times(&self, other: &Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (&self.0, &other.0);
        Self([
            a.times(e) + b.times(g),
            a.times(f) + b.times(h),
            c.times(e) + d.times(g),
            c.times(f) + d.times(h),
        ])
    }

    /// The bits of the longest entry: in a run of positive terms none is above the first.
    pub fn length(&self) -> u64 {
        self.0[0].bit_length().max(self.0[2].bit_length())
    }
}
