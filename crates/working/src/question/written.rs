//! Forms, conditions and lattices, as people write them.

use crate::words::{filled, list};
use varga::Integer;
use varga::arith::Int;
use varga_notation::{Condition, Form};
use varga_question::{Lattice, Residues};
use varga_report::math;

/// The highest degree first.
fn terms(form: &Form) -> Vec<([usize; 2], &Integer)> {
    let mut terms: Vec<_> = form.terms().collect();
    terms.sort_by_key(|&([i, j], _)| (i == 0, j == 0, i, j));
    terms
}

/// A form in some letters.
pub fn form(form: &Form, letters: &[impl AsRef<str>]) -> String {
    let letter = |place: usize| {
        place
            .checked_sub(1)
            .map_or("", |place| letters[place].as_ref())
    };
    math::sum(
        terms(form)
            .into_iter()
            .map(|([i, j], k)| match i == j && i > 0 {
                true => (k, format!("{}²", letter(i))),
                false => (k, format!("{}{}", letter(i), letter(j))),
            }),
    )
}

/// A form with numbers put in, for a line of arithmetic.
pub(crate) fn put_in(form: &Form, values: &[impl std::fmt::Display]) -> String {
    filled(terms(form).into_iter().map(|(place, k)| match place {
        [0, 0] => (k, String::new()),
        [0, j] => (k, values[j - 1].to_string()),
        [i, j] if i == j => (k, format!("{}^2", values[i - 1])),
        [i, j] => (k, format!("{}*{}", values[i - 1], values[j - 1])),
    }))
}

/// A form that is 0, as two sides: the constant alone on the right.
fn sides(zero: &Form, letters: &[impl AsRef<str>]) -> [String; 2] {
    let sign = Integer::from(terms(zero).first().map_or(1, |(_, k)| k.sgn()));
    let unknown = zero.terms().filter(|(place, _)| *place != [0, 0]);
    let left = unknown.map(|(place, k)| (place, k * &sign)).collect();
    [
        form(&left, letters),
        math::signed(&-(zero.coefficient([0, 0]) * sign)),
    ]
}

/// A condition in some letters.
pub fn condition(condition: &Condition, letters: &[impl AsRef<str>]) -> String {
    let joined = |zero, sign| sides(zero, letters).join(sign);
    let compared = |difference: &Form, [above, below]: [&str; 2]| {
        let part = |sign: i8| -> Form {
            let kept = difference.terms().filter(|(_, k)| k.sgn() == sign);
            kept.map(|(place, k)| (place, k.absolute())).collect()
        };
        let (greater, lesser) = (part(1), part(-1));
        let [g, l] = [&greater, &lesser].map(|side| form(side, letters));
        if greater.degree() > 0 {
            format!("{g} {above} {l}")
        } else {
            format!("{l} {below} {g}")
        }
    };
    match condition {
        Condition::Zero(zero) => joined(zero, " = "),
        Condition::NonZero(zero) => joined(zero, " ≠ "),
        Condition::AtLeastZero(difference) => compared(difference, ["≥", "≤"]),
        Condition::AboveZero(difference) => compared(difference, [">", "<"]),
        Condition::Multiple(zero, modulus) | Condition::NoMultiple(zero, modulus) => {
            let sign = if matches!(condition, Condition::Multiple(..)) {
                " ≡ "
            } else {
                " ≢ "
            };
            format!("{} (mod {modulus})", joined(zero, sign))
        }
        Condition::Gcd(forms, value) => {
            let forms: Vec<_> = forms.iter().map(|part| form(part, letters)).collect();
            format!("gcd({}) = {value}", forms.join(", "))
        }
        Condition::Divides(divisor, multiple) => {
            format!(
                "{} divides {}",
                form(divisor, letters),
                form(multiple, letters)
            )
        }
    }
}

/// Several, with commas between.
pub fn conditions(all: &[Condition], letters: &[impl AsRef<str>]) -> String {
    Vec::from_iter(all.iter().map(|one| condition(one, letters))).join(", ")
}

/// So many letters for parameters, other than those of the unknowns.
pub fn parameters(count: usize, unknowns: &[String]) -> Vec<String> {
    let is_free = |letter: &&str| !unknowns.iter().any(|known| known.starts_with(letter));
    let plain: &[&[&str]] = &[
        &["t"],
        &["s"],
        &["k"],
        &["s", "t"],
        &["u", "v"],
        &["p", "q"],
        &["r", "s", "t"],
        &["u", "v", "w"],
    ];
    if let Some(letters) = plain
        .iter()
        .find(|letters| letters.len() == count && letters.iter().all(is_free))
    {
        return letters.iter().map(|letter| letter.to_string()).collect();
    }
    let stem = ["t", "s", "k", "u"]
        .into_iter()
        .find(is_free)
        .unwrap_or("τ");
    let lowered = |digit: char| char::from_u32(u32::from(digit) - u32::from('0') + u32::from('₀'));
    (1..=count)
        .map(|index| {
            stem.chars()
                .chain(index.to_string().chars().filter_map(lowered))
                .collect()
        })
        .collect()
}

/// Each unknown, as a formula in the parameters.
pub fn lattice(lattice: &Lattice, parameters: &[String]) -> Vec<String> {
    let each = (0..lattice.point.len()).map(|place| Form::of_linear(&lattice.coordinate(place)));
    each.map(|coordinate| form(&coordinate, parameters))
        .collect()
}

/// `x = …, y = …`. A formula more than there are unknowns is their common denominator.
pub fn assigned(unknowns: &[String], formulas: &[String]) -> String {
    let held = |formula: &String| {
        if formula.contains(' ') {
            format!("({formula})")
        } else {
            formula.clone()
        }
    };
    let each =
        unknowns
            .iter()
            .zip(formulas)
            .map(|(letter, formula)| match formulas.get(unknowns.len()) {
                Some(bottom) if bottom.chars().count() > 1 => {
                    format!("{letter} = {}/({bottom})", held(formula))
                }
                Some(bottom) => format!("{letter} = {}/{bottom}", held(formula)),
                None => format!("{letter} = {formula}"),
            });
    Vec::from_iter(each).join(", ")
}

/// `t ≡ 1 or 4 (mod 5)`, with only the first of many.
pub(crate) fn classes(letter: &str, residues: &Residues) -> String {
    match residues.values() {
        [] => format!("no {letter}"),
        _ if *residues.modulus() == 1 => format!("every {letter}"),
        values => format!(
            "{letter} ≡ {} (mod {})",
            list(values, "or"),
            residues.modulus()
        ),
    }
}

/// Formulas in two parameters, from their coefficients of u², uv and v².
pub fn binary(formulas: &[[Integer; 3]], parameters: &[String]) -> Vec<String> {
    let each = |terms: &[Integer; 3]| {
        form(
            &[[1, 1], [1, 2], [2, 2]]
                .into_iter()
                .zip(terms.clone())
                .collect(),
            parameters,
        )
    };
    formulas.iter().map(each).collect()
}

/// A letter to count steps by, other than those of the unknowns.
pub fn index(unknowns: &[String]) -> &'static str {
    let is_free = |letter: &&str| !unknowns.iter().any(|known| known.starts_with(letter));
    ["n", "k", "j", "i"]
        .into_iter()
        .find(is_free)
        .unwrap_or("ν")
}
