//! What the WebAssembly module imports from its worker, and the one function that it exports.
//!
//! The worker makes a new instance for each question, and keeps it for that question's downloads.

#![expect(unsafe_code, reason = "imports and exports cannot be named without it")]

use serde_json::{Value, json};
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;
use varga::arith::Progress;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Milliseconds since any fixed moment.
    safe fn now() -> f64;
    safe fn request_length() -> usize;
    /// Fills `request_length()` bytes.
    fn read_request(start: *mut u8);
    /// These three only read the bytes that they are given.
    safe fn write_file(start: *const u8, length: usize);
    safe fn write_reply(start: *const u8, length: usize);
    safe fn progress(start: *const u8, length: usize, done: f64, total: f64);
}

/// num-prime links a source of randomness, from which the Baillie–PSW test draws nothing.
fn no_randomness(_: &mut [u8]) -> Result<(), getrandom::Error> {
    Err(getrandom::Error::UNSUPPORTED)
}

getrandom::register_custom_getrandom!(no_randomness);

struct File;

impl Write for File {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write_file(bytes.as_ptr(), bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn request() -> Value {
    let mut bytes = vec![0; request_length()];
    // SAFETY: the buffer has the length that the worker fills.
    unsafe { read_request(bytes.as_mut_ptr()) };
    serde_json::from_slice(&bytes).expect("the worker sends JSON")
}

fn observe(stage: Progress) {
    let (name, total) = (stage.stage(), stage.total().unwrap_or(0));
    progress(name.as_ptr(), name.len(), stage.done() as f64, total as f64);
}

fn reply(reply: &Value) {
    let text = reply.to_string();
    write_reply(text.as_ptr(), text.len());
}

/// Answers the worker's request.
#[unsafe(no_mangle)]
extern "C" fn answer() {
    varga::arith::set_clock(|| Duration::from_secs_f64(now() / 1000.0));
    // The trap that follows a panic says nothing of its cause.
    std::panic::set_hook(Box::new(|panic| reply(&json!(panic.to_string()))));
    let request = request();
    let question = request["question"].as_str().unwrap_or_default();
    reply(&match request["format"].as_str() {
        Some(format) => crate::save(question, format, &mut File, Arc::new(observe)),
        None => crate::show(question, Arc::new(observe)),
    });
}
