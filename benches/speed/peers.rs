//! The real collections, beside other miners.

use std::path::Path;
use std::process::Command;

use crate::cases::Case;
use crate::process::{self, Timing};
use crate::setting::{Outcome, Setting, ensure, heading, row};

enum Peers {
    /// gBolt and Gaston. With the number of graphs, since gBolt takes its support as a share.
    Undirected(f64),
    /// No other miner takes these cases, so the plain one that checks our answers stands in.
    Reference,
    /// Not even that one finishes.
    None,
}

const CASES: [(&str, Peers); 11] = [
    ("pte-7", Peers::Undirected(340.0)),
    ("compound-25", Peers::Undirected(422.0)),
    ("hiv-2096", Peers::Undirected(41_913.0)),
    ("ontouml-10", Peers::Reference),
    ("ontouml-5", Peers::Reference),
    ("archimate-5", Peers::Reference),
    ("ontouml-reified-15", Peers::Reference),
    ("ontouml-reified-10", Peers::Reference),
    ("eamodelset-20", Peers::Reference),
    ("citeseer-mni-100", Peers::Reference),
    ("planted-closed", Peers::None),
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
        "Its memory",
        "Against our 1",
        "Against our 2",
    ]);
    let Some(shared) = &setting.shared else {
        let race = Race::run(
            setting,
            &setting.data("eamodelset")?,
            "--support 20 --max-nodes 5",
            Vec::new(),
        )?;
        race.report("generated");
        return Ok(());
    };
    for (name, peers) in CASES {
        let case = Case::named(setting, shared, name)?;
        let peers = match peers {
            Peers::Undirected(graphs) => vec![
                (
                    "gBolt",
                    setting.gbolt(&case.data, (case.support()? + 0.5) / graphs)?,
                ),
                ("Gaston", setting.gaston(&case.data, case.support()?)),
            ],
            Peers::Reference => vec![("reference", setting.reference(&case.data, &case.flags)?)],
            Peers::None => Vec::new(),
        };
        let at_hand = peers
            .into_iter()
            .filter_map(|(name, command)| Some((name, command?)));
        let race = Race::run(setting, &case.data, &case.flags, at_hand.collect())?;
        case.check(&race.answer)?;
        race.report(name);
    }
    Ok(())
}

pub fn forms(own: &Timing) -> String {
    format!(
        "{:.1}",
        own.statistic("canonical_forms") / own.statistic("patterns")
    )
}

/// One case on two threads, on one thread, and by its peers.
struct Race {
    own: Timing,
    alone: Timing,
    peers: Vec<(&'static str, Timing)>,
    answer: process::Answer,
}

impl Race {
    fn run(
        setting: &Setting,
        data: &Path,
        flags: &str,
        mut peers: Vec<(&'static str, Command)>,
    ) -> Outcome<Self> {
        let (mut own, mut alone) = (
            setting.command(data, &format!("{flags} --threads 2")),
            setting.command(data, &format!("{flags} --threads 1")),
        );
        let outputs =
            ["own.txt", "alone.txt", "peer.txt", "second-peer.txt"].map(|name| setting.file(name));
        let commands = [&mut own, &mut alone]
            .into_iter()
            .chain(peers.iter_mut().map(|peer| &mut peer.1));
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
            peers: peers
                .iter()
                .map(|peer| peer.0)
                .zip(timings.into_iter().skip(2))
                .collect(),
            answer,
        })
    }

    /// A row for each peer.
    fn report(&self, name: &str) {
        let (own, alone) = (&self.own, &self.alone);
        let of_peer = |(name, peer): &(&str, Timing)| {
            let ratio = |ours: &Timing| format!("{:.1}×", peer.seconds / ours.seconds);
            [
                format!("{name}, {}", peer.time()),
                peer.memory(),
                ratio(alone),
                ratio(own),
            ]
        };
        let without_peer = self.peers.is_empty().then(|| ["–"; 4].map(String::from));
        for [peer, memory, against_one, against_two] in
            self.peers.iter().map(of_peer).chain(without_peer)
        {
            row(&[
                &name,
                &self.answer.patterns,
                &own.time(),
                &alone.time(),
                &own.memory(),
                &forms(own),
                &peer,
                &memory,
                &against_one,
                &against_two,
            ]);
        }
    }
}
