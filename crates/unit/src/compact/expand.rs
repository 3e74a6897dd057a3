//! Climbing the ladder in full.

use super::{Compact, Rung};
use malachite::Integer;
use varga_arith::parallel::join;
use varga_arith::{Budget, Int, Limit, Point};
use varga_decimal::{Numeral, convert};

/// The climb starts in binary, and turns to the type of the answer at this length, when
/// converting is still cheap.
const BINARY_BITS: u64 = 4096;

/// From this length of θ, the two halves of a rung are combined side by side. That takes only
/// linear time, so it waits for the length at which the products start to use other threads.
const PARALLEL_BITS: u64 = 250_000;

/// The peak memory of a climb, in bytes for each digit of x. From 2 to 38 million digits, peak
/// resident sizes gave 3.1 to 5.2.
const BYTES_PER_DIGIT: f64 = 6.0;

/// The same where the whole climb is in binary, and its end is converted. Peak resident sizes gave
/// up to 17.3.
const BYTES_PER_CONVERTED_DIGIT: f64 = 20.0;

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

        self.climb(budget)
    }

    pub(super) fn climb<T: Numeral>(&self, budget: &Budget) -> Result<Point<T>, Limit> {
        // Dividing by a long number is quick only in binary.
        let long_divisors = self
            .rungs
            .iter()
            .any(|rung| rung.w.bit_length() > BINARY_BITS / 4);
        let bytes = if long_divisors {
            BYTES_PER_CONVERTED_DIGIT
        } else {
            BYTES_PER_DIGIT
        };
        budget.admit_bytes((self.rough_digits() * bytes) as u64)?;
        let mut norm = &Integer::from(1);
        let mut rungs = self.rungs.iter().peekable();
        let mut small = Point::new(Integer::from(1), Integer::from(0));
        while let Some(rung) =
            rungs.next_if(|_| long_divisors || small.x().bit_length() < BINARY_BITS)
        {
            budget.check()?;
            small = self.rise(small, norm, rung);
            norm = &rung.norm;
        }
        let [x, y] = convert::<T>(small.into_array());
        let mut theta = Point::new(x, y);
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
        let [x, y] = theta.into_array();
        let [xx, xy] = x.square_and_product(y);
        let combine = |of_xx: &Integer, of_xy: &Integer| {
            let terms = [(&xx, &(of_xx << 1u32)), (&xy, &(of_xy << 1u32))];
            T::combination(terms, &-(norm * of_xx)).over(w)
        };
        let (x, y) = (|| combine(u, &(v * self.d.get())), || combine(v, u));
        let (x, y) = if bits < PARALLEL_BITS {
            (x(), y())
        } else {
            join(x, y)
        };
        Point::new(x, y)
    }
}
