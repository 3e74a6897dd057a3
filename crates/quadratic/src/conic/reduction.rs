//! b² ≠ 4ac: completing the squares.

use super::Linear;
use malachite::Integer;
use varga_arith::Int;
use varga_forms::Affine;

/// X and Y as linear forms in x and y, which turn the equation into X² − DY² = N.
///
/// Every integer (x, y) gives an integer (X, Y); not every integer (X, Y) leads back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    x: Linear,
    y: Linear,
    d: Integer,
    n: Integer,
    /// Whether a common divisor already shows that nothing leads back.
    pub(crate) is_hopeless: bool,
}

/// The form without its common factor and with its first term positive, and that factor squared.
fn primitive(form: [Integer; 3]) -> ([Integer; 3], Integer) {
    let common = form[0].common_divisor(&form[1]).common_divisor(&form[2]);
    let lead = if form[0] == 0 { &form[1] } else { &form[0] };
    let common = if *lead < 0 { -common } else { common };
    (form.map(|k| k.over(&common)), common.squared())
}

impl Reduction {
    pub(super) fn new([a, b, c, d, e, f]: &[Integer; 6]) -> Self {
        let discriminant = b.squared() - ((a * c) << 2u32);
        // V² − delta·U² = n.
        let complete = |a: &Integer, d: &Integer, e: &Integer| {
            let shift = b * d - ((a * e) << 1u32);
            let n = shift.squared() - &discriminant * (d.squared() - ((a * f) << 2u32));
            (
                [a << 1u32, b.clone(), d.clone()],
                [0.into(), discriminant.clone(), shift],
                discriminant.clone(),
                n,
            )
        };
        let (u, v, delta, n) = if *a != 0 {
            complete(a, d, e)
        } else if *c != 0 {
            let (mut u, mut v, delta, n) = complete(c, e, d);
            u.swap(0, 1);
            v.swap(0, 1);
            (u, v, delta, n)
        } else {
            // (bx + e)(by + d) = de − bf, and a product is a difference of squares.
            (
                [b.clone(), -b, e - d],
                [b.clone(), b.clone(), e + d],
                1.into(),
                (d * e - b * f) << 2u32,
            )
        };

        let ((u, of_u), (v, of_v)) = (primitive(u), primitive(v));
        let of_u = -(of_u * delta);
        let shared = of_u.common_divisor(&of_v);
        let common = shared.common_divisor(&n);
        let [of_u, of_v, n] = [of_u, of_v, n].map(|k| k.over(&common));
        // Multiplying by the smaller coefficient makes its term a square, and keeps N small.
        let ((x, lead), (y, other)) = if of_u.absolute() <= of_v {
            ((u, of_u), (v, of_v))
        } else {
            ((v, of_v), (u, of_u))
        };
        Self {
            x: Linear(x.map(|k| k * lead.absolute())),
            y: Linear(y),
            d: -(&lead * other),
            n: lead * n,
            is_hopeless: common != shared,
        }
    }

    /// For an equation that is x² − Dy² = N already.
    pub(crate) fn identity(d: &Integer, n: &Integer) -> Self {
        let [x, y] = Affine::identity().rows.map(Linear);
        let (d, n) = (d.clone(), n.clone());
        Self {
            x,
            y,
            d,
            n,
            is_hopeless: false,
        }
    }

    /// X.
    pub fn x(&self) -> &Linear {
        &self.x
    }

    /// Y.
    pub fn y(&self) -> &Linear {
        &self.y
    }

    /// D.
    pub fn d(&self) -> &Integer {
        &self.d
    }

    /// N.
    pub fn n(&self) -> &Integer {
        &self.n
    }

    /// The same with D = d·f², and with f·Y in the place of Y.
    pub(crate) fn over(&self, d: &Integer) -> Self {
        let f = self.d.over(d).isqrt();
        Self {
            y: Linear(self.y.0.each_ref().map(|k| k * &f)),
            d: d.clone(),
            ..self.clone()
        }
    }

    /// Whether Z\[√D\] has a unit of endless order.
    pub(crate) fn has_unit(&self) -> bool {
        self.d > 0 && self.d.exact_root().is_none()
    }

    /// The map from (X, Y) back to (x, y).
    pub(crate) fn inverse(&self) -> Affine {
        let ([a, b, c], [d, e, f]) = (&self.x.0, &self.y.0);
        let determinant = a * e - b * d;
        let rows = [
            [e.clone(), -b, b * f - c * e],
            [-d, a.clone(), c * d - a * f],
        ];
        Affine {
            rows: rows.map(|row| row.map(|k| if determinant < 0 { -k } else { k })),
            denominator: determinant.absolute(),
        }
    }
}
