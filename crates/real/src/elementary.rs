//! π, exponentials, logarithms and roots of floats, in steps between which the work can stop.
//!
//! Each works to `GUARD_BITS` more than it is asked for. A rounding there errs by a relative
//! 2^−bits at most, which the comments call a unit.

use crate::precision::Precision;
use crate::series::Series;
use malachite::base::num::arithmetic::traits::{FloorRoot, ModPowerOf2, UnsignedAbs};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Down;
use malachite::{Float, Integer};
use varga_arith::{Int, Limit};

/// No function here loses more than 42 bits, so each is right to 16 more than were asked for.
const GUARD_BITS: u64 = 58;
/// How many bits beyond its precision a result is right to.
pub const SPARE_BITS: u64 = 16;

fn guarded(precision: Precision) -> Precision {
    precision.with(precision.bits + GUARD_BITS)
}

fn exponent(x: &Float) -> i64 {
    x.get_exponent().map_or(0, i64::from)
}

/// π, by the Chudnovskys' series, which alternates and gains over 47 bits a term.
pub fn pi(precision: Precision) -> Result<Float, Limit> {
    let precision = guarded(precision);
    let term = |k: u64| {
        let k = i128::from(k);
        let (p, q) = match k {
            0 => (1, 1),
            // 640320³/24 is 333833583375·2¹⁵.
            _ => (
                (5 - 6 * k) * (2 * k - 1) * (6 * k - 1),
                k.pow(3) * 333_833_583_375,
            ),
        };
        [13_591_409 + 545_140_134 * k, p, q].map(Integer::from)
    };
    let series = Series { term, shift: 15 };
    let [top, bottom] = series.sum(precision.bits / 47 + 2, precision)?;
    let factor = precision.sqrt(&Float::from(426_880u64.pow(2) * 10_005))?;
    precision.over(&precision.times(&factor, &bottom)?, &top)
}

/// eˣ for |x| < 2²⁸, with a relative error.
///
/// x is halved until it is below 1 and cut into pieces of doubling length. A long piece is small,
/// so its series is short. The pieces cost under 2⁹ units, and the squarings multiply that by 2²⁸.
pub fn exp(x: &Float, precision: Precision) -> Result<Float, Limit> {
    let precision = guarded(precision);
    let (halvings, bits) = (exponent(x).max(0) as u64, precision.bits);
    let fixed = Integer::rounding_from(x << (bits - halvings), Down).0;
    let (is_positive, size) = (fixed > 0, fixed.unsigned_abs());
    let [mut top, mut bottom] = [1, 1].map(Float::from);
    let mut done = 0;
    while done < bits {
        let end = (2 * done).max(32).min(bits);
        let piece = (&size >> (bits - end)).mod_power_of_2(end - done);
        if let Some(zeros) = piece.trailing_zeros() {
            let (p, shift) = (
                Integer::from_sign_and_abs(is_positive, piece >> zeros),
                end - zeros,
            );
            let count = exp_terms(shift - p.bit_length(), bits);
            let term = |k: u64| match k {
                0 => [1, 1, 1].map(Integer::from),
                _ => [1.into(), p.clone(), k.into()],
            };
            let [t, q] = Series { term, shift }.sum(count, precision)?;
            (top, bottom) = (precision.times(&top, &t)?, precision.times(&bottom, &q)?);
        }
        done = end;
    }
    (0..halvings).try_fold(precision.over(&top, &bottom)?, |power, _| {
        precision.times(&power, &power)
    })
}

/// An n with |r|ⁿ/n! < 2^−(`bits` + 3), for |r| < 2^−`zeros`: the rest is then under a unit of eʳ.
fn exp_terms(zeros: u64, bits: u64) -> u64 {
    let (mut count, mut gained) = (1u64, zeros);
    while gained < bits + 3 {
        count += 1;
        gained += zeros + u64::from(count.ilog2());
    }
    count
}

/// ln 2 = 18 artanh 1/26 − 2 artanh 1/4801 + 8 artanh 1/8749, to under 2⁵ units.
fn ln_2(precision: Precision) -> Result<Float, Limit> {
    let mut sum = Float::from(0);
    for (factor, n) in [(18, 26u64), (-2, 4801), (8, 8749)] {
        let term = |k: u64| match k {
            0 => [factor, 1, n as i64].map(Integer::from),
            _ => [
                factor.into(),
                (2 * k - 1).into(),
                ((2 * k + 1) * n * n).into(),
            ],
        };
        let count = precision.bits / u64::from((n * n).ilog2()) + 2;
        let [top, bottom] = Series { term, shift: 0 }.sum(count, precision)?;
        sum = precision.plus(&sum, &precision.over(&top, &bottom)?);
    }
    Ok(sum)
}

/// ln x for x > 0, with an absolute error.
///
/// For s = x·2ᵐ, π/(2·AGM(1, 4/s)) is within 64(8 + ln s)/s² of ln s (Borwein and Borwein, "Pi and
/// the AGM", Theorem 7.2). The mean rises with each argument and is homogeneous, so a step adds just
/// its own two roundings. With under 2⁷ steps, and ln s and |m| below 2³⁰, 40 bits are lost.
pub fn ln(x: &Float, precision: Precision) -> Result<Float, Limit> {
    let pi = pi(precision)?;
    let precision = guarded(precision);
    let half = precision.bits as i64 / 2 + 2;
    let m = half - exponent(x);
    let (mut a, mut b) = (Float::from(1), precision.over(&4.into(), &(x << m))?);
    // Once a and b share half of their bits, their mean is within a unit of the limit.
    while precision.minus(&a, &b) > &a >> half {
        let product = precision.times(&a, &b)?;
        (a, b) = (precision.plus(&a, &b) >> 1u32, precision.sqrt(&product)?);
    }
    let ln_s = precision.over(&pi, &precision.plus(&a, &b))?;
    Ok(precision.minus(&ln_s, &precision.times(&m.into(), &ln_2(precision)?)?))
}

/// A guess at a root of x > 0 with a small index, by Newton's method. The caller bounds its error.
pub fn root(x: &Float, index: u64, precision: Precision) -> Result<Float, Limit> {
    if precision.bits <= 256 {
        // The integer root of a number that is long enough, and scaled by a power with that index.
        let scale = precision.bits as i64 + 8 - exponent(x).div_euclid(index as i64);
        let whole = Integer::rounding_from(x << (scale * index as i64), Down).0;
        return Ok(precision.float(whole.floor_root(index), 0) >> scale);
    }
    let y = root(x, index, precision.with(precision.bits / 2 + 16))?;
    let power = (1..index).try_fold(y.clone(), |power, _| precision.times(&power, &y))?;
    // The correction y(x − yⁿ)/nyⁿ is needed to half of the bits only.
    let rough = precision.with(precision.bits / 2 + 16);
    let step = rough.times(&y, &rough.minus(x, &power))?;
    let step = rough.over(&step, &rough.times(&power, &index.into())?)?;
    Ok(precision.plus(&y, &step))
}
