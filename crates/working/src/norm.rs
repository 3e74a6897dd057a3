//! x² − Dy² = N for a D that is no square, by Lagrange's roots and Bhāskara's lemma.

use crate::bhavana::Ring;
use crate::cycle::{Units, Walk};
use crate::roots::{divisors, factors, square_roots};
use crate::sheet::{Done, Sheet};
use crate::words::{list, norm, pair, pairs, product};
use crate::{Letters, Pair};
use varga::arith::Int;
use varga::{Integer, NonSquare};
use varga_factor::{Factors, without};
use varga_report::math;

/// Roots modulo a number up to this are found by trying each.
const TRIED: u64 = 200;

/// The equation, with an N that is not 0.
pub struct Norm<'a> {
    pub d: &'a Integer,
    pub n: &'a Integer,
    pub letters: Letters<'a>,
    pub hints: &'a [Integer],
}

/// Solutions that are f times a coprime one for n = N/f², with a root z of D modulo n.
struct Seed {
    f: Integer,
    n: Integer,
    z: Integer,
}

/// But for their signs, the solutions are the starts, composed any number of times with the unit.
pub struct Classes {
    pub unit: Pair,
    /// The least positive solution of each class, in order.
    pub least: Vec<Pair>,
    /// The same, or the solution before it if that has a 0.
    pub starts: Vec<Pair>,
}

