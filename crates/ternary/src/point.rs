//! One zero of a ternary form, after Simon, "Solving quadratic equations using reduced unimodular
//! quadratic forms": each prime of the determinant is taken out by going to a sublattice, and what
//! is left has a zero among its shortest vectors.

use crate::Cone;
use varga_arith::{Budget, Int, Integer, Limit};
use varga_factor::{Factoring, Unfinished};
use varga_linear::{Vector, add, content, dot, reduce, scaled, unit};
use varga_modular::roots_modulo;

type Matrix = [Vector; 3];

/// The form vᵀMv, for a symmetric M that is not singular.
#[derive(Clone, Debug)]
pub struct Ternary(Matrix);

/// Whether a form has a zero other than (0, 0, 0).
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It has these.
    Zeros(Cone),
    /// It has none even in real numbers.
    Definite,
    /// It has none in coprime integers modulo a power of this prime.
    Forbidden(Integer),
}

fn cross(a: &[Integer], b: &[Integer]) -> Vector {
    [(1, 2), (2, 0), (0, 1)]
        .map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
        .into()
}

/// Narrows a basis to the vectors at which a linear form is a multiple of a prime.
fn narrow(basis: &mut Matrix, form: &[Integer], prime: &Integer) {
    let values = basis
        .each_ref()
        .map(|vector| dot(form, vector).floor_mod(prime));
    if let Some(pivot) = values.iter().position(|value| *value != 0) {
        let (inverse, own) = (values[pivot].bezout(prime).1, basis[pivot].clone());
        for (vector, value) in basis.iter_mut().zip(&values) {
            add(vector, &-(value * &inverse).floor_mod(prime), &own);
        }
        basis[pivot] = scaled(&own, prime);
    }
}

impl Ternary {
    /// `None` if the matrix is singular.
    pub fn new(matrix: [[Integer; 3]; 3]) -> Option<Self> {
        let form = Self(matrix.map(Vector::from));
        (form.determinant() != 0).then(|| form.on(&Self::identity()))
    }

    fn identity() -> Matrix {
        [0, 1, 2].map(|place| unit(3, place))
    }

    /// That of M without any common factor.
    pub fn determinant(&self) -> Integer {
        dot(&self.0[0], &cross(&self.0[1], &self.0[2]))
    }

    fn times(&self, vector: &[Integer]) -> Vector {
        self.0.iter().map(|row| dot(row, vector)).collect()
    }

    pub(crate) fn product(&self, left: &[Integer], right: &[Integer]) -> Integer {
        dot(left, &self.times(right))
    }

    /// The form on a sublattice, without any common factor.
    fn on(&self, basis: &Matrix) -> Self {
        let row = |left: &Vector| -> Vector {
            basis
                .iter()
                .map(|right| self.product(left, right))
                .collect()
        };
        let rows = basis.each_ref().map(row);
        let common = content(rows.iter().flatten());
        Self(rows.map(|row| row.iter().map(|part| part.over(&common)).collect()))
    }

    /// Three linear forms Lᵢ, each with the dᵢ that makes this the sum of the Lᵢ²/dᵢ.
    fn squares(&self) -> [(Vector, Integer); 3] {
        let small = [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
            [1, 1, 0],
            [1, 0, 1],
            [0, 1, 1],
        ];
        let small = || {
            small
                .into_iter()
                .map(|vector| Vector::from(vector.map(Integer::from)))
        };
        let has_length = |vector: &Vector| self.product(vector, vector) != 0;
        let first = small().find(has_length).expect("the form is not 0");
        let across = |vector: Vector| {
            let mut rest = scaled(&vector, &self.product(&first, &first));
            add(&mut rest, &-self.product(&first, &vector), &first);
            rest
        };
        let second = small()
            .map(across)
            .find(has_length)
            .expect("it is not singular");
        let third = cross(&self.times(&first), &self.times(&second));
        [first, second, third].map(|vector| (self.times(&vector), self.product(&vector, &vector)))
    }

