//! A picture, and what is said at each of its steps.

/// A picture with its steps.
#[derive(Clone, Debug)]
pub struct Figure {
    /// A word for its kind: `wheel`, `creeper`, `conic` or `convergents`.
    pub kind: &'static str,
    /// Its heading.
    pub title: String,
    /// How to read it.
    pub caption: String,
    /// The drawing, as at the opening step. A group with `data-from` and `data-to` shows only from
    /// the one step to the other, counted from 0.
    pub svg: String,
    /// At least one, unless it stands still.
    pub steps: Vec<Step>,
    /// The step to show first.
    pub opening: usize,
}

/// One step of a figure.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// What it is called, unless a step of the working names it.
    pub heading: String,
    /// Its working, as labels with their texts, which may have several lines.
    pub lines: Vec<(String, String)>,
    /// The values that it chooses between.
    pub candidates: Vec<Candidate>,
    /// What it arrives at.
    pub result: String,
    /// Its row in the first table of the answer, counted from 0.
    pub row: Option<usize>,
    /// How far the group of the class `turning` has turned, in degrees clockwise.
    pub turn: f64,
}

/// A value that a step could take.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The value.
    pub value: String,
    /// What speaks for it, and where it leads, on several lines.
    pub note: String,
    /// Whether the step takes it.
    pub taken: bool,
}

impl Step {
    /// Adds a line of working.
    pub fn line(&mut self, label: &str, text: impl Into<String>) {
        self.lines.push((label.into(), text.into()));
    }
}
