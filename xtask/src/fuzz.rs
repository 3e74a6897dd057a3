//! `cargo xtask fuzz`: seeded mutations of texts in every notation, given to every reader.

use anyhow::{Result, anyhow, ensure};
use fastrand::Rng;
use std::time::{Duration, Instant};
use varga::Budget;
use varga::scf::first_terms;
use varga_notation::{Cause, Error, Reader};

/// What one text may spend, and how long after that it is a hang.
const ALLOWED: Duration = Duration::from_millis(100);
const HANG: Duration = Duration::from_secs(5);
const MOST_CHARACTERS: usize = 200;
const MOST_TEXTS: usize = 5000;

const SEEDS: [&str; 31] = [
    "x^2 - 5y^2 = ±4, x odd, 3 | y, gcd(x, y) = 1",
    r"|x^2 - Dy^2| = 5!, D = 61, 2x \equiv y \pmod{7}",
    "y = sqrt(3x^2 + 2) + 1 in positive integers, x and y are coprime",
    "½n(n+1) is a square, (n+2) % 13 != 0, n is not divisible by 3",
    r"solve([a + b + c - 9, a*b \mp c], (a, b, c))",
    "crt([2, 3], [3, 5]);",
    r"cf(0.1(6) + 0.\overline{27});",
    "10^12+39 - 0x3d*1_000 + 1.5e3",
    "61x² + 1 = y², 1 < y ≤ 50 && |x| < 9",
    r"$\dfrac{n(n+1)}{2}=\left(k_{1}\right)^2$ \quad (n \ge 0)",
    r"\begin{align} {\alpha \over 2} &= \binom{\beta}{2} \tag{1} \end{align}",
    r"1/x + 1/(x y) = \frac15, x, y \in \mathbb{Z}^+",
    "((x+1)^3 - x^3)/(y^2 - 1) = 2 and x != y",
    "diophantine(Eq(x1**2 - 2*x2**2, 1), t)",
    "FindInstance[{x^2 == 11 y, x > 0}, {x, y}, Integers, 3]",
    r"Element[{\[Alpha], x₁}, Integers] && isolve(x₁ = 2);",
    "(1+√5)/2 + sqrt(3+2sqrt(2)) - 1/(√2+∛3)",
    "log(3)/ln 2 + Log[2, pi] - log[2](e) * log10(phi)",
    r"\sqrt[3]{2}^\pi \cdot \exp(\log_2 3) - root(-8, 3)",
    "exp(pi*sqrt(163))^(-2/7) / Rational(1, 3)",
    "[1; 2, (3, 4)]",
    "{3, {3, 6}}",
    "[[1], [2, 3]]",
    r"\left[2; \overline{1, 4}\right]",
    r"x \equiv 7 \pmod{11}, x ≡ 3 (mod 5)",
    "Mod[x, 11] == 7 && x % 5 == ３",
    "-3.14159",
    r"(a) $x[1]^2 - S(3)*x[2]^2 = 13$ (2.1) \\[2pt] \mathbf{x}_1 > 0 \; (ii)",
    "y/(x^2 - 10^30) = 1 (* note *) --- (*)",
    r"x % 9 * 2 - 4 == 0 \quad (4) \quad x mod 9 - 4 = 1",
    r"\sqrt23 + 1/2√3 - \log_2 3/2 + 2e-1 \hspace{1cm} [3]",
];

fn mutated(random: &mut Rng, texts: &[Vec<char>]) -> Vec<char> {
    let mut text = texts[random.usize(..texts.len())].clone();
    for _ in 0..random.u8(1..4) {
        let mut span = |length: usize, most: usize| {
            let start = random.usize(..=length);
            start..length.min(start + random.usize(..=most))
        };
        let other = &texts[span(texts.len() - 1, 0).start];
        let (out, into) = (span(text.len(), 5), span(other.len(), 9));
        text.splice(out, other[into].iter().copied());
        if random.u8(..20) == 0 {
            text.insert(random.usize(..=text.len()), random.char('\0'..='\u{2300}'));
        }
    }
    text.truncate(MOST_CHARACTERS);
    text
}

/// A refusal is fit for a terminal. Gives what was read.
fn read<T>(result: Result<T, Error>) -> Result<Option<T>> {
    if let Err(error) = &result {
        error.to_string().lines().try_for_each(is_harmless)?;
        let length = error.text().chars().count();
        ensure!(
            error.place().is_none_or(|place| place <= length),
            "the fault is placed beyond the text"
        );
    }
    Ok(result.ok())
}

fn is_harmless(line: &str) -> Result<()> {
    ensure!(
        !line.contains(char::is_control),
        "a message has a control character"
    );
    Ok(())
}

/// Whether some reader takes the text.
fn check(text: &str) -> Result<bool> {
    let budget = Budget::new().with_time_limit(ALLOWED);
    let reader = Reader::new(2000, &budget);
    let is_congruence = read(reader.congruences(&[text.into()]))?.is_some();
    let is_equation = read(reader.equation(text))?.is_some() && Reader::is_equation(text);
    let is_question = read(reader.question(text))?.is_some();
    read(reader.either_sign("N", text))?;
    reader.classify(text);
    let integer = read(reader.integer("D", text))?;
    let is_expansion = read(reader.number_or_expansion(text))?.is_some();
    if let Some(number) = read(reader.number(text))? {
        let shown = number
            .root_of
            .map_or(number.value.to_string(), |d| d.to_string());
        ensure!(
            integer.is_none_or(|integer| integer.to_string() == shown),
            "two readers differ"
        );
        // What the first line of the output shows must be the number that was read.
        match reader.number(&format!("({})/1", number.value)) {
            Err(error) => ensure!(*error.cause() != Cause::Text, "{error}"),
            Ok(again) => {
                if let [Ok(first), Ok(second)] =
                    [&number.value, &again.value].map(|value| first_terms(value, 12, &budget))
                {
                    ensure!(
                        first == second,
                        "it is shown as {shown}, which is another number"
                    );
                }
            }
        }
    }
    for remark in reader.take_remarks() {
        is_harmless(&remark)?;
    }
    Ok(is_congruence || is_question || is_equation || is_expansion)
}

pub fn run(seconds: u64, seed: u64) -> Result<()> {
    let (random, start) = (&mut Rng::with_seed(seed), Instant::now());
    let mut texts: Vec<Vec<char>> = SEEDS.iter().map(|seed| seed.chars().collect()).collect();
    let (mut tried, mut taken) = (0u64, 0u64);
    while start.elapsed().as_secs() < seconds {
        let (chars, begun) = (mutated(random, &texts), Instant::now());
        let text = String::from_iter(&chars);
        let checked =
            std::panic::catch_unwind(|| check(&text)).unwrap_or_else(|_| Err(anyhow!("a panic")));
        let is_taken = checked.map_err(|error| error.context(format!("on {text:?}")))?;
        ensure!(begun.elapsed() < HANG, "{text:?} overran its budget");
        tried += 1;
        taken += u64::from(is_taken);
        // Texts that are read breed, so that mutations reach beyond the first mistake.
        if is_taken && begun.elapsed() < ALLOWED / 10 && chars.len() > 8 {
            texts.push(chars);
        }
        if texts.len() > MOST_TEXTS {
            texts.truncate(SEEDS.len());
        }
    }
    println!("fuzz: {tried} texts, of which {taken} were read, and no fault");
    Ok(())
}
