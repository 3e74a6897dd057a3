//! The walk to the middle of the palindrome, with a product tree for the big numbers.

use malachite::Integer;
use varga_arith::parallel::join_long;
use varga_arith::{Budget, Limit, NonSquare, Point, product_tree};
use varga_decimal::{Numeral, convert};
use varga_forms::{Form, Ring, Word, fits_words};

/// Up to this many word-sized matrices, a running product is quicker than a tree.
const TREE_FROM: usize = 128;
/// The entries of a matrix stay within 2^59, and so within one group of a [`Decimal`](crate::Decimal).
const LEAF_BITS: u64 = 59;

/// The first form past the middle of the principal cycle.
struct Middle<W> {
    form: Form<W>,
    period: u64,
}

/// Gives each partial quotient up to the middle to `visit`; `None` after `max_steps` of them.
#[inline]
fn to_middle<W: Word>(
    ring: &Ring<W>,
    max_steps: u64,
    budget: &Budget,
    mut visit: impl FnMut(W) -> Result<(), Limit>,
) -> Result<Option<Middle<W>>, Limit> {
    let mut form = ring.identity();
    for done in 0..max_steps {
        let p_before = form.p.clone();
        visit(form.forward(ring))?;
        if let Some(odd) = form.crossed_middle(&p_before) {
            return Ok(Some(Middle {
                form,
                period: 2 * done + u64::from(odd),
            }));
        }
        if (done + 1) % W::BATCH == 0 {
            budget.tick("steps", done, None)?;
        }
    }
    Ok(None)
}

/// The length of the period of the continued fraction of √D. It takes half as many steps.
///
/// ```
/// # use varga_unit::{Budget, NonSquare, period};
/// assert_eq!(period(&NonSquare::new(61.into())?, &Budget::new())?, 11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The budget ran out.
pub fn period(d: &NonSquare<Integer>, budget: &Budget) -> Result<u64, Limit> {
    fn count<W: Word>(d: &NonSquare<Integer>, budget: &Budget) -> Result<u64, Limit> {
        let middle = to_middle(&Ring::<W>::new(d), u64::MAX / 2, budget, |_| Ok(()))?;
        middle.map(|middle| middle.period).ok_or(TOO_LONG)
    }
    if fits_words(d) {
        count::<i64>(d, budget)
    } else {
        count::<Integer>(d, budget)
    }
}

const TOO_LONG: Limit = Limit::Capacity("the period has more than 2^64 terms");

/// The fundamental unit x + y√D, of either norm, by the walk alone.
///
/// [`least_solution`](crate::least_solution) is faster for a long period; this is its check.
///
/// # Errors
/// The budget ran out.
pub fn walk<T: Numeral>(d: &NonSquare<Integer>, budget: &Budget) -> Result<Point<T>, Limit> {
    let (unit, _) = walk_within::<T>(d, u64::MAX / 2, budget)?.ok_or(TOO_LONG)?;
    unit.x().admit(budget)?;
    Ok(unit)
}

/// The fundamental unit and whether its norm is −1, unless the middle lies beyond `max_steps`.
pub(crate) fn walk_within<T: Numeral>(
    d: &NonSquare<Integer>,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<(Point<T>, bool)>, Limit> {
    if fits_words(d) {
        return gather::<i64, T>(d, max_steps, budget);
    }
    // The last division is by a long number here, which only binary does quickly.
    let found = gather::<Integer, Integer>(d, max_steps, budget)?;
    Ok(found.map(|(unit, odd)| {
        let [x, y] = convert(unit.into_array());
        (Point::new(x, y), odd)
    }))
}

/// Row by row, a product of the matrices [a 1; 1 0].
type Matrix<T> = [T; 4];

fn gather<W: Word, T: Numeral>(
    d: &NonSquare<Integer>,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<(Point<T>, bool)>, Limit> {
    let mut leaves: Vec<Matrix<W>> = Vec::with_capacity(16);
    let mut leaf = [1, 0, 0, 1].map(W::from);
    let mut bits = 0;
    let middle = to_middle(&Ring::<W>::new(d), max_steps, budget, |a| {
        let [top, top_before, bottom, bottom_before] = leaf.clone();
        // The top left entry is the greatest, and a·top + top_before ≤ (a + 1)·top.
        leaf = if a.bit_length() + top.bit_length() <= LEAF_BITS {
            [
                a.clone() * &top + top_before,
                top,
                a * &bottom + bottom_before,
                bottom,
            ]
        } else {
            bits += top.bit_length();
            leaves.push([top, top_before, bottom, bottom_before]);
            // The leaves, and at the top of the tree a few copies of their product.
            budget.admit_bytes(4 * bits)?;
            [a, 1.into(), 1.into(), 0.into()]
        };
        Ok(())
    })?;
    let Some(Middle { form, period }) = middle else {
        return Ok(None);
    };
    leaves.push(leaf);
    let [y_after, y] = bottom_row::<W, T>(&leaves, budget)?;

    // θ = x + y√D is the triple before the middle, with additive ±k; its x follows from the y's.
    let Form { p, q, r: k } = form.lift();
    let (bits, zero) = (y.rough_bits(), Integer::from(0));
    let x = T::combination([(&y_after, &k), (&y, &-&p)], &zero);
    let odd = period % 2 == 1;
    let (greater, lesser) = if odd {
        // θ composed with the triple after it, scaled down by k.
        let greater = || {
            let xx = x.times(&T::combination([(&y_after, &p), (&y, &q)], &zero));
            T::combination([(&xx, &1.into()), (&y.times(&y_after), d.get())], &zero).over(&k)
        };
        join_long(bits, greater, || y.squared().plus(&y_after.squared()))
    } else {
        // θ composed with itself, scaled down by k, using x² + Dy² = 2x² ∓ k.
        let doubled =
            |half: T, added: &Integer| T::combination([(&half, &2.into())], added).over(&k);
        let additive = if period % 4 == 0 { -&k } else { k.clone() };
        join_long(
            bits,
            || doubled(x.squared(), &additive),
            || doubled(x.times(&y), &zero),
        )
    };
    Ok(Some((Point::new(greater, lesser), odd)))
}

/// The bottom row of the product: the last two denominators of the convergents.
fn bottom_row<W: Word, T: Numeral>(leaves: &[Matrix<W>], budget: &Budget) -> Result<[T; 2], Limit> {
    if leaves.len() < TREE_FROM && leaves.iter().all(|leaf| leaf[0].bit_length() <= LEAF_BITS) {
        return Ok(T::bottom_row(
            leaves.iter().map(|leaf| leaf.each_ref().map(W::low_bits)),
        ));
    }
    let lift = |leaf: &Matrix<W>| leaf.each_ref().map(W::lift);
    let multiply = |[a, b, c, d]: Matrix<Integer>, [e, f, g, h]: Matrix<Integer>| {
        [
            &a * &e + &b * &g,
            a * &f + b * &h,
            &c * e + &d * g,
            c * f + d * h,
        ]
    };
    let [_, _, left, right] =
        product_tree(leaves, &lift, &multiply, budget)?.expect("there is a leaf");
    Ok(convert([left, right]))
}
