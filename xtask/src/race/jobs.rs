//! What is raced, and how the two outputs are compared.

pub struct Job {
    pub varga: &'static str,
    pub rival: &'static str,
    /// The script that is timed.
    pub gp: &'static str,
    /// A script that gives the same answer in a form that can be compared, if `gp`'s own is not.
    pub tidied: Option<&'static str>,
    pub agree: fn(&str, &str) -> bool,
    /// gp's time over varga's.
    pub target: f64,
}

/// The numbers in a text, without their signs.
fn numbers(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.')
        .filter(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}

fn after<'a>(text: &'a str, marker: &str) -> &'a str {
    text.split_once(marker).map_or("", |(_, rest)| rest)
}

fn same_numbers(ours: &str, theirs: &str) -> bool {
    numbers(theirs).next().is_some() && numbers(ours).eq(numbers(theirs))
}

/// Whether all agree to the six decimals that a table prints.
fn close<'a>(ours: impl Iterator<Item = &'a str>, theirs: &'a str) -> bool {
    let values = |words: Vec<&str>| {
        words
            .into_iter()
            .map(|word| word.parse().unwrap_or(f64::NAN))
            .collect::<Vec<f64>>()
    };
    let (ours, theirs) = (values(ours.collect()), values(numbers(theirs).collect()));
    !ours.is_empty()
        && ours.len() == theirs.len()
        && ours
            .iter()
            .zip(theirs)
            .all(|(a, b)| (a - b).abs() <= 1e-6 + a * 1e-15)
}

const fn job(
    varga: &'static str,
    rival: &'static str,
    gp: &'static str,
    agree: fn(&str, &str) -> bool,
    target: f64,
) -> Job {
    Job {
        varga,
        rival,
        gp,
        tidied: None,
        agree,
        target,
    }
}

macro_rules! solve {
    ($d:literal, $target:literal) => {
        job(
            concat!("solve ", $d),
            "`quadunit`, `Str`",
            concat!("u = least(", $d, "); print(Str(u[1])); print(Str(u[2]))"),
            |ours, theirs| same_numbers(after(ours, "\n"), theirs),
            $target,
        )
    };
}

macro_rules! size {
    ($d:literal, $rival:literal, $field:literal, $target:literal) => {
        job(
            concat!("size ", $d),
            concat!("`", $rival, "`"),
            concat!("print(", $rival, "(4*(", $d, "))", $field, ")"),
            |ours, theirs| close(numbers(after(ours, "regulator")).take(1), theirs),
            $target,
        )
    };
}

pub const JOBS: [Job; 13] = [
    solve!("10^12+39", 2.0),
    solve!("10^14+31", 10.0),
    solve!("10^15+91", 10.0),
    solve!("10^16+79", 15.0),
    size!("10^15+91", "quadregulator", "", 100.0),
    size!("10^20+39", "quadclassunit", ".reg", 1.0),
    size!("10^24+7", "quadclassunit", ".reg", 1.0),
    Job {
        tidied: Some("print(positive(10^10+19, 1200017))"),
        ..job(
            "solve 10^10+19 --rhs 1200017",
            "`qfbsolve`",
            "print(qfbsolve(Qfb(1, 0, -(10^10+19)), 1200017, 3))",
            |ours, theirs| same_numbers(after(ours, "classes"), theirs),
            10.0,
        )
    },
    job(
        "cf 10^12+39",
        "a loop",
        "D = 10^12+39; s = sqrtint(D); b = 0; r = 1; a = s; L = List([a]); \
         until(r == 1, b = a*r - b; r = (D - b^2) / r; a = (s + b) \\ r; listput(L, a)); print(Vec(L))",
        |ours, theirs| same_numbers(after(ours, "[").lines().next().unwrap_or_default(), theirs),
        2.0,
    ),
    Job {
        tidied: Some(
            "a = 3^209590; b = 7^118329; u = -5 * gcdext(a, b)[1] % b; print([u, (a*u + 5) / b])",
        ),
        ..job(
            "kuttaka 3^209590 7^118329 5",
            "`gcdext`",
            "print(gcdext(3^209590, 7^118329))",
            |ours, theirs| {
                numbers(after(ours, "multiplier"))
                    .take(2)
                    .eq(numbers(theirs))
            },
            0.5,
        )
    },
    job(
        "table 2..10^6 --format csv",
        "`quadunit`",
        r#"print("d,x,y"); for(D = 2, 10^6, if(!issquare(D), u = quadunit(4*D); if(norm(u) < 0, u = u^2); print(D, ",", real(u), ",", imag(u))))"#,
        |ours, theirs| ours == theirs,
        8.0,
    ),
    job(
        "table 10^9..10^9+2000 --columns d,regulator",
        "`quadregulator`",
        r#"for(D = 10^9, 10^9+2000, if(!issquare(D), print(D, ",", quadregulator(4*D))))"#,
        |ours, theirs| close(numbers(after(ours, "regulator")), theirs),
        30.0,
    ),
    Job {
        tidied: Some(
            r#"for(D = 10^6, 10^6+5002, if(!issquare(D), s = positive(D, -8); print(D, ",", if(#s, s[1], ""))))"#,
        ),
        ..job(
            "table 10^6..10^6+5002 --rhs -8",
            "`qfbsolve`",
            r#"for(D = 10^6, 10^6+5002, if(!issquare(D), print(D, ",", qfbsolve(Qfb(1, 0, -D), -8, 3))))"#,
            |ours, theirs| same_numbers(after(ours, "\n"), theirs),
            5.0,
        )
    },
];
