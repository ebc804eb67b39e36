//! Files as people, Windows and spreadsheets save them.

use super::*;

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\n\n{text}\n\n\u{1a}").into_bytes(),
    ]
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for sample in [
        ARCHI,
        EXCHANGE,
        ONTOUML,
        "t # 0\nv Café\tkind  \nV 1 role\nE 1 Café gen\n",
    ] {
        encodings(sample)
            .into_iter()
            .for_each(|saved| assert_eq!(outline(&read(saved)), outline(&read(sample))));
    }
    for (elements, relations) in encodings(ELEMENTS).into_iter().zip(encodings(RELATIONS)) {
        assert_eq!(outline(&csv(elements, relations).models[0]), SHOP);
    }
    assert!(
        read(encoding_rs::WINDOWS_1252.encode(ONTOUML).0).warnings()[0].contains("Windows-1252")
    );
}

#[test]
fn xml_with_prefixes_junk_or_a_doctype() {
    let prefixed = EXCHANGE
        .replace("</", "\0")
        .replace('<', "<a:")
        .replace("<a:?", "<?")
        .replace('\0', "</a:")
        .replace("xmlns=", "xmlns:a=")
        .replace("type=\"", "type=\"a:");
    let with_doctype = EXCHANGE
        .replace("<model", "<!DOCTYPE model [<!ENTITY b \"Bill\">]><model")
        .replace(">Bill<", ">&b;<");
    for sample in [
        prefixed,
        with_doctype,
        format!("HTTP/1.1 200 OK\n\n{EXCHANGE}"),
    ] {
        assert_eq!(outline(&read(sample)), SHOP);
    }
}

#[test]
fn csv_after_a_spreadsheet() {
    let changes: [fn(&str) -> String; 8] = [
        |text| text.replace(',', ";"),
        |text| text.replace(',', "\t"),
        |text| text.replace(',', " , "),
        |text| text.replace("\"01\"", "\"=\"\"01\"\"\""),
        |text| text.replace("\"01\"", "=\"01\""),
        |text| format!("sep=,\nOur model,,\n,,\n{text}\n,,,\n"),
        |text| {
            text.replace("ID", "id")
                .replace("Type", "TYPE")
                .replace("BusinessObject", "businessobject")
        },
        |text| {
            text.replace("\"two\nlines\"", "")
                .replace('"', "")
                .replace("Relationship,,", "Relationship,,reads, mostly")
        },
    ];
    for (position, change) in changes.iter().enumerate() {
        let loaded = csv(change(ELEMENTS), change(RELATIONS));
        assert_eq!(
            loaded.models.first().map(outline).as_deref(),
            Some(SHOP),
            "change {position}: {:?}",
            loaded.errors
        );
    }
}

#[test]
fn csv_that_cannot_be_trusted_names_the_line() {
    let problem = |loaded: Loaded| loaded.errors[0].to_string();
    assert!(problem(csv(ELEMENTS.replace('"', ""), RELATIONS)).contains("elements.csv, line 4"));
    assert!(
        problem(csv(ELEMENTS, &RELATIONS[..RELATIONS.len() - 1]))
            .contains("line 2: a quote is not closed")
    );
    assert!(
        problem(csv(ELEMENTS, RELATIONS.replace(",\"01\",\"b\"", ""))).contains("stops before")
    );
    assert!(
        problem(folder_of(
            &[("elements.csv", ELEMENTS.as_bytes())],
            &english()
        ))
        .contains("no relations.csv")
    );
    assert!(csv(ELEMENTS, RELATIONS.replace("01", "1")).models[0].warnings()[0].contains("\"1\""));
}

#[test]
fn other_code_pages_stray_bytes_and_loose_accents() {
    for (encoding, name) in [
        (encoding_rs::WINDOWS_1251, "Обработка заказа клиента"),
        (encoding_rs::GBK, "处理客户的订单和发票"),
    ] {
        let model = read(encoding.encode(&ONTOUML.replace("Café guest", name)).0);
        assert!(
            outline(&model).starts_with(name) && model.warnings()[0].contains("not UTF-8"),
            "{}",
            outline(&model)
        );
    }
    assert_eq!(
        outline(&read(b"v caf\xc3\xa9 cr\xc3\xa8me\n# \xff")),
        "café:crème | "
    );
    assert_eq!(
        outline(&read("v café a\ne cafe\u{301} café b")),
        "café:a | 0 b 0"
    );
}
