//! `*` and `?` in paths, for Windows, whose shells leave them to the program.

use std::any::TypeId;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use clap::{Arg, ArgAction, Command};
use wildmatch::WildMatch;

use crate::error::{Error, Result};

/// The arguments, with each pattern among the lists of paths replaced by what it matches.
pub(super) fn expand(mut program: Command, arguments: Vec<OsString>) -> Result<Vec<OsString>> {
    program.build();
    let named = arguments
        .get(1)
        .and_then(|word| program.find_subcommand(word));
    let command = named.unwrap_or(&program);
    let (mut expanded, mut awaiting) = (Vec::new(), None);
    for (position, argument) in arguments.iter().enumerate() {
        let text = argument
            .to_str()
            .filter(|_| position > 0)
            .unwrap_or_default();
        let (option, value) = match awaiting.take() {
            Some(option) => (Some(option), text),
            None if text.starts_with('-') => {
                let (flag, value) = text.split_once('=').unwrap_or((text, ""));
                let option = option_named(command, flag);
                awaiting = option.filter(|own| flag == text && own.get_action().takes_values());
                (option, value)
            }
            None => (None, text),
        };
        if !has_wildcards(Path::new(value)) || option.is_some_and(|own| !takes_paths(own)) {
            expanded.push(argument.clone());
            continue;
        }
        let flag = option
            .and_then(Arg::get_long)
            .map(|long| OsString::from(format!("--{long}")));
        for (count, path) in matching(Path::new(value))?.into_iter().enumerate() {
            // The flag itself has been passed on, unless the value was part of it.
            expanded.extend(flag.clone().filter(|_| count > 0 || value != text));
            expanded.push(path.into());
        }
    }
    Ok(expanded)
}

fn option_named<'a>(command: &'a Command, flag: &str) -> Option<&'a Arg> {
    command.get_arguments().find(|own| {
        own.get_long()
            .is_some_and(|long| flag == format!("--{long}"))
            || own
                .get_short()
                .is_some_and(|short| flag == format!("-{short}"))
    })
}

fn takes_paths(option: &Arg) -> bool {
    matches!(option.get_action(), ArgAction::Append)
        && option.get_value_parser().type_id() == TypeId::of::<PathBuf>()
}

/// The `?` of a prefix such as `\\?\C:` is none.
fn pattern_of(part: Component<'_>) -> Option<WildMatch> {
    let name = part
        .as_os_str()
        .to_str()
        .filter(|name| name.contains(['*', '?']));
    name.filter(|_| matches!(part, Component::Normal(_)))
        .map(WildMatch::new_case_insensitive)
}

fn has_wildcards(path: &Path) -> bool {
    path.components().any(|part| pattern_of(part).is_some())
}

/// Sorted, and without hidden files, as a shell would give them.
fn matching(pattern: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = vec![PathBuf::new()];
    for part in pattern.components() {
        let Some(wanted) = pattern_of(part) else {
            paths.iter_mut().for_each(|path| path.push(part));
            continue;
        };
        let mut deeper = Vec::new();
        for folder in paths {
            let listed = if folder.as_os_str().is_empty() {
                Path::new(".")
            } else {
                &folder
            };
            let entries = match listed
                .read_dir()
                .and_then(Iterator::collect::<std::io::Result<Vec<_>>>)
            {
                Ok(entries) => entries,
                Err(_) if !listed.is_dir() => continue,
                Err(error) => return Err(crate::import::unreadable(&error).in_file(listed)),
            };
            for name in entries.iter().map(std::fs::DirEntry::file_name) {
                let text = name.to_string_lossy();
                if !text.starts_with('.') && wanted.matches(&text) {
                    deeper.push(folder.join(name));
                }
            }
        }
        paths = deeper;
    }
    paths.retain(|path| path.exists());
    paths.sort();
    if paths.is_empty() {
        let error = Error::input("no file or folder matches it")
            .remedy("Check the spelling, or name the folder alone");
        return Err(error.in_file(pattern));
    }
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    /// `@` stands for a folder with a few files.
    fn expanded(line: &str) -> Result<String> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("sub")).unwrap();
        for name in [
            "a.json",
            "Ä[1].JSON",
            ".hidden.json",
            "t.txt",
            "u.txt",
            "sub/c.json",
        ] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let root = folder.path().to_str().unwrap();
        let arguments = line
            .split(' ')
            .map(|word| word.replace('@', root).into())
            .collect();
        let words = expand(crate::cli::Cli::command(), arguments)?;
        Ok(words
            .join(" ".as_ref())
            .to_str()
            .unwrap()
            .replace(root, "@")
            .replace('\\', "/"))
    }

    #[test]
    fn patterns_among_paths_become_their_files() {
        for (line, expected) in [
            ("l @/*.json", "l @/a.json @/Ä[1].JSON"),
            (
                "l info @/ä[1].* @/*/?.json",
                "l info @/Ä[1].JSON @/sub/c.json",
            ),
            (
                "l mine --closed @/a.* -s 2",
                "l mine --closed @/a.json -s 2",
            ),
            (
                "l mine --template @/?.txt x",
                "l mine --template @/t.txt --template @/u.txt x",
            ),
            (
                "l check x --rules=@/*.txt",
                "l check x --rules @/t.txt --rules @/u.txt",
            ),
            (
                "l mine x --exclude-node @/* -o @/*.txt",
                "l mine x --exclude-node @/* -o @/*.txt",
            ),
        ] {
            assert_eq!(expanded(line).unwrap(), expected);
        }
    }

    #[test]
    fn a_pattern_without_a_match_is_an_error() {
        for line in ["l info @/*.xml", "l info @/none/*", "l info @/*/none"] {
            assert!(
                expanded(line)
                    .unwrap_err()
                    .to_string()
                    .contains("no file or folder matches")
            );
        }
    }
}
