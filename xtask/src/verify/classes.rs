//! Class groups: against a count of reduced forms, against PARI/GP, and the proof on false groups.

use super::{Checked, Tally, all_hold, each, is_thorough};
use crate::gp;
use anyhow::{Context, Result, ensure};
use std::collections::HashSet;
use varga::arith::Int;
use varga::class::{ClassGroup, Discriminant, Form, class_number, is_class_group};
use varga::quadratic::{Conic, Query};
use varga::{Budget, Integer, Proof};

const EVERY_UP_TO: i64 = 20_000;

/// `facts(Δ)` is the structure and, if Δ > 0, the regulator and below 2⁴⁴ the narrow class number.
///
/// `probes` is each generator to its order, and then an element from each subgroup of prime order
/// in the product of their cyclic groups. The generators have those orders and are independent just
/// when the first are all principal and none of the others is.
const FUNCTIONS: &str = r#"
facts(D) = {
  my(G = quadclassunit(D));
  print1(G.cyc);
  if(D > 0, printf(" %.4f", G.reg));
  if(D > 0 && D < 2^44, print1(" ", G.no * if(quadunitnorm(D) < 0, 1, 2)));
  print();
}
show(f) = my(v = Vec(qfbred(f))); print1(v[1], " ", v[2], " ", v[3], " ");
probes(orders, forms) = {
  for(i = 1, #forms, show(qfbpow(forms[i], orders[i])));
  foreach(factor(vecprod(orders))[, 1], p,
    my(T = [qfbpow(forms[i], orders[i] / p) | i <- [1..#forms], orders[i] % p == 0]);
    for(first = 1, #T, forvec(e = vector(#T - first, i, [0, p - 1]),
      my(f = T[first]);
      for(i = 1, #e, f = qfbcomp(f, qfbpow(T[first + i], e[i])));
      show(f))));
  print(".");
}
"#;

fn small() -> Vec<Discriminant> {
    let all = (-EVERY_UP_TO..=EVERY_UP_TO).map(|delta| Discriminant::new(delta.into()));
    all.flatten().collect()
}

/// Of both signs and of 6 to 30 digits: plain, with a square factor, and with many primes.
fn seeded(count: u32, most_digits: u32) -> Vec<Discriminant> {
    let mut random = fastrand::Rng::with_seed(163);
    let candidates = (0..).map(|index: u32| {
        let length = random.u32(6..=most_digits);
        let size = random.i128(10i128.pow(length - 1)..10i128.pow(length));
        let factor = match index / 2 % 4 {
            0 => random.i128(2..100).pow(2),
            1 => 3 * 5 * 7 * 13 * random.i128(1..50),
            _ => 1,
        };
        Discriminant::new((size / factor * factor * [1, -1][index as usize % 2]).into())
    });
    candidates.flatten().take(count as usize).collect()
}

fn group(delta: &Discriminant) -> Result<ClassGroup> {
    Ok(ClassGroup::new(delta, Proof::Auto, &Budget::new())?)
}

pub fn record(tally: &mut Tally) {
    tally.record(
        "class numbers against a count of reduced forms or cycles, every |Δ| to 20,000",
        each(&small(), against_count),
    );
    tally.record(
        "the proof of a class group refuses a subgroup of index 2 or 3, and a missing relation",
        each(&seeded(300, 13), refuses_false_groups),
    );
}

pub fn record_against_pari(tally: &mut Tally) {
    let seeded = seeded(if is_thorough() { 2000 } else { 100 }, 30);
    tally.record(
        "class groups against quadclassunit, seeded Δ to 10^30",
        each(&Vec::from_iter(seeded.chunks(25)), |some| {
            against_pari(some)
        }),
    );
    let all = [small(), seeded].concat();
    tally.record(
        "generators have their orders and are independent, by PARI's composition",
        each(&Vec::from_iter(all.chunks(500)), |some| generators(some)),
    );
}

/// Every primitive form with |a| and |b| up to √|Δ|, which takes in the reduced ones.
fn forms(delta: i64) -> impl Iterator<Item = [i64; 3]> {
    let root = delta.abs().isqrt();
    let pairs = (-root..=root).flat_map(move |a| (-root..=root).map(move |b| (a, b)));
    pairs
        .filter(move |&(a, b)| a != 0 && (b * b - delta) % (4 * a) == 0)
        .map(move |(a, b)| [a, b, (b * b - delta) / (4 * a)])
        .filter(|form| {
            let parts = form.iter().map(|&part| Integer::from(part));
            parts.fold(Integer::from(0), |all, part| all.common_divisor(&part)) == 1
        })
}

/// The classes of forms under matrices of determinant 1, and whether one has both 1 and −1 as a.
fn cycles(delta: i64) -> (u64, bool) {
    let root = delta.isqrt();
    let is_reduced = |&[a, b, _]: &[i64; 3]| {
        b > 0 && b <= root && root < b + 2 * a.abs() && 2 * a.abs() - b <= root
    };
    let mut left: HashSet<_> = forms(delta).filter(is_reduced).collect();
    let (mut count, mut has_both) = (0, false);
    while let Some(mut form) = left.iter().next().copied() {
        let mut units = 0;
        while left.remove(&form) {
            let [a, b, c] = form;
            units += u8::from(a.abs() == 1);
            let b = root - (root + b) % (2 * c.abs());
            form = [c, b, (b * b - delta) / (4 * c)];
        }
        (count, has_both) = (count + 1, has_both || units == 2);
    }
    (count, has_both)
}

fn against_count(discriminant: &Discriminant) -> Checked {
    let delta = i64::try_from(discriminant.get())
        .ok()
        .context("Δ is small")?;
    let (wide, narrow) = if delta < 0 {
        let is_reduced = |&[a, b, c]: &[i64; 3]| -a < b && b <= a && (a < c || a == c && b >= 0);
        (forms(delta).filter(is_reduced).count() as u64, None)
    } else {
        let (count, has_both) = cycles(delta);
        (if has_both { count } else { count / 2 }, Some(count.into()))
    };
    let (group, alone) = (
        group(discriminant)?,
        class_number(discriminant, Proof::Auto, &Budget::new())?,
    );
    let orders = group.structure();
    ensure!(
        *group.class_number() == wide
            && alone == (wide.into(), None)
            && group.narrow_class_number() == narrow
            && orders.iter().product::<Integer>() == wide
            && orders.is_sorted_by(|first, next| first.try_over(next).is_some())
            && group.assumes().is_none(),
        "Δ = {delta}"
    );
    Ok(1)
}

fn against_pari(some: &[Discriminant]) -> Checked {
    let calls: String = some
        .iter()
        .map(|delta| format!("facts({})\n", delta.get()))
        .collect();
    let theirs = gp::run(&format!("{FUNCTIONS}{calls}"))?;
    ensure!(theirs.lines().count() == some.len(), "gp said\n{theirs}");
    for (delta, theirs) in some.iter().zip(theirs.lines()) {
        let group = group(delta)?;
        let mut ours = format!("{:?}", group.structure());
        if let Some(narrow) = group.narrow_class_number() {
            let regulator = group
                .regulator(4, &Budget::new())?
                .context("Δ is positive")?;
            ours += &format!(" {regulator}");
            if delta.get().bit_length() <= 44 {
                ours += &format!(" {narrow}");
            }
        }
        ensure!(
            ours == theirs,
            "Δ = {}: {ours}, but gp has {theirs}",
            delta.get()
        );
    }
    Ok(some.len() as u64)
}

/// Whether a form takes the value 1 or −1.
fn is_principal(form: &[Integer]) -> Result<bool> {
    let [a, b, c] = form else {
        anyhow::bail!("a form has three coefficients");
    };
    for value in [1, -1] {
        let conic = Conic::new([a, b, c, &0.into(), &0.into(), &value.into()].map(Integer::clone));
        let answer = conic.solve_modulo(&1.into(), &Query::new().count(1), &Budget::new())?;
        if answer.solvable().context("it is decided")? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn generators(some: &[Discriminant]) -> Checked {
    let groups: Vec<_> = some.iter().map(group).collect::<Result<_>>()?;
    let call = |group: &ClassGroup| {
        let forms: Vec<_> = group
            .generators()
            .iter()
            .map(|form| format!("Qfb{form}"))
            .collect();
        format!("probes({:?}, [{}])\n", group.structure(), forms.join(", "))
    };
    let theirs = gp::run(&format!(
        "{FUNCTIONS}{}",
        groups.iter().map(call).collect::<String>()
    ))?;
    ensure!(theirs.lines().count() == some.len(), "gp said\n{theirs}");
    for (group, line) in groups.iter().zip(theirs.lines()) {
        let (delta, rank) = (group.discriminant().get(), group.generators().len());
        let numbers: Vec<Integer> = line
            .split(' ')
            .filter_map(|word| word.parse().ok())
            .collect();
        ensure!(numbers.len() >= 6 * rank, "Δ = {delta}: gp said {line}");
        for (place, form) in numbers.chunks(3).enumerate() {
            ensure!(
                is_principal(form)? == (place < rank),
                "Δ = {delta}: {form:?}"
            );
        }
        for form in group.generators() {
            let (a, b, c) = (form.a(), form.b(), form.c());
            let is_reduced = match *delta > 0 {
                true => {
                    *b <= delta.isqrt()
                        && (a << 1u32) - b <= delta.isqrt()
                        && (a << 1u32) + b > delta.isqrt()
                }
                false => -a < *b && b <= a && a <= c,
            };
            ensure!(
                is_reduced && b.squared() - ((a * c) << 2u32) == *delta,
                "Δ = {delta}: {form}"
            );
        }
    }
    Ok(some.len() as u64)
}

fn refuses_false_groups(delta: &Discriminant) -> Checked {
    let (group, budget) = (group(delta)?, Budget::new());
    let regulator = group
        .regulator(6, &budget)?
        .map_or(1.0, |rounded| rounded.to_f64());
    let basis: Vec<(Integer, Form)> = (group.structure().iter().cloned())
        .zip(group.generators().iter().cloned())
        .collect();
    let proves = |basis: &[_]| is_class_group(delta.get(), basis, regulator, &budget);
    let mut cases = vec![proves(&basis)?];
    for (place, (order, form)) in basis.iter().enumerate() {
        let changed = |factor| [&basis[..place], &[factor], &basis[place + 1..]].concat();
        for index in [2, 3].map(Integer::from) {
            if let Some(lesser) = order.try_over(&index) {
                cases.push(!proves(&changed((lesser, form.power(&index))))?);
                // These have the true class number, and hide that one relation is missing.
                cases.push(!proves(&changed((order.clone(), form.power(&index))))?);
            }
            cases.push(!proves(&changed((order * index, form.clone())))?);
        }
        cases.push(!proves(&[&basis[..], &basis[place..=place]].concat())?);
    }
    all_hold(cases).with_context(|| format!("Δ = {}", delta.get()))
}