impl Norm<'_> {
    fn ring(&self) -> Ring<'_> {
        Ring {
            d: self.d,
            modulus: None,
        }
    }

    fn with(&self, n: &Integer) -> String {
        format!("{} = {n}", math::form(self.d, self.letters))
    }

    fn seeds(&self, sheet: &mut Sheet) -> Done<Vec<Seed>> {
        let ([x, y], size) = (self.letters, self.n.absolute());
        let primes = factors(sheet, self.n, self.hints)?;
        let shared = divisors(sheet, &primes, 2)?;
        if size > 1 {
            sheet.step("Common factors", |sums| {
                sums.add(format!("{size} = {}", product(&primes)));
                let start = format!("If {x} and {y} share a factor f, then f² divides {size}");
                if shared.len() == 1 {
                    return format!("{start}. No square but 1 does, so they are coprime.");
                }
                let rest = shared.iter().map(|f| self.n.over(&f.squared()));
                format!(
                    "{start}, so f is {}. Each solution is thus f times a coprime pair for which {} is {}.",
                    list(&shared, "or"),
                    math::form(self.d, self.letters),
                    list(rest, "or")
                )
            })?;
        }
        let mut seeds = Vec::new();
        for f in shared {
            let n = self.n.over(&f.squared());
            let mut modulus = Factors::default();
            let powers = primes
                .powers
                .keys()
                .map(|prime| (prime.clone(), without(&n, prime).1));
            modulus
                .powers
                .extend(powers.filter(|(_, exponent)| *exponent > 0));
            let roots = square_roots(sheet, self.d, &modulus, &(n.absolute() >> 1u32))?;
            if n.absolute() > 1 {
                self.tell_roots(sheet, &n, &modulus, &roots, f == 1)?;
            }
            seeds.extend(roots.into_iter().map(|z| Seed {
                f: f.clone(),
                n: n.clone(),
                z,
            }));
            sheet.afford(seeds.len())?;
        }
        Ok(seeds)
    }

    fn tell_roots(
        &self,
        sheet: &mut Sheet,
        n: &Integer,
        primes: &Factors,
        roots: &[Integer],
        is_first: bool,
    ) -> Done {
        let ([x, y], d, size) = (self.letters, self.d, n.absolute());
        let mut locals = Vec::new();
        for (prime, &exponent) in primes
            .powers
            .iter()
            .filter(|_| size > TRIED && primes.powers.len() > 1)
        {
            let (mut part, power) = (Factors::default(), prime.to_the(exponent));
            part.powers.insert(prime.clone(), exponent);
            locals.push((square_roots(sheet, d, &part, &(&power >> 1u32))?, power));
        }
        sheet.step(format_args!("The roots of {d} modulo {size}"), |sums| {
            for z in roots.iter().take(24) {
                sums.add(format!("{z}^2 - {d} = {n}*{}", (z.squared() - d).over(n)));
            }
            let why = match is_first {
                true => format!(
                    "For a coprime pair with {}, the kuṭṭaka gives a z such that {size} divides \
                     {x} − z{y}. Then {size} divides {} too. Changing the sign of {y} changes that \
                     of z, so only z from 0 to {} matter.",
                    self.with(n),
                    math::sum([(&1.into(), "z²"), (&-d, "")]),
                    &size >> 1u32
                ),
                false => format!(
                    "In the same way, {} needs a z for which {size} divides {}.",
                    self.with(n),
                    math::sum([(&1.into(), "z²"), (&-d, "")])
                ),
            };
            let local = |(roots, power): &(Vec<Integer>, Integer)| match roots.is_empty() {
                true => format!("none modulo {power}"),
                false => format!(
                    "{} modulo {power}",
                    list(roots.iter().map(|z| format!("±{z}")), "or")
                ),
            };
            let how = match locals.is_empty() {
                true if size <= TRIED => "Trying each finds".into(),
                true => "Trial, or Tonelli's quicker method, finds".into(),
                false => format!(
                    "Trial finds {}. Joining those in every way, as remainders, gives",
                    list(locals.iter().map(local), "and")
                ),
            };
            match roots.is_empty() {
                true => format!("{why} {how} none, so there is no such pair."),
                false => format!("{why} {how} z = {}.", list(roots, "and")),
            }
        })
    }

    /// A pair from the seed for which x² − Dy² is n·k, with that k = ±1.
    fn descend(
        &self,
        sheet: &mut Sheet,
        Seed { n, z, .. }: &Seed,
    ) -> Done<Option<(Pair, Integer)>> {
        if n.absolute() == 1 {
            return Ok(Some((Pair::new(1.into(), 0.into()), n.clone())));
        }
        let ([x, y], mut walk) = (self.letters, Walk::new(self.d, n, z, self.letters));
        sheet.step(format_args!("The root {z} modulo {}", n.absolute()), |sums| {
            sums.add(format!("{} = {n}*{}", norm(self.d, z, 1), walk.k));
            let aim = match walk.k.absolute() == 1 {
                true => "",
                false => " Bhāskara's lemma keeps that so while it changes k. Turn the wheel towards k = ±1, with z as the last m.",
            };
            format!(
                "The pair ({x}, {y}) = ({z}, 1) makes {} = {}, with k = {}.{aim}",
                math::form(self.d, self.letters),
                math::sum([(n, "k")]),
                walk.k
            )
        })?;
        Ok(walk
            .run(sheet, |k| k.absolute() == 1)?
            .map(|found| (found, walk.k)))
    }

    fn scaled(&self, sheet: &mut Sheet, found: &Pair, Seed { f, n, .. }: &Seed) -> Done<Pair> {
        let whole = found.map(|root| root * f);
        if *f > 1 {
            sheet.step("Scale up", |sums| {
                if sums.has_room([whole.x(), whole.y()]) {
                    sums.add(format!(
                        "{} = {}",
                        norm(self.d, whole.x(), whole.y()),
                        self.n
                    ));
                }
                format!(
                    "{} solves {}. Times f = {f} it is {}, which solves {}.",
                    pair(found),
                    self.with(n),
                    pair(&whole),
                    self.with(self.n)
                )
            })?;
        }
        Ok(whole)
    }

    /// For a negative D and a positive N: every solution with no negative value.
    pub fn points(&self, sheet: &mut Sheet) -> Done<Vec<Pair>> {
        let mut points = Vec::new();
        for seed in self.seeds(sheet)? {
            if let Some((found, _)) = self.descend(sheet, &seed)? {
                let whole = self.scaled(sheet, &found, &seed)?;
                points.extend(
                    (*self.d == -1).then(|| Pair::new(whole.y().clone(), whole.x().clone())),
                );
                points.push(whole);
            }
        }
        points.sort();
        points.dedup();
        if !points.is_empty() {
            let but = if *self.d == -1 {
                "their signs and their order"
            } else {
                "their signs"
            };
            sheet.step("Nothing is missing", |_| {
                format!(
                    "Two solutions with one f and one z differ by a bhāvanā with a solution of {}. \
                     For a negative D that changes only {but}. So but for signs the solutions are {}.",
                    self.with(&1.into()),
                    pairs(&points)
                )
            })?;
        }
        Ok(points)
    }

    /// For a positive D: the classes, if there are any.
    pub fn classes(&self, sheet: &mut Sheet, d: &NonSquare<Integer>) -> Done<Option<Classes>> {
        let (seeds, ring) = (self.seeds(sheet)?, self.ring());
        let (mut found, mut units) = (Vec::new(), None);
        for seed in seeds {
            let Some((mut point, k)) = self.descend(sheet, &seed)? else {
                continue;
            };
            let units = match &mut units {
                Some(units) => units,
                none => none.insert(self.units(sheet, d)?),
            };
            if k == -1 {
                let Some(changed) = self.change_sign(sheet, &point, &seed, units)? else {
                    continue;
                };
                point = changed;
            }
            let point = self.scaled(sheet, &point, &seed)?;
            found.extend(self.least(sheet, point, &units.least)?);
        }
        let Some(Units { least: unit, .. }) = units.filter(|_| !found.is_empty()) else {
            return Ok(None);
        };
        found.sort();
        found.dedup();
        let start = |least: &Pair| {
            let before = ring.over(least, &unit);
            if *before.x() == 0 || *before.y() == 0 {
                before
            } else {
                least.clone()
            }
        };
        let starts = found.iter().map(start).collect();
        let classes = Classes {
            unit,
            least: found,
            starts,
        };
        self.conclude(sheet, &classes)?;
        Ok(Some(classes))
    }

    fn units(&self, sheet: &mut Sheet, d: &NonSquare<Integer>) -> Done<Units> {
        if self.n.absolute() > 1 {
            sheet.step("The unit", |_| {
                format!(
                    "Composing a solution with one of {} gives another. So find the least positive one of those, the unit.",
                    self.with(&1.into())
                )
            })?;
        }
        Units::new(sheet, d, self.letters)
    }

    /// From a pair that solves the equation for −n to one that does for n.
    fn change_sign(
        &self,
        sheet: &mut Sheet,
        point: &Pair,
        seed: &Seed,
        units: &mut Units,
    ) -> Done<Option<Pair>> {
        let negative = units.negative(sheet, self.d, self.letters)?;
        if *point.y() == 0 {
            return Ok(negative);
        }
        sheet.step("The wrong sign", |sums| {
            let start = format!("With k = -1, {} solves {}.", pair(point), self.with(&-&seed.n));
            match &negative {
                Some(negative) => format!(
                    "{start} Composing it with {}, whose additive is -1, changes the sign, and gives {}.",
                    pair(negative),
                    self.ring().show(sums, point, negative)
                ),
                None => format!(
                    "{start} A solution for {} with the same root would differ from it by a bhāvanā with the additive -1. There is none such, so this root has no solution.",
                    seed.n
                ),
            }
        })?;
        Ok(negative.map(|negative| self.ring().times(point, &negative)))
    }

    /// The least positive solution of the class of one with no negative value, and that of the
    /// class with the other sign of y.
    fn least(&self, sheet: &mut Sheet, mut point: Pair, unit: &Pair) -> Done<[Pair; 2]> {
        let (ring, inverse) = (self.ring(), Pair::new(unit.x().clone(), -unit.y()));
        let is_positive = |point: &Pair| *point.x() > 0 && *point.y() > 0;
        if self.n.absolute() == 1 {
            let least = if is_positive(&point) {
                point
            } else {
                unit.clone()
            };
            return Ok([least.clone(), least]);
        } else if !is_positive(&point) {
            sheet.step("The least of its class", |sums| {
                format!(
                    "{} has a 0. Composing it with the unit {} gives {}, the least positive solution of its class.",
                    pair(&point),
                    pair(unit),
                    ring.show(sums, &point, unit)
                )
            })?;
            return Ok([(); 2].map(|()| ring.times(&point, unit)));
        }
        loop {
            let lower = ring.over(&point, unit);
            let mirror = Some(lower.map(Int::absolute))
                .filter(is_positive)
                .unwrap_or(point.clone());
            let title = if is_positive(&lower) {
                "Go down"
            } else {
                "The least of its class"
            };
            sheet.step(title, |sums| {
                let start = format!(
                    "Composing {} by difference with the unit {} gives {}",
                    pair(&point),
                    pair(unit),
                    ring.show(sums, &point, &inverse)
                );
                let least = format!("{start}, which is not positive. So {} is the least positive solution of its class.", pair(&point));
                match is_positive(&lower) {
                    true => format!("{start}, a smaller positive solution."),
                    false if mirror == point => least,
                    false => format!("{least} Without its signs the result, {}, is the least of another: that of the root -z.", pair(&mirror)),
                }
            })?;
            if !is_positive(&lower) {
                return Ok([point, mirror]);
            }
            point = lower;
        }
    }

    fn conclude(
        &self,
        sheet: &mut Sheet,
        Classes {
            unit,
            least,
            starts,
        }: &Classes,
    ) -> Done {
        let [x, y] = self.letters;
        sheet.step("Nothing is missing", |_| {
            let why = match self.n.absolute() == 1 {
                true => format!(
                    "Every solution is a convergent of √{}, and the cakravāla passes over none whose additive is ±1. So {} is the least positive one.",
                    self.d,
                    pairs(least)
                ),
                false => format!(
                    "Every solution has its f and its z, and two that share both differ by a power of the unit. So there {}, which {} {}.",
                    if least.len() == 1 { "is one class".into() } else { format!("are {} classes", least.len()) },
                    if least.len() == 1 { "starts at" } else { "start at" },
                    pairs(least)
                ),
            };
            let on_axis: Vec<_> = starts.iter().filter(|start| !least.contains(start)).collect();
            format!(
                "{why} Composing with the unit {} turns ({x}, {y}) into {}, the next of its class. But for signs, that gives all the solutions{}.",
                pair(unit),
                self.ring().rule(self.letters, unit),
                if on_axis.is_empty() { String::new() } else { format!(" other than {}", pairs(on_axis)) }
            )
        })
    }
}
