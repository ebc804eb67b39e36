//! Fuzzes the reader that `READER` names. Start it with `.fuzz/run`.

#![no_main]

use std::sync::LazyLock;

static READER: LazyLock<String> =
    LazyLock::new(|| std::env::var("READER").expect("READER names a reader"));

libfuzzer_sys::fuzz_target!(init: seed(), |content: &[u8]| {
    leitmotif::fuzzing::feed(&READER, content);
});

fn seed() {
    let corpus = std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("corpus")
        .join(&*READER);
    for sample in leitmotif::fuzzing::samples(&READER) {
        std::fs::copy(&sample, corpus.join(sample.file_name().expect("a file")))
            .expect("a corpus folder");
    }
}
