//! `--relations DIR`: a folder that keeps what the sieve finds.
//!
//! A run reads every file there that is for its discriminant, and writes only to a new file of its
//! own. So runs may share a folder, and folders may be copied into one.

mod format;

use format::Reader;
use std::collections::HashMap;
use std::collections::hash_map::{Entry, RandomState};
use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use varga::{Budget, Integer, Limit};
use varga_commands::{Failure, Outcome};
use varga_notation::printable;
use varga_report::{Flag, math, phrase};
use varga_sieve::{Harvest, Store, storing};

type Remark = Box<dyn Fn(&str) + Send + Sync>;

struct Folder {
    path: PathBuf,
    remark: Remark,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The files of relations, each with its discriminant and whether it has been read.
    known: Vec<(PathBuf, Integer, bool)>,
    /// Those that this run writes.
    own: HashMap<Integer, File>,
    failure: Option<io::Error>,
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn open(path: &Path) -> io::Result<Reader<BufReader<File>>> {
    File::open(path).map(|file| Reader::new(BufReader::new(file)))
}

/// Does `work` under a budget whose sieves go on from the relations in a folder, and add to them.
/// `remark` hears of each file there that is not used, or not whole.
///
/// # Errors
/// The folder cannot be read or written, or the work failed.
pub fn with_relations<T>(
    folder: Option<&Path>,
    budget: &Budget,
    remark: impl Fn(&str) + Send + Sync + 'static,
    work: impl FnOnce(&Budget) -> Outcome<T>,
) -> Outcome<T> {
    let Some(path) = folder else {
        return work(budget);
    };
    let folder = Arc::new(Folder {
        path: path.into(),
        remark: Box::new(remark),
        state: Mutex::default(),
    });
    folder.survey().map_err(|error| {
        let rest = format!(" \"{}\" as a folder: {error}", shown(path));
        Failure::Input(phrase!["cannot use ", Flag("relations", ""), rest])
    })?;
    let outcome = work(&storing(budget.clone(), folder.clone()));
    let mut state = folder.state();
    for (path, delta, _) in state.known.iter().filter(|(.., is_read)| !is_read) {
        folder.unused(
            path,
            format_args!("it is for the discriminant {delta}, which this run did not sieve"),
        );
    }
    state
        .failure
        .take()
        .map_or(outcome, |error| Err(error.into()))
}

impl Folder {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn unused(&self, path: &Path, why: impl std::fmt::Display) {
        (self.remark)(&format!("{} is not used: {why}.", shown(path)));
    }

    /// Reads the header of each file. A folder that is not there yet is made for the first relation.
    fn survey(&self) -> io::Result<()> {
        let entries = match fs::read_dir(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound && self.path != Path::new("") => {
                return Ok(());
            }
            entries => entries?.map(|entry| Ok(entry?.path())),
        };
        let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            if !path.is_file() {
                self.unused(&path, "it is no plain file");
                continue;
            }
            match open(&path).and_then(|mut reader| reader.header()) {
                Ok(Some(Ok(delta))) => self.state().known.push((path, delta, false)),
                Ok(Some(Err(why))) => self.unused(&path, why),
                Ok(None) => {}
                Err(error) => self.unused(&path, error),
            }
        }
        Ok(())
    }

    /// Gives `take` the good relations of one file, and says what was wrong with any others.
    fn read_file(
        path: &Path,
        delta: &Integer,
        take: &mut dyn FnMut(Harvest) -> Result<(), Limit>,
    ) -> io::Result<Result<Option<String>, Limit>> {
        let mut reader = open(path)?;
        reader.header()?;
        while let Some(harvest) = reader.harvest(delta)? {
            if let Err(limit) = take(harvest) {
                return Ok(Err(limit));
            }
        }
        Ok(Ok(reader.damage.map(|(count, first)| {
            format!(
                "{} failed the check and went unused; the first is line {first}",
                math::counted(count, "line")
            )
        })))
    }

    fn append(&self, state: &mut State, delta: &Integer, text: &str) -> io::Result<()> {
        let file = match state.own.entry(delta.clone()) {
            Entry::Occupied(file) => file.into_mut(),
            Entry::Vacant(slot) => {
                fs::create_dir_all(&self.path)?;
                // The name is random, so that no run on another machine has it too.
                let path = self
                    .path
                    .join(format!("{:016x}.txt", RandomState::new().hash_one(delta)));
                let mut file = File::create_new(&path)?;
                file.write_all(format::header(delta).as_bytes())?;
                state.known.push((path, delta.clone(), true));
                slot.insert(file)
            }
        };
        file.write_all(text.as_bytes())
    }
}

impl Store for Folder {
    fn read(
        &self,
        delta: &Integer,
        take: &mut dyn FnMut(Harvest) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let files: Vec<_> = (self.state().known.iter_mut())
            .filter(|(_, known, _)| known == delta)
            .map(|(path, _, is_read)| (path.clone(), std::mem::replace(is_read, true)))
            .collect();
        for (path, was_read) in files {
            let damage = Self::read_file(&path, delta, take)
                .unwrap_or_else(|error| Ok(Some(error.to_string())))?;
            if let Some(damage) = damage.filter(|_| !was_read) {
                (self.remark)(&format!("{} is damaged: {damage}.", shown(&path)));
            }
        }
        Ok(())
    }

    fn add(&self, delta: &Integer, harvest: &Harvest) -> Result<(), Limit> {
        let (text, mut state) = (format::lines(harvest), self.state());
        // After a failure nothing more is written, so only a last line can be torn.
        if state.failure.is_none() {
            let named = |error: io::Error| {
                io::Error::new(error.kind(), format!("{}: {error}", shown(&self.path)))
            };
            state.failure = self.append(&mut state, delta, &text).map_err(named).err();
        }
        match state.failure {
            Some(_) => Err(Limit::Capacity("the relations could not be written")),
            None => Ok(()),
        }
    }
}
