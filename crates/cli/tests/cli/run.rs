//! Running the binary.

use serde_json::Value;
use std::io::Write;
#[cfg(unix)]
use std::path::Path;
use std::process::{Command, Output, Stdio};

/// The variable names another binary: one of a release, or a script that starts an emulator.
pub const VARGA: &str = match option_env!("VARGA") {
    Some(path) => path,
    None => env!("CARGO_BIN_EXE_varga"),
};

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(VARGA);
    command.args(shlex::split(arguments).unwrap());
    command
}

pub fn varga(arguments: &str) -> Run {
    command(arguments).output().unwrap().into()
}

/// With a short input on stdin.
pub fn fed(arguments: &str, input: &str) -> Run {
    let mut child = command(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait_with_output().unwrap().into()
}

/// A shell script, with `varga` on its path: the one in `folder` if there is one, else the real one.
#[cfg(unix)]
pub fn shell(script: &str, folder: &Path) -> Run {
    let real = Path::new(VARGA).parent().unwrap().display();
    let path = format!(
        "{}:{real}:{}",
        folder.display(),
        std::env::var("PATH").unwrap()
    );
    let mut command = Command::new("sh");
    command
        .args(["-c", script])
        .current_dir(folder)
        .env("PATH", path)
        .env("HOME", folder)
        .env_remove("SHELL")
        .env("TERM", "xterm");
    command.output().unwrap().into()
}

/// Whether a tool is there to test with. CI must have them all.
#[cfg(unix)]
pub fn has(tool: &str) -> bool {
    let found = Command::new("sh")
        .args(["-c", &format!("command -v {tool}")])
        .output()
        .unwrap()
        .status
        .success();
    assert!(
        found || std::env::var("CI").as_deref() != Ok("true"),
        "CI=true requires {tool}"
    );
    if !found {
        eprintln!("skipped: {tool} is not installed");
    }
    found
}

/// The JSON of a run that must end with `code`.
pub fn json(arguments: &str, code: i32) -> Value {
    let run = varga(&format!("{arguments} --format json"));
    assert_eq!((run.code, run.err.as_str()), (code, ""), "{arguments}");
    serde_json::from_str(&run.out).unwrap()
}

/// The given keys of each object in a list, as `1,2 3,4`.
pub fn pick(list: &Value, keys: &[&str]) -> String {
    let cell = |value: &Value| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    let row = |object: &Value| {
        keys.iter()
            .map(|&key| cell(&object[key]))
            .collect::<Vec<_>>()
            .join(",")
    };
    list.as_array()
        .unwrap()
        .iter()
        .map(row)
        .collect::<Vec<_>>()
        .join(" ")
}
