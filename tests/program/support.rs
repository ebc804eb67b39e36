use std::path::{Path, PathBuf};
use std::process::Command;

pub const PEOPLE: &str = "\
t # 0 people
v Person kind\nv Man subkind\nv Woman subkind\nv \"Only child\" subkind
e Man Person Generalization\ne Woman Person Generalization\ne \"Only child\" Person Generalization
t # 1 cars
v Car kind\nv Van subkind\nv Coupe subkind\nv Taxi role
e Van Car Generalization\ne Coupe Car Generalization\ne Taxi Car Generalization
";

/// Two copies of a model in which nearly every part is a pattern of its own.
pub fn endless() -> String {
    let grid: String = (0..64)
        .map(|node| {
            format!(
                "v {node} L{node}\ne {node} {} p\ne {node} {} p\n",
                (node + 1) % 64,
                (node + 8) % 64
            )
        })
        .collect();
    format!("t # 0\n{grid}t # 1\n{grid}")
}

pub struct Scratch(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Scratch {
    /// A folder that holds `people.txt`.
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("people.txt", PEOPLE);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_leitmotif"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env("LC_ALL", "en_US.UTF-8");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run {
            status: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    /// The output of a run that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "{run:?}");
        run.out
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.ok(&format!("{arguments} --format json"))).unwrap()
    }

    #[track_caller]
    pub fn fails(&self, arguments: &str, status: i32, message: &str) -> Run {
        let run = self.run(arguments);
        assert!(
            run.status == status && run.err.contains(message),
            "expected status {status} and \"{message}\": {run:?}"
        );
        run
    }
}

pub fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/frozen")
        .join(name)
}

pub fn pattern_count(text: &str) -> usize {
    text.lines().filter(|line| line.starts_with("t # ")).count()
}
