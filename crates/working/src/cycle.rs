//! Bhāskara's lemma again and again: from a root down to an additive of ±1, or round a cycle that
//! has none.

use crate::bhavana::{self, Ring};
use crate::cakravala::{self, Lemma};
use crate::sheet::{Done, Sheet};
use crate::words::{norm, pair};
use crate::{Letters, Pair};
use std::collections::BTreeSet;
use varga::arith::{Int, product_tree};
use varga::cakravala::Rule;
use varga::{Integer, NonSquare};
use varga_report::math;

/// A cycle is nearly always entered within so many turns.
const ENTRY: u64 = 256;

/// A pair for which x² − Dy² is n·k.
pub struct Walk<'a> {
    d: &'a Integer,
    /// The same, if it is positive.
    real: Option<NonSquare<Integer>>,
    n: &'a Integer,
    letters: Letters<'a>,
    /// The last multiplier.
    m: Integer,
    pub k: Integer,
    /// The roots as they were before the turns that are put off, each with its m and its |k|.
    roots: Pair,
    put_off: Vec<[Integer; 2]>,
}

impl<'a> Walk<'a> {
    /// From (z, 1), where n divides z² − D. D is no square.
    pub fn new(d: &'a Integer, n: &'a Integer, z: &Integer, letters: Letters<'a>) -> Self {
        Self {
            d,
            real: NonSquare::new(d.clone()).ok(),
            n,
            letters,
            m: z.clone(),
            k: (z.squared() - d).over(n),
            roots: Pair::new(z.clone(), 1.into()),
            put_off: Vec::new(),
        }
    }

    /// Turns until k is an end, and gives the roots without their signs; or `None` if it never is.
    pub fn run(&mut self, sheet: &mut Sheet, is_end: fn(&Integer) -> bool) -> Done<Option<Pair>> {
        let mut seen = BTreeSet::new();
        for turn in 0u64.. {
            let size = self.k.absolute();
            let state = [(-&self.m).floor_mod(&size), size];
            if is_end(&self.k) {
                break;
            } else if seen.contains(&state) {
                sheet.step("A closed cycle", |_| {
                    format!(
                        "|k| = {} has come before, with the same choices for m. So the turns go \
                         round for ever, and never meet k = ±1. A solution would have brought \
                         that up within one round, so this root has none.",
                        state[1]
                    )
                })?;
                return Ok(None);
            } else if !self.turn(sheet, &state)? {
                return Ok(None);
            } else if turn < ENTRY || turn.is_power_of_two() {
                seen.insert(state);
            }
        }
        let ring = Ring {
            d: self.d,
            modulus: None,
        };
        let lift = |[m, size]: &[Integer; 2]| (Pair::new(m.clone(), 1.into()), size.clone());
        let join = |a: (Pair, Integer), b: (Pair, Integer)| (ring.times(&a.0, &b.0), a.1 * b.1);
        sheet
            .budget
            .admit_bytes(self.put_off.len() as u64 * (100 + self.d.bit_length()))?;
        let roots = match product_tree(&self.put_off, &lift, &join, sheet.budget)? {
            Some((all, size)) => ring.times(&self.roots, &all).map(|root| root.over(&size)),
            None => self.roots.clone(),
        };
        Ok(Some(roots.map(Int::absolute)))
    }

