//! One call for each common job.

use crate::{IntoInteger, Size};
use std::sync::LazyLock;
use std::time::Duration;
use varga_arith::{BigInt, Budget, Integer, NonSquare, Point, Proof, to_bigint};
use varga_class::{ClassGroup, Discriminant};
use varga_quadratic::{Answer, Conic, Error, Pell, Query};
use varga_table::Table;
use varga_unit::{FieldUnit, Outline};

/// How long a one-call function may work.
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);

pub(crate) fn budget() -> Budget {
    Budget::new().with_time_limit(DEFAULT_TIME_LIMIT)
}

/// A plain list has no room to say what it assumes, so it must assume nothing.
fn unconditional(
    solve: impl Fn(&Query) -> Result<Answer<Integer>, Error>,
) -> Result<Answer<Integer>, Error> {
    let answer = solve(&Query::new())?;
    match answer.assumes() {
        Some(_) => solve(&Query::new().proof(Proof::Full)),
        None => Ok(answer),
    }
}

pub(crate) fn collect(answer: Answer<Integer>) -> Result<Vec<Point<BigInt>>, Error> {
    let (budget, mut bytes) = (Budget::new(), 0);
    answer
        .map(|point| {
            let point = point?.map(to_bigint);
            bytes += 2 * size_of_val(&point) as u64 + (point.x().bits() + point.y().bits()) / 8;
            budget.admit_bytes(bytes)?;
            Ok(point)
        })
        .collect()
}

/// The least positive solution of x² − Dy² = 1; `None` if D is negative, zero or a square.
///
/// The cost is nearly linear in the length of the answer, which can have about √D digits.
///
/// ```
/// assert_eq!(varga::solve(13)?.expect("not a square").to_string(), "(649, 180)");
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn solve(d: impl IntoInteger) -> Result<Option<Point<BigInt>>, Error> {
    Ok(solve_rhs(d, 1)?.pop())
}

/// The least positive solution of each class of x² − Dy² = N, in rising order; none if there is
/// no positive solution.
///
/// It costs factoring N, the [`Cycle::new`](varga_unit::Cycle::new) of D, and a time nearly linear
/// in the length of each solution.
///
/// ```
/// assert_eq!(varga::solve_rhs(13, 27)?[0].to_string(), "(12, 3)");
/// # Ok::<(), varga::Error>(())
/// ```
///
/// [`Pell`] also gives the reason for an empty list, and says when a factor of N above 2⁶⁴ was
/// taken to be prime on the Baillie–PSW test.
///
/// # Errors
/// A default limit stopped the work.
pub fn solve_rhs(d: impl IntoInteger, n: impl IntoInteger) -> Result<Vec<Point<BigInt>>, Error> {
    let (pell, budget) = (Pell::new(d.into_integer(), n.into_integer()), budget());
    collect(unconditional(|query| pell.solve(query, &budget))?)
}

/// The same solutions modulo M, as least residues, however large they are.
///
/// It costs what [`solve_rhs`] does, but builds no long number.
///
/// ```
/// let residues = varga::solve_mod(10u128.pow(20) + 39, 1, 1000)?;
/// assert_eq!(residues[0].to_string(), "(360, 429)");
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// M is below 1, or a default limit stopped the work.
pub fn solve_mod(
    d: impl IntoInteger,
    n: impl IntoInteger,
    modulus: impl IntoInteger,
) -> Result<Vec<Point<BigInt>>, Error> {
    let (pell, modulus, budget) = (
        Pell::new(d.into_integer(), n.into_integer()),
        modulus.into_integer(),
        budget(),
    );
    collect(unconditional(|query| {
        pell.solve_modulo(&modulus, query, &budget)
    })?)
}

/// The same solutions in outline, with twenty digits from each end.
///
/// It costs what [`solve_rhs`] does, but builds no long number. As for [`size`], the list may rest
/// on a hypothesis, which [`Answer::assumes`] names.
///
/// ```
/// let mut classes = varga::size_rhs(10u128.pow(20) + 39, -39)?;
/// assert_eq!(classes.next().expect("there is one")?.to_string(), "(10000000000, 1)");
/// assert_eq!(classes.assumes(), None);
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn size_rhs(d: impl IntoInteger, n: impl IntoInteger) -> Result<Answer<Outline>, Error> {
    Pell::new(d.into_integer(), n.into_integer()).outlines(&Query::new(), 20, &budget())
}

