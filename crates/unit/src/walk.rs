//! The walk to the middle of the palindrome, with a product tree for the big numbers.

use crate::form::{Form, Ring};
use crate::word::{Word, fits_words};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare, Point, product_tree};

/// Up to this many word-sized matrices, a running product is quicker than a tree.
const TREE_FROM: usize = 48;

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
pub fn walk(d: &NonSquare<Integer>, budget: &Budget) -> Result<Point<Integer>, Limit> {
    let (unit, _) = walk_within(d, u64::MAX / 2, budget)?.ok_or(TOO_LONG)?;
    budget.admit(unit.x())?;
    Ok(unit)
}

/// The fundamental unit and whether its norm is −1, unless the middle lies beyond `max_steps`.
pub(crate) fn walk_within(
    d: &NonSquare<Integer>,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<(Point<Integer>, bool)>, Limit> {
    if fits_words(d) {
        gather::<i64>(d, max_steps, budget)
    } else {
        gather::<Integer>(d, max_steps, budget)
    }
}

/// Row by row, a product of the matrices [a 1; 1 0].
type Matrix<T> = [T; 4];

fn gather<W: Word>(
    d: &NonSquare<Integer>,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<(Point<Integer>, bool)>, Limit> {
    let mut leaves: Vec<Matrix<W>> = Vec::new();
    let mut leaf = [1, 0, 0, 1].map(W::from);
    let mut bits = 0;
    let middle = to_middle(&Ring::<W>::new(d), max_steps, budget, |a| {
        let [top, top_before, bottom, bottom_before] = leaf.clone();
        // The top left entry is the greatest, and a·top + top_before ≤ (a + 1)·top.
        leaf = if a.bits() + top.bits() < 64 {
            [
                a.clone() * &top + top_before,
                top,
                a * &bottom + bottom_before,
                bottom,
            ]
        } else {
            bits += top.bits();
            leaves.push([top, top_before, bottom, bottom_before]);
            // The leaves, and at the top of the tree a few copies of their product.
            budget.admit_bytes(4 * bits)?;
            [a, 1.into(), 1.into(), 0.into()]
        };
        Ok(())
    })?;
    let Some(middle) = middle else {
        return Ok(None);
    };
    leaves.push(leaf);
    let [y_after, y] = bottom_row(&leaves, budget)?;

    // θ = x + y√D is the triple before the middle, with additive ±k; its x follows from the y's.
    let Form { p, q, r: k } = middle.form.lift();
    let x = &y_after * &k - &y * &p;
    let odd = middle.period % 2 == 1;
    let unit = if odd {
        // θ composed with the triple after it, scaled down by k.
        let x_after = p * &y_after + q * &y;
        let greater = (x * x_after + &y * &y_after * d.get()).over(&k);
        Point::new(greater, y.squared() + y_after.squared())
    } else {
        // θ composed with itself, scaled down by k, using x² + Dy² = 2x² ∓ k.
        let sign = Integer::from(if middle.period % 4 == 0 { 1 } else { -1 });
        Point::new(
            (x.squared() << 1u32).over(&k) - sign,
            ((x * y) << 1u32).over(&k),
        )
    };
    Ok(Some((unit, odd)))
}

/// The bottom row of the product: the last two denominators of the convergents.
fn bottom_row<W: Word>(leaves: &[Matrix<W>], budget: &Budget) -> Result<[Integer; 2], Limit> {
    let lift = |leaf: &Matrix<W>| leaf.each_ref().map(W::lift);
    let row_times = |[left, right]: [&Integer; 2], [a, b, c, d]: &Matrix<Integer>| {
        [left * a + right * c, left * b + right * d]
    };
    let start = [0, 1].map(Integer::from);
    if leaves.len() < TREE_FROM {
        return Ok(leaves
            .iter()
            .fold(start, |row, leaf| row_times(row.each_ref(), &lift(leaf))));
    }
    let multiply = |[a, b, c, d]: Matrix<Integer>, right: Matrix<Integer>| {
        let ([a, b], [c, d]) = (row_times([&a, &b], &right), row_times([&c, &d], &right));
        [a, b, c, d]
    };
    Ok(product_tree(leaves, &lift, &multiply, budget)?.map_or(start, |[_, _, c, d]| [c, d]))
}
