//! The real collections, beside other miners.

use std::path::Path;
use std::process::Command;

use crate::cases::Case;
use crate::process::{self, Timing};
use crate::setting::{Outcome, Setting, ensure, heading, row};

enum Peer {
    Reference,
    /// With the number of graphs, since it takes its support as a share.
    Gbolt(f64),
    /// No peer finishes it.
    None,
}

const CASES: [(&str, Peer); 11] = [
    ("ontouml-10", Peer::Reference),
    ("ontouml-5", Peer::Reference),
    ("archimate-5", Peer::Reference),
    ("ontouml-reified-15", Peer::Reference),
    ("ontouml-reified-10", Peer::Reference),
    ("eamodelset-20", Peer::Reference),
    ("citeseer-mni-100", Peer::Reference),
    ("planted-closed", Peer::None),
    ("pte-7", Peer::Gbolt(340.0)),
    ("compound-25", Peer::Gbolt(422.0)),
    ("hiv-2096", Peer::Gbolt(41_913.0)),
];

pub fn run(setting: &Setting) -> Outcome {
    heading(&[
        "Case",
        "Patterns",
        "2 threads",
        "1 thread",
        "Memory",
        "Forms per pattern",
        "Peer, 1 thread",
        "Against our 1",
        "Against our 2",
    ]);
    let Some(shared) = &setting.shared else {
        let race = Race::run(
            setting,
            &setting.data("eamodelset")?,
            "--support 20 --max-nodes 5",
            None,
        )?;
        race.report("generated", "");
        return Ok(());
    };
    for (name, peer) in CASES {
        let case = Case::named(setting, shared, name)?;
        let (peer_name, command) = match peer {
            Peer::Reference => ("reference", setting.reference(&case.data, &case.flags)?),
            Peer::Gbolt(graphs) => (
                "gBolt",
                setting.gbolt(&case.data, (case.support()? + 0.5) / graphs)?,
            ),
            Peer::None => ("", None),
        };
        let race = Race::run(setting, &case.data, &case.flags, command)?;
        case.check(&race.answer)?;
        race.report(name, peer_name);
    }
    Ok(())
}

pub fn forms(own: &Timing) -> String {
    format!(
        "{:.1}",
        own.statistic("canonical_forms") / own.statistic("patterns")
    )
}

/// One case on two threads, on one thread, and by its peer.
struct Race {
    own: Timing,
    alone: Timing,
    peer: Option<Timing>,
    answer: process::Answer,
}

impl Race {
    fn run(
        setting: &Setting,
        data: &Path,
        flags: &str,
        mut peer: Option<Command>,
    ) -> Outcome<Self> {
        let (mut own, mut alone) = (
            setting.command(data, &format!("{flags} --threads 2")),
            setting.command(data, &format!("{flags} --threads 1")),
        );
        let outputs = ["own.txt", "alone.txt", "peer.txt"].map(|name| setting.file(name));
        let commands = [&mut own, &mut alone].into_iter().chain(&mut peer);
        let timings = process::in_turns(
            &mut commands
                .zip(outputs.iter().map(Path::new))
                .collect::<Vec<_>>(),
        )?;
        let answer = process::answer(&outputs[0])?;
        ensure(
            process::answer(&outputs[1])? == answer,
            "one thread writes the same as several",
        )?;
        Ok(Self {
            own: timings[0].clone(),
            alone: timings[1].clone(),
            peer: timings.get(2).cloned(),
            answer,
        })
    }

    fn report(&self, name: &str, peer_name: &str) {
        let (own, alone) = (&self.own, &self.alone);
        let of_peer = |peer: &Timing| {
            let ratio = |ours: &Timing| format!("{:.1}×", peer.seconds / ours.seconds);
            [
                format!("{peer_name}, {}", peer.time()),
                ratio(alone),
                ratio(own),
            ]
        };
        let [peer, against_one, against_two] = self
            .peer
            .as_ref()
            .map_or_else(|| ["–"; 3].map(String::from), of_peer);
        row(&[
            &name,
            &self.answer.patterns,
            &own.time(),
            &alone.time(),
            &own.memory(),
            &forms(own),
            &peer,
            &against_one,
            &against_two,
        ]);
    }
}
