//! What is raced, and how the two outputs are compared.

pub struct Job {
    pub varga: &'static str,
    pub rival: &'static str,
    /// The script that is timed. Only those for tables print, so the ratios favour `gp`.
    pub gp: &'static str,
    /// What prints its answer for the comparison, in a second run that is not timed.
    pub print: Option<&'static str>,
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

/// The same for the numbers that are too long to be part of the question.
pub fn same_long_numbers(ours: &str, theirs: &str) -> bool {
    let long = |text| numbers(text).filter(|number| number.len() > 100);
    long(theirs).next().is_some() && long(ours).eq(long(theirs))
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

pub fn same_regulator(ours: &str, theirs: &str) -> bool {
    close(numbers(after(ours, "regulator")).take(1), theirs)
}

pub fn same_classes(ours: &str, theirs: &str) -> bool {
    let rows = after(ours, "classes").split("That no solution").next();
    same_numbers(rows.unwrap_or_default(), theirs)
}

macro_rules! solve {
    ($d:literal, $target:literal) => {
        Job {
            varga: concat!("solve ", $d),
            rival: "`quadunit`, `Str`",
            gp: concat!(
                "u = quadunit(4*(",
                $d,
                ")); a = Str(real(u)); b = Str(imag(u));"
            ),
            print: Some("if(norm(u) < 0, print(real(u^2), \" \", imag(u^2)), print(a, \" \", b))"),
            agree: |ours, theirs| same_numbers(after(ours, "\n"), theirs),
            target: $target,
        }
    };
}

macro_rules! size {
    ($d:literal, $rival:literal, $field:literal, $target:literal) => {
        Job {
            varga: concat!("size ", $d),
            rival: concat!("`", $rival, "`"),
            gp: concat!("r = ", $rival, "(4*(", $d, "))", $field, ";"),
            print: Some("print(r)"),
            agree: same_regulator,
            target: $target,
        }
    };
}

pub const JOBS: &[Job] = &[
    solve!("10^12+39", 2.0),
    solve!("10^14+31", 18.0),
    solve!("10^15+91", 22.0),
    solve!("10^16+79", 30.0),
    size!("10^15+91", "quadregulator", "", 100.0),
    size!("10^20+39", "quadclassunit", ".reg", 1.0),
    size!("10^24+7", "quadclassunit", ".reg", 1.0),
    Job {
        varga: "solve 10^10+19 --rhs 1200017",
        rival: "`qfbsolve`",
        gp: "found = qfbsolve(Qfb(1, 0, -(10^10+19)), 1200017, 3);",
        print: Some("print(tidy(10^10+19, found))"),
        agree: same_classes,
        target: 10.0,
    },
    Job {
        varga: "cf 10^12+39",
        rival: "a plain loop",
        gp: "D = 10^12+39; s = sqrtint(D); b = 0; r = 1; a = s; \
             until(r == 1, b = a*r - b; r = (D - b^2) / r; a = (s + b) \\ r);",
        print: Some(
            "b = 0; a = s; print(a); \
             until(r == 1, b = a*r - b; r = (D - b^2) / r; a = (s + b) \\ r; print(a))",
        ),
        agree: |ours, theirs| {
            same_numbers(after(ours, "[").lines().next().unwrap_or_default(), theirs)
        },
        target: 2.0,
    },
    Job {
        varga: "kuttaka 3^209590 7^118329 5",
        rival: "`gcdext`",
        gp: "a = 3^209590; b = 7^118329; g = gcdext(a, b);",
        print: Some("u = -5 * g[1] % b; print([u, (a*u + 5) / b])"),
        agree: |ours, theirs| {
            numbers(after(ours, "multiplier"))
                .take(2)
                .eq(numbers(theirs))
        },
        target: 0.5,
    },
    Job {
        varga: "table 2..10^6 --format csv",
        rival: "`quadunit`",
        gp: "print(\"d,x,y\"); for(D = 2, 10^6, if(!issquare(D), u = quadunit(4*D); \
             if(norm(u) < 0, u = u^2); print(D, \",\", real(u), \",\", imag(u))))",
        print: None,
        agree: |ours, theirs| ours == theirs,
        target: 8.0,
    },
    Job {
        varga: "table 10^9..10^9+2000 --columns d,regulator",
        rival: "`quadregulator`",
        gp: "for(D = 10^9, 10^9+2000, if(!issquare(D), print(D, \",\", quadregulator(4*D))))",
        print: None,
        agree: |ours, theirs| close(numbers(after(ours, "  regulator")), theirs),
        target: 30.0,
    },
    Job {
        varga: "table 10^6..10^6+5002 --rhs -8",
        rival: "`qfbsolve`",
        gp: "ds = [D | D <- [10^6..10^6+5002], !issquare(D)]; \
             found = [qfbsolve(Qfb(1, 0, -D), -8, 3) | D <- ds];",
        print: Some(
            "for(i = 1, #ds, s = tidy(ds[i], found[i]); print(ds[i], \",\", if(#s, s[1], \"\")))",
        ),
        agree: |ours, theirs| same_numbers(after(ours, "\n"), theirs),
        target: 5.0,
    },
];
