//! An HTML fragment, with no styles and no scripts.
//!
//! Prose is in `<p>`. Tables have the class `rows`, or `record` for names beside their values.
//! A cell of a column of numbers has the class `number`, and the wheel's `<figure>` has `wheel`.

/// The end of any table.
pub const FOOT: &str = "</tbody>\n</table>\n";

/// Text that stays text, in an element or in an attribute.
pub fn escape(text: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
}

fn element(tag: &str, attributes: &str, text: &str, out: &mut String) {
    out.extend(["<", tag, attributes, ">"]);
    escape(text, out);
    out.extend(["</", tag, ">"]);
}

fn class(is_number: bool) -> &'static str {
    if is_number { " class=\"number\"" } else { "" }
}

/// A row of `tag` cells, each with whether its column holds numbers.
pub fn row(tag: &str, cells: impl Iterator<Item = (impl AsRef<str>, bool)>, out: &mut String) {
    out.push_str("<tr>");
    for (text, is_number) in cells {
        element(tag, class(is_number), text.as_ref(), out);
    }
    out.push_str("</tr>\n");
}

/// The start of a table of rows.
pub fn head<'a>(columns: impl Iterator<Item = (&'a str, bool)>, out: &mut String) {
    out.push_str("<table class=\"rows\">\n<thead>\n");
    row("th", columns, out);
    out.push_str("</thead>\n<tbody>\n");
}

/// A whole table of names and their values.
pub fn record<'a>(fields: impl Iterator<Item = (&'a str, impl AsRef<str>)>, out: &mut String) {
    out.push_str("<table class=\"record\">\n<tbody>\n");
    for (name, value) in fields {
        out.push_str("<tr>");
        element("th", " scope=\"row\"", name, out);
        element("td", "", value.as_ref(), out);
        out.push_str("</tr>\n");
    }
    out.push_str(FOOT);
}

/// A picture, in line.
pub fn figure(svg: &str, out: &mut String) {
    out.extend(["<figure class=\"wheel\">\n", svg, "</figure>\n"]);
}