/// Every integer solution of ax² + bxy + cy² + dx + ey + f = 0 with |x| and |y| up to `max`, the
/// smallest first. [`Conic`] also gives the families, and names any probable prime that the
/// list rests on.
///
/// ```
/// let points = varga::solve_conic([1, 0, 1, 0, 0, -25], 100)?;
/// assert_eq!(points.len(), 12);
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn solve_conic(
    coefficients: [impl IntoInteger; 6],
    max: impl IntoInteger,
) -> Result<Vec<Point<BigInt>>, Error> {
    let conic = Conic::new(coefficients.map(IntoInteger::into_integer));
    collect(conic.solve(
        &Query::new().max(max.into_integer()).proof(Proof::Full),
        &budget(),
    )?)
}

/// The least positive solution of x² − Dy² = 1, described without writing it out; `None` if D is
/// negative, zero or a square.
///
/// It takes milliseconds at D = 10²⁴ and seconds at 10⁶⁰. From a regulator of 10¹⁸ on, that no
/// smaller solution exists rests on a hypothesis, which [`Size::assumes`] names.
///
/// ```
/// let size = varga::size(10u128.pow(30) + 57)?.expect("not a square");
/// assert_eq!((size.regulator().to_string(), size.assumes()), ("1295133923509221.0979486636".into(), None));
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn size(d: impl IntoInteger) -> Result<Option<Size>, Error> {
    let d = NonSquare::new(d.into_integer()).ok();
    Ok(d.map(|d| Size::new(&d, &budget())).transpose()?)
}

/// The fundamental unit of the field Q(√D); `None` if D is negative, zero or a square.
///
/// It costs as much as factoring D, and then [`size`] for its squarefree part.
///
/// ```
/// let unit = varga::field_unit(21)?.expect("21 is not a square");
/// assert_eq!(unit.outline(20, &varga::Budget::new())?.to_string(), "(5, 1)");
/// assert_eq!(*unit.index(), 3);
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn field_unit(d: impl IntoInteger) -> Result<Option<FieldUnit>, Error> {
    let d = NonSquare::new(d.into_integer()).ok();
    Ok(d.map(|d| FieldUnit::new(&d, Proof::Auto, &budget()))
        .transpose()?)
}

/// The class group of the field Q(√D), for either sign of D; `None` if D is zero or a square.
///
/// It takes milliseconds at 10³⁰ and seconds at 10⁶⁰. From about 10¹² on it rests on a hypothesis,
/// which [`ClassGroup::assumes`] names.
///
/// ```
/// let group = varga::class_group(-3299)?.expect("not a square");
/// assert_eq!((group.class_number(), group.structure()), (&27.into(), &[9.into(), 3.into()][..]));
/// # Ok::<(), varga::Error>(())
/// ```
///
/// # Errors
/// A default limit stopped the work.
pub fn class_group(d: impl IntoInteger) -> Result<Option<ClassGroup>, Error> {
    let budget = budget();
    let field = Discriminant::of_field(&d.into_integer(), &budget)?;
    let group = field.map(|field| ClassGroup::new(&field, Proof::Auto, &budget));
    Ok(group.transpose()?)
}

/// Each D with what [`solve`] gives for it, in order, on all cores. Each has the default limits to
/// itself. [`table::Table`](varga_table::Table) has other right sides and more columns.
///
/// ```
/// for (d, least) in varga::table(60..=64) {
///     let x = least?.map(|least| least.x().to_string());
///     assert_eq!(x.is_some_and(|x| x.len() > 2), d == 61.into());
/// }
/// # Ok::<(), varga::Error>(())
/// ```
pub fn table(
    values: impl IntoIterator<Item = impl IntoInteger>,
) -> impl Iterator<Item = (BigInt, Result<Option<Point<BigInt>>, Error>)> {
    static ROWS: LazyLock<(Table, Budget)> = LazyLock::new(|| {
        let table = Table::new().row_time_limit(DEFAULT_TIME_LIMIT);
        (table.proof(Proof::Full), Budget::new())
    });
    let values = values.into_iter().map(IntoInteger::into_integer);
    ROWS.0.rows(values, &ROWS.1, |mut row| {
        let least = row.least().map(|least| Some(least?.map(to_bigint)));
        (to_bigint(row.d()), least)
    })
}
