//! Climbing the ladder in full.

use super::{Compact, Rung};
use crate::Numeral;
use crate::numeral::both;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// The climb starts in binary, and turns to the type of the answer at this length, when
/// converting is still cheap.
const BINARY_BITS: u64 = 4096;

/// The peak memory of the climb and of printing its result, in bytes for each digit of x.
const BYTES_PER_DIGIT: f64 = 16.0;

impl Compact {
    /// x and y in full.
    ///
    /// Most of the cost is the last rung: one squaring and one product, of half the final length.
    ///
    /// # Errors
    /// The budget ran out. An answer that is too long is refused before it is built.
    pub fn expand<T: Numeral>(&self, budget: &Budget) -> Result<Point<T>, Limit> {
        if self.rough_digits() + 2.0 >= budget.max_digits() as f64 {
            budget.admit_digits(self.outline(1, budget)?.x().digits(), true)?;
        }
        budget.admit_bytes((self.rough_digits() * BYTES_PER_DIGIT) as u64)?;
        self.climb(budget)
    }

    pub(super) fn climb<T: Numeral>(&self, budget: &Budget) -> Result<Point<T>, Limit> {
        let mut norm = &Integer::from(1);
        let mut rungs = self.rungs.iter().peekable();
        let mut small = Point::new(Integer::from(1), Integer::from(0));
        while let Some(rung) =
            rungs.next_if(|rung| small.x().bit_length() < BINARY_BITS.max(4 * rung.w.bit_length()))
        {
            small = self.rise(small, norm, rung);
            norm = &rung.norm;
        }
        let [x, y] = small.into_array();
        let mut theta = Point::new(T::from_integer(x), T::from_integer(y));
        for rung in rungs {
            let done = theta.x().rough_bits() * 3 / 10;
            budget.tick("digits", done, Some(done.max(self.rough_digits() as u64)))?;
            theta = self.rise(theta, norm, rung);
            norm = &rung.norm;
        }
        Ok(theta)
    }

    /// θ²·γ. With the norm n of θ known, θ² = (2x² − n) + 2xy√D needs no y².
    fn rise<T: Numeral>(
        &self,
        theta: Point<T>,
        norm: &Integer,
        Rung { u, v, w, .. }: &Rung,
    ) -> Point<T> {
        let bits = theta.x().rough_bits();
        let (xx, xy) = both(
            bits,
            || theta.x().product_with_itself(),
            || theta.x().product(theta.y()),
        );
        drop(theta);
        let combine = |of_xx: &Integer, of_xy: &Integer| {
            let [constant, of_xx, of_xy] =
                [-(norm * of_xx), of_xx << 1u32, of_xy << 1u32].map(T::from_integer);
            xx.product(&of_xx)
                .plus(&xy.product(&of_xy))
                .plus(&constant)
                .divided(w)
        };
        let (x, y) = both(bits, || combine(u, &(v * self.d.get())), || combine(v, u));
        Point::new(x, y)
    }
}
