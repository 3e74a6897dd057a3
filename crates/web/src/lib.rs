//! The door from the page to the commands. `docs/web.md` describes the whole.
//!
//! The page's `protocol.ts` has the types of the JSON that passes through it.

mod controls;
mod door;
#[cfg(target_family = "wasm")]
mod host;
mod limits;
mod question;
mod reply;
mod screen;
mod stepper;
mod words;

pub use door::{Observer, save, show};
