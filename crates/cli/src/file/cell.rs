//! Numbers as spreadsheets dress them. What could be read in two ways is refused, never guessed.

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether it is digits with at most the signs of arithmetic and grouping among them.
pub fn looks_like_a_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit())
        && cell
            .chars()
            .all(|c| c.is_ascii_digit() || "+-*^_.,eE".contains(c))
        && !is_date(cell)
}

/// Whether it is an integer with a decimal comma, like `61,0`. Read as two cells it has the same D.
pub fn has_decimal_comma(row: &str) -> bool {
    row.trim()
        .split_once(',')
        .is_some_and(|(whole, zeros)| all_digits(whole) && matches!(zeros, "0" | "00"))
}

/// Whether it is the label of a spreadsheet's last row, whose number is no D.
pub fn is_total(cell: &str) -> bool {
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}

/// `2024-01-15` and `6/1/2` would pass as arithmetic, and so would `2024-01`.
fn is_date(cell: &str) -> bool {
    ['-', '/'].into_iter().any(|mark| {
        let parts: Vec<_> = cell.split(mark).collect();
        parts.len() > 1 && parts.iter().all(|part| all_digits(part) && part.len() <= 4)
    })
}

/// `1.23457E+15` has lost digits, and `1E+15` may have. `1e15` is how a person writes it.
fn may_be_rounded(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.split_once(['e', 'E']) else {
        return false;
    };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits = exponent.trim_start_matches('+');
    all_digits(&[whole, fraction].concat())
        && all_digits(digits)
        && (exponent.starts_with('+') || !fraction.is_empty())
        && digits
            .parse()
            .is_ok_and(|exponent: usize| exponent > fraction.len())
}

/// The digits of a number in groups of three, or of two and then three as in India, with any zeros
/// after its point dropped.
fn ungrouped(cell: &str, mark: char) -> Option<String> {
    let point = |c: char| c != mark && matches!(c, '.' | ',');
    let (whole, zeros) = cell.split_once(point).unwrap_or((cell, ""));
    let groups: Vec<_> = whole.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else {
        return None;
    };
    let regular = [2, 3].into_iter().any(|size| {
        first.len() <= size.max(3 * usize::from(middle.is_empty()))
            && middle.iter().all(|group| group.len() == size)
    });
    let grouped = regular
        && last.len() == 3
        && !first.starts_with('0')
        && groups.iter().all(|group| all_digits(group));
    (grouped && zeros.bytes().all(|byte| byte == b'0')).then(|| groups.concat())
}

/// The cell as an expression that means the same.
pub fn plain(cell: &str, delimiter: char, has_header: bool) -> Result<String, String> {
    let cell = cell.split(" #").next().unwrap_or(cell).trim();
    // Two ways to keep a spreadsheet from rounding a long number.
    let as_text = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .or(cell.strip_prefix('\''));
    let cell = as_text.unwrap_or(cell);
    if all_digits(cell) {
        return Ok(cell.into());
    }
    if may_be_rounded(cell) {
        return Err(
            "a spreadsheet may have rounded it; format the column as text and enter every digit"
                .into(),
        );
    }
    if is_date(cell) {
        return Err("it looks like a date".into());
    }
    for mark in [',', '.', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'] {
        let Some(digits) = ungrouped(cell, mark) else {
            continue;
        };
        let only_mark = cell.chars().filter(|c| !c.is_ascii_digit()).count() == 1;
        return match mark {
            '.' if only_mark => {
                Err("the point could mark decimals or thousands; write it without one".into())
            }
            ',' if only_mark && delimiter == ';' => {
                Err("the comma could mark decimals or thousands; write it without one".into())
            }
            ' ' if !has_header && !cell.contains(" 0") => {
                Err("the space could part columns or thousands; write one number a line".into())
            }
            _ => Ok(digits),
        };
    }
    Ok(match cell.split_once(',') {
        Some((whole, fraction))
            if all_digits(whole) && fraction.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            format!("{whole}.{fraction}")
        }
        _ => cell.into(),
    })
}
