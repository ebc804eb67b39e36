//! Where data, peers and scratch files are.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::generate;
use crate::process::{self, Timing};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub struct Setting {
    scratch: PathBuf,
    /// The folder with the real collections and their answers, if it lies beside the project.
    pub shared: Option<PathBuf>,
}

impl Setting {
    pub fn new() -> Outcome<Self> {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
        std::fs::create_dir_all(&scratch)?;
        let shared = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../shared")
            .canonicalize()
            .ok()
            .filter(|shared| shared.join("expected/cases.tsv").exists());
        if shared.is_none() {
            println!("There is no ../shared, so this runs on generated data and without peers.");
        }
        Ok(Self { scratch, shared })
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.scratch.join(name)
    }

    pub fn output(&self) -> PathBuf {
        self.file("out.txt")
    }

    /// A real collection, unpacked so that peers can read it too, or else a generated stand-in.
    pub fn data(&self, name: &str) -> Outcome<PathBuf> {
        let Some(shared) = &self.shared else {
            let (graphs, edges) = [("eamodelset", 1000, 140), ("citeseer", 1, 4600)]
                .into_iter()
                .find(|known| name.contains(known.0))
                .map_or((100, 70), |known| (known.1, known.2));
            return self.generated(&format!("stand-in-{graphs}.data"), |out| {
                generate::hubs(
                    out,
                    &generate::Hubs {
                        graphs,
                        edges,
                        ..generate::MODEL_LIKE
                    },
                )
            });
        };
        let path = shared.join("data").join(name);
        match name.strip_suffix(".gz") {
            Some(plain) => self.generated(&plain.replace('/', "-"), |out| {
                std::io::copy(&mut flate2::read::GzDecoder::new(File::open(&path)?), out).map(drop)
            }),
            None => Ok(path),
        }
    }

    pub fn generated(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
    ) -> Outcome<PathBuf> {
        let mut out = std::io::BufWriter::new(File::create(self.file(name))?);
        write(&mut out)?;
        out.into_inner()?;
        Ok(self.file(name))
    }

    /// The same models ten times over.
    pub fn tenfold(&self, data: &Path) -> Outcome<PathBuf> {
        self.generated("tenfold.data", |out| {
            (0..10).try_for_each(|_| std::io::copy(&mut File::open(data)?, out).map(drop))
        })
    }

    /// `leitmotif mine`, with its flags split at spaces. Paths in them are relative to the scratch folder.
    pub fn command(&self, data: &Path, flags: &str) -> Command {
        self.subcommand("mine", data, &format!("{flags} --stats"))
    }

    pub fn subcommand(&self, name: &str, data: &Path, flags: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_leitmotif"));
        command
            .arg(name)
            .arg(data)
            .args(flags.split_whitespace())
            .current_dir(&self.scratch);
        command
    }

    pub fn mine(&self, data: &Path, flags: &str) -> Outcome<Timing> {
        process::median(&mut self.command(data, flags), &self.output())
    }

    /// The plain miner of `../shared/tools`, on the same flags as ours.
    pub fn reference(&self, data: &Path, flags: &str) -> Outcome<Option<Command>> {
        let Some(shared) = &self.shared else {
            return Ok(None);
        };
        let program = self.file("reference_miner");
        if !program.exists() {
            process::once(
                Command::new("g++")
                    .args(["-O2", "-std=c++17", "-o"])
                    .arg(&program)
                    .arg(shared.join("tools/reference_miner.cpp")),
                &self.output(),
            )?;
        }
        let flags = flags
            .replace("--support ", "")
            .replace("--measure mni", "--mni");
        let mut command = Command::new(program);
        command.arg(data).args(flags.split_whitespace());
        Ok(Some(command))
    }

    /// Gaston, which has one thread, if `LEITMOTIF_GASTON` has its path. No package registry has it.
    pub fn gaston(&self, data: &Path, support: f64) -> Option<Command> {
        let mut command = Command::new(std::env::var_os("LEITMOTIF_GASTON")?);
        command
            .arg(support.to_string())
            .arg(data)
            .arg(self.file("gaston.txt"));
        Some(command)
    }

    /// gBolt on one thread, from the Python package that ships it.
    pub fn gbolt(&self, data: &Path, share: f64) -> Outcome<Option<Command>> {
        let program = self.file("python/fast_gspan/vendor/gbolt/build/gbolt");
        let mut install = Command::new("python3");
        install
            .args([
                "-m",
                "pip",
                "install",
                "--no-deps",
                "fast-gspan==0.1.3",
                "--target",
            ])
            .arg(self.file("python"));
        if !program.exists() && process::once(&mut install, &self.output()).is_err() {
            println!("gBolt could not be installed.");
            return Ok(None);
        }
        let mut command = Command::new(program);
        command
            .env("OMP_NUM_THREADS", "1")
            .arg("-i")
            .arg(data)
            .args(["-s", &share.to_string(), "-d", "-o"])
            .arg(self.file("gbolt"));
        Ok(Some(command))
    }
}

pub fn heading(columns: &[&str]) {
    println!(
        "| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

pub fn row(cells: &[&dyn std::fmt::Display]) {
    println!(
        "| {} |",
        cells
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(" | ")
    );
}

pub fn ensure(holds: bool, claim: &str) -> Outcome {
    if holds {
        Ok(())
    } else {
        Err(format!("wrong answer: expected that {claim}").into())
    }
}