    /// Gives false if D is negative and k can fall no further.
    fn turn(&mut self, sheet: &mut Sheet, [least, size]: &[Integer; 2]) -> Done<bool> {
        let (d, rule) = (self.d, Rule::default());
        let is_small = |d: &&NonSquare<Integer>| size.squared() < d.get() << 2u32;
        let choice = self
            .real
            .as_ref()
            .filter(is_small)
            .map(|d| rule.choose(d, least, size));
        let m = match &choice {
            Some(choice) => choice.m().clone(),
            None if least << 1u32 > *size => least - size,
            None => least.clone(),
        };
        let k = (m.squared() - d).over(&self.k);
        let need = || {
            format!(
                "The new roots are whole if the new m and the last one, {}, add up to a multiple of |k| = {size}.",
                self.m
            )
        };
        if self.real.is_none() && k >= self.k {
            sheet.step("No lower additive", |sums| {
                sums.add(format!("({m}^2 - {d})/{} = {k}", self.k));
                format!(
                    "{} Even the one nearest 0, m = {m}, would make the next additive (m² − D)/k \
                     no less. For a negative D that makes {size} the least there is. It is not 1, \
                     so this root has no solution.",
                    need()
                )
            })?;
            return Ok(false);
        }
        let is_followed = self.put_off.is_empty() && sheet.has_room(self.roots.x());
        let roots = is_followed.then(|| {
            let with = Pair::new(m.clone(), 1.into());
            Ring { d, modulus: None }
                .times(&self.roots, &with)
                .map(|root| root.over(size))
        });
        sheet.step("Turn the wheel", |sums| {
            let kuttaka = match *self.n == 1 && is_followed {
                true => cakravala::roots(sums, &self.roots, size, least, self.letters),
                false => need(),
            };
            let why = match &choice {
                Some(choice) => cakravala::choose(sums, d, rule, choice),
                None => format!("The one nearest 0 is m = {m}, which makes |k| smaller."),
            };
            let lemma = Lemma {
                d,
                n: self.n,
                m: &m,
                additives: [&self.k, &k],
                roots: roots.as_ref().map(|new| [&self.roots, new]),
            };
            format!("{kuttaka} {why} {}", lemma.show(sums, self.letters))
        })?;
        match roots {
            Some(roots) => self.roots = roots,
            None => self.put_off.push([m.clone(), size.clone()]),
        }
        (self.m, self.k) = (m, k);
        Ok(true)
    }
}

/// The least positive solution of x² − Dy² = 1, and what is known of that of x² − Dy² = −1.
pub struct Units {
    pub least: Pair,
    negative: Option<Option<Pair>>,
}

impl Units {
    /// By the cakravāla.
    pub fn new(sheet: &mut Sheet, d: &NonSquare<Integer>, letters: Letters) -> Done<Self> {
        let (rule, one) = (Rule::default(), Integer::from(1));
        let first = rule.choose(d, &0.into(), &one);
        cakravala::start(sheet, d.get(), rule, &first, letters)?;
        let mut walk = Walk::new(d.get(), &one, first.m(), letters);
        let reached = walk.run(sheet, |k| matches!(k.absolute().as_i128(), Some(1 | 2 | 4)))?;
        let ring = Ring {
            d: d.get(),
            modulus: None,
        };
        let reached = ring.triple(&reached.expect("the cycle comes round to k = ±1"));
        let shortcut = reached
            .shortcut()
            .expect("the walk ends where it can start");
        let point = |triple: &varga::bhavana::Triple<Integer>| {
            Pair::new(triple.x().clone(), triple.y().clone())
        };
        let mut negative = None;
        for done in shortcut.moves() {
            let from = done.operand().as_integral().filter(|from| *from.k() == -1);
            negative = from.map(|from| Some(point(from)));
            bhavana::make(sheet, done)?;
        }
        let least = point(shortcut.solution());
        Ok(Self { least, negative })
    }

    /// The least positive solution of x² − Dy² = −1, if there is one.
    pub fn negative(
        &mut self,
        sheet: &mut Sheet,
        d: &Integer,
        letters @ [x, _]: Letters,
    ) -> Done<Option<Pair>> {
        if let Some(known) = &self.negative {
            return Ok(known.clone());
        }
        let (top, two) = (self.least.x() - Integer::from(1), Integer::from(2));
        let root = top.try_over(&two).and_then(|half| half.exact_root());
        let found = root.and_then(|root| {
            Some(Pair::new(
                root.clone(),
                self.least.y().try_over(&(root << 1u32))?,
            ))
        });
        let found = found.filter(|found| found.x().squared() - d * found.y().squared() == -1);
        sheet.step("Is there an additive −1?", |sums| {
            let start = format!(
                "If {} = -1 had solutions, the least, composed with itself, would be {}. So 2{x}² + 1 would be the first of those two numbers",
                math::form(d, letters),
                pair(&self.least)
            );
            if sums.has_room([&top]) {
                sums.add(format!("({} - 1)/2 = {}", self.least.x(), crate::words::fraction(&top, &two)));
                found.iter().for_each(|found| sums.add(format!("{} = -1", norm(d, found.x(), found.y()))));
            }
            match &found {
                Some(found) => format!("{start}, which gives {}.", pair(found)),
                None => format!("{start}. No whole {x} makes it so, and so there is none."),
            }
        })?;
        Ok(self.negative.insert(found).clone())
    }
}