    /// A sublattice on which the determinant has the prime less often, if there is one.
    fn without(&self, prime: &Integer, budget: &Budget) -> Result<Option<Matrix>, Limit> {
        let (mut kernel, m) = (Self::identity(), &self.0);
        m.iter().for_each(|row| narrow(&mut kernel, row, prime));
        if self.on(&kernel).determinant().absolute() < self.determinant().absolute() {
            return Ok(Some(kernel));
        }
        // Modulo the prime it is a form in two unknowns, and needs a zero there.
        let is_regular = |&(i, j): &(usize, usize)| {
            (&m[i][i] * &m[j][j] - m[i][j].squared()).floor_mod(prime) != 0
        };
        let (i, j) = [(0, 1), (0, 2), (1, 2)]
            .into_iter()
            .find(is_regular)
            .expect("its rank is 2");
        let mut zero = unit(3, i);
        if m[i][i].floor_mod(prime) != 0 {
            let binary = [m[i][i].clone(), &m[i][j] << 1u32, m[j][j].clone()];
            let Some(root) = roots_modulo(&binary, prime, budget)?.pop() else {
                return Ok(None);
            };
            (zero[i], zero[j]) = (root, 1.into());
        }
        let mut basis = Self::identity();
        narrow(&mut basis, &self.times(&zero), prime);
        Ok(Some(basis))
    }

    /// The verdict, and the probable primes that it rests on. The hints may share factors with the
    /// determinant, which has to be factored.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn solve(
        &self,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<(Verdict, Vec<Integer>), Unfinished> {
        let squares = self.squares();
        let signs: i8 = squares.iter().map(|(_, d)| d.sgn()).sum();
        if signs.abs() == 3 {
            return Ok((Verdict::Definite, Vec::new()));
        }
        let hints = hints.iter().chain(self.0.iter().flatten());
        let factors = Factoring::new(&self.determinant(), hints, budget)?.finish(budget)?;
        let primes: Vec<_> = factors.powers.keys().cloned().collect();
        let verdict = || {
            let (mut basis, mut form) = (Self::identity(), self.clone());
            for prime in &primes {
                while form.determinant().floor_mod(prime) == 0 {
                    budget.check()?;
                    let Some(inner) = form.without(prime, budget)? else {
                        return Ok(Verdict::Forbidden(prime.clone()));
                    };
                    form = form.on(&inner);
                    basis = inner.map(|vector| combined(&basis, &vector));
                }
            }
            let zero = self.short_zero(&mut basis, &squares, budget)?;
            // The square whose sign is not shared is 0 nowhere on the cone.
            let axis = squares
                .iter()
                .find(|(_, d)| d.sgn() != signs)
                .expect("both signs are there");
            Cone::new(self, (&zero, &self.times(&zero)), &axis.0, &primes, budget)
                .map(Verdict::Zeros)
        };
        let verdict = verdict().map_err(|limit| Unfinished { digits: 0, limit })?;
        Ok((verdict, factors.probable_primes()))
    }

    /// A primitive zero, from a lattice on which the form is a multiple of a unimodular one.
    fn short_zero(
        &self,
        basis: &mut Matrix,
        squares: &[(Vector, Integer); 3],
        budget: &Budget,
    ) -> Result<Vector, Limit> {
        // With each square taken as positive, the form is definite and no smaller.
        let all: Integer = squares.iter().map(|(_, d)| d.absolute()).product();
        let entry = |i: usize, j: usize| {
            squares
                .iter()
                .map(|(form, d)| &form[i] * &form[j] * all.over(&d.absolute()))
                .sum()
        };
        let majorant = Self([0, 1, 2].map(|i| (0..3).map(|j| entry(i, j)).collect()));
        let majorant = majorant.on(&Self::identity());
        reduce(
            basis,
            3,
            &|left, right| majorant.product(left, right),
            budget,
        )?;
        let small = self.on(basis);
        for reach in 1i64.. {
            budget.check()?;
            let side = 2 * reach + 1;
            let vectors = (0..side.pow(3) / 2).map(|code| {
                [1, side, side * side].map(|place| Integer::from(code / place % side - reach))
            });
            if let Some(zero) = vectors
                .into_iter()
                .find(|vector| small.product(vector, vector) == 0)
            {
                let zero = combined(basis, &zero);
                let common = content(&zero);
                return Ok(zero.iter().map(|part| part.over(&common)).collect());
            }
        }
        unreachable!("an indefinite unimodular form has a zero")
    }
}

fn combined(basis: &Matrix, multiples: &[Integer]) -> Vector {
    (0..3)
        .map(|place| {
            basis
                .iter()
                .zip(multiples)
                .map(|(vector, times)| &vector[place] * times)
                .sum()
        })
        .collect()
}
