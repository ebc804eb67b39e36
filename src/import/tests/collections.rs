use super::*;
use crate::import::Suggestion;

#[test]
fn folders_and_archives_are_read_to_the_bottom() {
    let files: [(&str, &[u8]); 7] = [
        ("a/b/shop.archimate", ARCHI.as_bytes()),
        ("a/b/shop.archimate.bak", ARCHI.as_bytes()),
        ("a/broken.json", &ONTOUML.as_bytes()[..99]),
        ("csv/elements.csv", ELEMENTS.as_bytes()),
        ("csv/relations.csv", RELATIONS.as_bytes()),
        ("notes.txt", b"to do: nothing"),
        ("package.json", b"{}"),
    ];
    for loaded in [
        folder_of(&files, &english()),
        folder_of(&[("all.zip", &zipped(&files))], &english()),
    ] {
        assert_eq!(
            loaded.models.iter().map(outline).collect::<Vec<_>>(),
            [SHOP, SHOP]
        );
        assert_eq!(
            (loaded.errors.len(), loaded.passed_over.len()),
            (1, 3),
            "{loaded:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn links_cannot_loop_or_double_a_model() {
    let folder = tempfile::tempdir().unwrap();
    fill(folder.path(), &[("a/shop.xml", EXCHANGE.as_bytes())]);
    for (link, target) in [
        ("a/up", ".."),
        ("b", "a"),
        ("again.xml", "a/shop.xml"),
        ("dead", "nowhere"),
    ] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    let loaded = load(
        &[folder.path(), &folder.path().join("a/shop.xml")],
        &english(),
    );
    assert_eq!(
        (loaded.models.len(), loaded.errors.len()),
        (1, 0),
        "{loaded:?}"
    );
}

#[test]
fn near_copies_are_grouped_and_the_largest_stays() {
    let chain = |prefix: &str, length: usize| {
        format!("t # 0 {prefix}{length}\nv {prefix}0 a\n")
            + &(1..length)
                .map(|node| {
                    format!(
                        "v {prefix}{node} a\ne {prefix}{node} {prefix}{} p\n",
                        node - 1
                    )
                })
                .collect::<String>()
    };
    let text = [
        chain("x", 20),
        chain("x", 21),
        chain("x", 12),
        chain("y", 20),
    ]
    .concat();
    let names = |models: &[Model]| {
        models
            .iter()
            .map(|model| model.name().to_owned())
            .collect::<Vec<_>>()
    };
    let loaded = folder_of(&[("all.txt", text.as_bytes())], &english());
    assert_eq!(
        loaded
            .copies
            .iter()
            .map(|group| names(group))
            .collect::<Vec<_>>(),
        [["x21", "x20"]]
    );
    assert_eq!(
        names(
            &folder_of(
                &[("all.txt", text.as_bytes())],
                &LoadOptions {
                    distinct: true,
                    ..english()
                }
            )
            .models
        ),
        ["x21", "x12", "y20"]
    );
}

#[test]
fn suggestions_go_away_when_accepted() {
    let files: [(&str, &[u8]); 3] = [
        ("a.json", ONTOUML.as_bytes()),
        ("b.json", ONTOUML.as_bytes()),
        ("c.txt", b"v 0 \"sub kind\"\nv 1 subkind\nv 2 subkind"),
    ];
    let (suggestions, mut options) = (folder_of(&files, &english()).suggestions, english());
    let merge = Suggestion::Merge {
        from: "sub kind".into(),
        to: "subkind".into(),
    };
    assert_eq!(
        suggestions,
        [
            Suggestion::CountCopiesOnce {
                spare: 1,
                groups: 1
            },
            Suggestion::OrientRelations { count: 2 },
            merge
        ]
    );
    suggestions
        .iter()
        .for_each(|suggestion| suggestion.accept(&mut options, &mut Default::default()));
    assert_eq!(folder_of(&files, &options).suggestions, []);
}
