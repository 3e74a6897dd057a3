//! All that the theorems speak of, for one D, numbered as in the papers.

use varga::arith::Int;
use varga::bhavana::Triple;
use varga::cakravala::{Cakravala, Link, Links, Rule, Step, Tie};
use varga::scf::{Row, Surd};
use varga::{Integer, NonSquare};

pub struct Specimen {
    pub d: NonSquare<Integer>,
    /// The period c.
    pub cycle: usize,
    rows: Vec<Row<Integer>>,
    /// Bhāskara's with each tie, then Nārāyaṇa's.
    pub rules: [Rule; 3],
    seeds: [Integer; 2],
}

impl Specimen {
    pub fn new(d: NonSquare<Integer>) -> Self {
        Self::with_rules(
            d,
            [
                Rule::Bhaskara(Tie::High),
                Rule::Bhaskara(Tie::Low),
                Rule::Narayana,
            ],
        )
    }

    pub fn with_rules(d: NonSquare<Integer>, rules: [Rule; 3]) -> Self {
        let root = Surd::from(&d);
        let cycle = root
            .terms()
            .position(|term| term.ends_period())
            .expect("√D is periodic");
        Self {
            rows: root.rows().take(3 * cycle + 3).collect(),
            d,
            cycle,
            rules,
            seeds: [0.into(), 1.into()],
        }
    }

    pub fn a(&self, n: usize) -> &Integer {
        self.rows[n - 1].term().a()
    }

    pub fn b(&self, n: usize) -> &Integer {
        self.rows[n - 1].term().b()
    }

    pub fn r(&self, n: usize) -> &Integer {
        self.rows[n - 1].term().r()
    }

    pub fn p(&self, n: usize) -> &Integer {
        if n == 0 {
            &self.seeds[1]
        } else {
            self.rows[n - 1].convergent().numerator()
        }
    }

    pub fn q(&self, n: usize) -> &Integer {
        if n == 0 {
            &self.seeds[0]
        } else {
            self.rows[n - 1].convergent().denominator()
        }
    }

    /// Convergent n, with its additive.
    pub fn triple(&self, n: usize) -> Triple<Integer> {
        Triple::new(self.d.get().clone(), self.p(n).clone(), self.q(n).clone())
    }

    /// The index of the least solution of x² − Dy² = 1.
    pub fn end(&self) -> usize {
        self.cycle * (1 + self.cycle % 2)
    }

    pub fn wheel(&self, rule: Rule) -> Cakravala<Integer> {
        Cakravala::new(self.d.clone()).rule(rule)
    }

    /// The steps as far as k = 1.
    pub fn steps(&self, rule: Rule) -> impl Iterator<Item = Step<Integer>> + use<> {
        self.wheel(rule).shortcut(false).steps()
    }

    pub fn links(&self, rule: Rule) -> Vec<Link<Integer>> {
        Links::new(self.d.clone(), rule).collect()
    }

    /// Whether the fraction, with its positive denominator, is below √D.
    pub fn is_below(&self, numerator: &Integer, denominator: &Integer) -> bool {
        *numerator < 0 || numerator.squared() < denominator.squared() * self.d.get()
    }

    /// Whether the first fraction is nearer to √D than the second: √D is on its side of their mean.
    pub fn is_nearer(&self, (p, q): (&Integer, &Integer), (r, s): (&Integer, &Integer)) -> bool {
        let (first, second) = (p * s, r * q);
        first != second && (first > second) == self.is_below(&(first + second), &((q * s) << 1u32))
    }
}

/// (−1)ⁿ.
pub fn sign(n: usize) -> Integer {
    Integer::from(if n.is_multiple_of(2) { 1 } else { -1 })
}
