//! Typed conditions and denominators, against a search that evaluates the text as it stands.

use super::{Checked, Tally, each};
use anyhow::ensure;
use fastrand::Rng;
use varga::quadratic::Query;
use varga::{Budget, Equation, Integer, Point};

const MAX: i128 = 24;
const CASES: u64 = 4000;

type Fraction = (i128, i128);

/// A text, and its value at a point as a fraction; `None` where it divides by zero.
struct Term {
    text: String,
    value: Box<dyn Fn(i128, i128) -> Option<Fraction>>,
}

fn linear(random: &mut Rng) -> Term {
    let [a, b, c] = [2, 2, 5].map(|most| {
        if random.bool() {
            random.i128(-most..=most)
        } else {
            0
        }
    });
    let c = if (a, b, c) == (0, 0, 0) { 1 } else { c };
    Term {
        text: format!("({a}x + {b}y + {c})"),
        value: Box::new(move |x, y| Some((a * x + b * y + c, 1))),
    }
}

fn term(random: &mut Rng, depth: u32) -> Term {
    if depth == 0 || random.u8(..5) == 0 {
        return linear(random);
    }
    let (left, right) = (term(random, depth - 1), term(random, depth - 1));
    let sign = ['+', '*', '/', '/'][random.usize(..4)];
    Term {
        text: format!("({} {sign} {})", left.text, right.text),
        value: Box::new(move |x, y| {
            let ((a, b), (c, d)) = ((left.value)(x, y)?, (right.value)(x, y)?);
            match sign {
                '+' => Some((a * d + b * c, b * d)),
                '*' => Some((a * c, b * d)),
                _ => (c != 0).then_some((a * d, b * c)),
            }
        }),
    }
}

type Holds = fn(&i128, &i128) -> bool;

const RELATIONS: [(&str, Holds); 5] = [
    ("<", i128::lt),
    ("<=", i128::le),
    (">", i128::gt),
    ("≥", i128::ge),
    ("!=", i128::ne),
];

fn one_case(seed: &u64) -> Checked {
    let random = &mut Rng::with_seed(*seed);
    let (left, right) = (term(random, 2), term(random, *seed as u32 % 2));
    let mut text = format!("{} = {} + 0x + 0y", left.text, right.text);
    let mut conditions = Vec::new();
    for _ in 0..random.u8(..4) {
        let (axis, slope, bound) = (
            random.usize(..2),
            [1, 1, -1, 3][random.usize(..4)],
            random.i128(-9..10),
        );
        let (sign, holds) = RELATIONS[random.usize(..5)];
        let joint = [",", " &&", " and"][random.usize(..3)];
        text += &format!("{joint} {slope}{} {sign} {bound}", ['x', 'y'][axis]);
        conditions.push(move |point: [i128; 2]| holds(&(slope * point[axis]), &bound));
    }
    let solves = |x, y| {
        let sides = (left.value)(x, y).zip((right.value)(x, y));
        sides.is_some_and(|((a, b), (c, d))| a * d == b * c)
            && conditions.iter().all(|holds| holds([x, y]))
    };

    let budget = Budget::new();
    let equation = match Equation::read(&text, &budget) {
        Ok(equation) => equation,
        Err(error) => {
            let reasons = [
                "this makes the degree",
                "divides by zero",
                "wherever they are defined",
            ];
            ensure!(
                reasons.iter().any(|why| error.to_string().contains(why)),
                "{error}"
            );
            return Ok(0);
        }
    };
    let all = (-MAX..=MAX).flat_map(|x| (-MAX..=MAX).map(move |y| (x, y)));
    let mut searched: Vec<_> = all.filter(|&(x, y)| solves(x, y)).collect();
    searched.sort_by_key(|&(x, y)| (x.abs().max(y.abs()), x, y));
    let searched: Vec<Point<Integer>> = searched
        .iter()
        .map(|&(x, y)| Point::new(x.into(), y.into()))
        .collect();

    let listed = |query: Query| -> anyhow::Result<Vec<_>> {
        Ok(equation.solve(&query, &budget)?.collect::<Result<_, _>>()?)
    };
    ensure!(
        listed(Query::new().max(MAX.into()))? == searched,
        "{text}: --max"
    );
    for (index, point) in searched.iter().enumerate().take(3) {
        ensure!(
            listed(Query::new().nth((index + 1).into()))? == [point.clone()],
            "{text}: --nth"
        );
    }
    let mut answer = equation.solve(&Query::new(), &budget)?;
    let (solvable, finite) = (answer.solvable(), answer.finite());
    let first: Vec<_> = answer
        .by_ref()
        .take(searched.len() + 1)
        .collect::<Result<_, _>>()?;
    ensure!(
        first.starts_with(&searched) && solvable == Some(!first.is_empty()),
        "{text}: solvable"
    );
    ensure!(
        first.len() > searched.len() || finite == Some(true),
        "{text}: finite"
    );
    Ok(1)
}

pub fn record(tally: &mut Tally) {
    let seeds: Vec<_> = (0..CASES).collect();
    tally.record(
        "conditions and denominators, against search",
        each(&seeds, one_case),
    );
}
