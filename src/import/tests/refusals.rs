use super::*;

#[test]
fn each_wrong_file_is_told_what_it_is() {
    let dialect = EXCHANGE
        .replace("elements>", "Things>")
        .replace("relationships>", "Links>");
    let cases: [(&str, &[u8], &str); 13] = [
        (
            "a.archimate",
            b"\n<!DOCTYPE html><html><body>",
            "saved web page",
        ),
        ("a.archimate", &ARCHI.as_bytes()[..400], "cut off"),
        ("a.json", &ONTOUML.as_bytes()[..400], "cut off"),
        (
            "a.archimate",
            &zipped(&[("model.xml", ARCHI.as_bytes())])[..100],
            "cut off",
        ),
        ("a.vpp", b"SQLite format 3\0", "Visual Paradigm project"),
        (
            "a.xml",
            b"<Project Xml_structure=\"simple\"/>",
            "Export to JSON",
        ),
        ("a.qea", b"SQLite format 3\0", "Enterprise Architect"),
        (
            "a.xml",
            b"<XMI><Documentation exporter=\"Enterprise Architect\"/></XMI>",
            "Model Exchange File",
        ),
        ("a.xml", dialect.as_bytes(), "<Things> is not part"),
        (
            "a.json",
            b"version https://git-lfs.github.com/spec/v1",
            "git lfs pull",
        ),
        (
            "a.json",
            b"{\"type\": \"Project\",\n<<<<<<< HEAD\n}",
            "merge conflict",
        ),
        (
            "a.xlsx",
            &zipped(&[("[Content_Types].xml", b"")]),
            "Office document",
        ),
        ("a.txt", b" \n", "empty"),
    ];
    for (name, content, expected) in cases {
        let message = refusal(name, content).to_string();
        assert!(
            message.contains(expected) && message.starts_with(name),
            "{message}"
        );
    }
}

#[test]
fn limits_refuse_quickly() {
    assert!(
        refusal("a.graphml", "<graphml>".repeat(100_000))
            .to_string()
            .contains("nested")
    );
    assert!(
        refusal("a.json", "{\"a\":".repeat(100_000))
            .to_string()
            .contains("nested")
    );
    let laughs =
        "<!DOCTYPE graphml [<!ENTITY a \"ha\"><!ENTITY b \"&a;&a;\">]><graphml>&b;</graphml>"
            .to_owned();
    let wide = format!(
        "<!DOCTYPE graphml [<!ENTITY a \"{}\">]><graphml>{}</graphml>",
        "x".repeat(100_000),
        "&a;".repeat(100_000)
    );
    [laughs, wide]
        .iter()
        .for_each(|bomb| assert!(refusal("a.graphml", bomb).to_string().contains("entities")));
    let nested = (0..5).fold(ARCHI.as_bytes().to_vec(), |inner, _| {
        zipped(&[("inner.zip", &inner)])
    });
    assert!(refusal("a.zip", nested).to_string().contains("too deep"));

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("huge.txt"), "v 0 a\n".repeat(200)).unwrap();
    std::fs::File::options()
        .write(true)
        .open(folder.path().join("huge.txt"))
        .unwrap()
        .set_len(600 << 20)
        .unwrap();
    assert!(
        load(&[folder.path()], &english()).errors[0]
            .to_string()
            .contains("512 MB")
    );
}

#[test]
fn an_external_entity_is_not_fetched() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.txt");
    std::fs::write(&other, "Bill").unwrap();
    let linked = EXCHANGE
        .replace(
            "<model",
            &format!(
                "<!DOCTYPE model [<!ENTITY b SYSTEM \"{}\">]><model",
                other.display()
            ),
        )
        .replace(">Bill<", ">&b;<");
    assert!(
        refusal("a.xml", linked)
            .to_string()
            .contains("unknown entity")
    );
}
