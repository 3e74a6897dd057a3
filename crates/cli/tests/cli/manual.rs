//! Every `console` block of the manual is run, and must print what it shows.

use crate::run::{VARGA, has, shell, varga};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each command of a page, with the output shown after it.
fn examples(page: &Path) -> Vec<(String, String)> {
    let text = fs::read_to_string(page).unwrap();
    let blocks = text
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let example = |text: &str| {
        let (command, shown) = text.split_once('\n').unwrap_or((text, ""));
        (command.to_owned(), shown.trim_end().to_owned())
    };
    blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .map(example)
        .collect()
}

#[test]
fn every_command_prints_what_is_shown() {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().unwrap() == "md")
        .chain(["README.md", "crates/cli/README.md"].map(|page| root().join(page)));
    let mut count = 0;
    for page in pages {
        let folder = tempfile::tempdir().unwrap();
        for (command, shown) in examples(&page) {
            if command.contains("parallel") && !has("parallel") {
                break;
            }
            let run = shell(&format!("exec 2>&1; {command}"), folder.path());
            assert_eq!(run.out.trim_end(), shown, "{}: {command}", page.display());
            count += 1;
        }
    }
    assert!(count > 30, "only {count} commands were found");
}

#[test]
fn the_commands_for_the_papers_give_what_is_said() {
    let page = fs::read_to_string(root().join("docs/methods.md")).unwrap();
    let (_, table) = page.split_once("| Result | Command | Gives |").unwrap();
    let mut count = 0;
    for row in table.lines().filter(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.split('|').collect();
        let code = |cell: usize| cells[cell].split('`').skip(1).step_by(2);
        let runs: Vec<_> = code(2).map(varga).collect();
        assert!(runs.iter().all(|run| run.code < 2), "{row}: {runs:?}");
        for given in code(3) {
            assert!(runs.iter().any(|run| run.out.contains(given)), "{row}");
            count += 1;
        }
    }
    assert!(count > 50, "only {count} figures were found");
}

#[test]
fn a_killed_shard_is_resumed() {
    if !has("parallel") {
        return;
    }
    let mut recipe = examples(&root().join("docs/tables.md"))
        .into_iter()
        .map(|(command, _)| command)
        .skip_while(|command| !command.contains("parallel"));
    let (spread, merge) = (recipe.next().unwrap(), recipe.next().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    // In front of the real binary: it notes each run, and the first for shard 2 dies in mid-row.
    let wrapper = format!(
        "#!/bin/sh\necho \"$*\" >> runs\n\
         case \"$*\" in *2/4*) mkdir killed 2>/dev/null && {{ '{VARGA}' \"$@\" | head -c 1000; kill -9 $$; }};; esac\n\
         exec '{VARGA}' \"$@\"\n"
    );
    fs::write(path("source"), wrapper).unwrap();
    assert_eq!(shell("cp source varga", folder.path()).code, 0);
    fs::set_permissions(path("varga"), fs::Permissions::from_mode(0o755)).unwrap();

    assert_ne!(shell(&spread, folder.path()).code, 0);
    assert_eq!(
        shell(&format!("{spread} && {merge}"), folder.path()).code,
        0
    );
    assert_eq!(fs::read_to_string(path("runs")).unwrap().lines().count(), 5);
    assert!(
        fs::read_to_string(path("table.csv")).unwrap() == varga("table 2..10^4 --format csv").out
    );
}

/// In such a locale a comma groups digits, so a plain `sort -n` reads `61,1766319049` as one number.
#[test]
fn shards_are_merged_in_any_locale() {
    if !has("localedef") || !Path::new("/usr/share/i18n/locales/en_US").exists() {
        return;
    }
    let merge = examples(&root().join("docs/tables.md"))
        .into_iter()
        .map(|(command, _)| command)
        .find(|command| command.contains("sort"));
    let script = format!(
        "localedef -i en_US -f ISO-8859-1 ./en_US && export LOCPATH=. LC_ALL=en_US && locale thousands_sep && \
         for i in 1 2; do varga table 2..999 --format csv --shard $i/2 > part$i.csv; done && {} && cat table.csv",
        merge.unwrap()
    );
    let run = shell(&script, tempfile::tempdir().unwrap().path());
    assert!(
        run.out == format!(",\n{}", varga("table 2..999 --format csv").out),
        "{}",
        run.err
    );
}

#[test]
fn a_sieve_is_shared_among_hosts() {
    if !has("parallel") || !has("rsync") {
        return;
    }
    let page = fs::read_to_string(root().join("docs/long-runs.md")).unwrap();
    let (_, rest) = page.split_once("```sh\n").unwrap();
    let (recipe, folder) = (
        rest.split("```").next().unwrap(),
        tempfile::tempdir().unwrap(),
    );
    // In place of ssh: each host is a folder here. Without the SHELL that a login sets, parallel
    // runs nothing there.
    let ssh = format!(
        "#!/bin/sh\nexport SHELL=/bin/sh HOME='{}'/$1; shift; [ \"$1\" = -- ] && shift\nmkdir -p \"$HOME\" && cd && exec sh -c \"$*\"\n",
        folder.path().display()
    );
    fs::write(folder.path().join("source"), ssh).unwrap();
    let run = shell(
        &format!("cp source ssh; chmod +x ssh; set -e\n{recipe}"),
        folder.path(),
    );
    assert!(
        run.code == 0 && run.out.ends_with(&varga("size 10^50+151").out),
        "{run:?}"
    );
    let files = |host: &str| {
        fs::read_dir(folder.path().join(host).join("kept"))
            .unwrap()
            .count()
    };
    assert!(files("host1") + files("host2") == 4 && files(".") >= 4);
}
