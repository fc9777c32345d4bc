//! Tests that links, extracts and exports hold nothing hidden, skipped or harmful, and that a question names its flags.

use std::io::{Cursor, Write};

use base64::Engine;
use serde_json::Value;
use zip::write::SimpleFileOptions;

use super::{file, run};

fn scenario(arguments: &[&str], input: &str) -> Value {
    let ran = run(&[&["link", "plan"], arguments].concat(), input);
    let payload = ran.out.trim().split_once("#v2.").unwrap_or_else(|| panic!("{}", ran.err)).1;
    let packed = base64::engine::general_purpose::URL_SAFE_NO_PAD.decode(payload).unwrap();
    serde_json::from_slice(&miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap()).unwrap()
}

fn archive(name: &str, parts: &[(&str, &str)]) -> String {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in parts {
        writer.start_file(*path, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    file(name, writer.finish().unwrap().into_inner())
}

/// The same sheet as `.xlsx` and `.ods`. The hidden row and column count from 0.
fn workbooks(name: &str, table: &str, hidden_row: usize, hidden_column: usize) -> [String; 2] {
    let rows =
        |row: &dyn Fn(usize, String) -> String, cell: &dyn Fn(usize, usize, &str) -> String| -> String {
            let cells = |at, line: &str| {
                line.split(',').enumerate().map(|(column, text)| cell(at, column, text)).collect()
            };
            table.lines().enumerate().map(|(at, line)| row(at, cells(at, line))).collect()
        };
    let sheet = format!(
        "<worksheet><cols><col min=\"{0}\" max=\"{0}\" hidden=\"1\"/></cols><sheetData>{1}</sheetData></worksheet>",
        hidden_column + 1,
        rows(
            &|at, cells| format!("<row r=\"{}\" hidden=\"{}\">{cells}</row>", at + 1, at == hidden_row),
            &|at, column, text| {
                format!(
                    "<c r=\"{}{}\" t=\"inlineStr\"><is><t>{text}</t></is></c>",
                    char::from(b'A' + column as u8),
                    at + 1
                )
            }
        )
    );
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Plan\">\
        <table:table-column table:number-columns-repeated=\"{hidden_column}\"/><table:table-column table:visibility=\"collapse\"/>\
        {}</table:table></office:spreadsheet></office:body></office:document-content>",
        rows(
            &|at, cells| format!(
                "<table:table-row table:visibility=\"{}\">{cells}</table:table-row>",
                if at == hidden_row { "filter" } else { "visible" }
            ),
            &|_, _, text| format!(
                "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
            )
        )
    );
    let relationships = |kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!("<Relationships><Relationship Id=\"a\" Type=\"{kind}\" Target=\"{target}\"/></Relationships>")
    };
    let xlsx = [
        ("_rels/.rels", &*relationships("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", "<workbook><sheets><sheet name=\"Plan\" r:id=\"a\"/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", &relationships("worksheet", "worksheets/one.xml")),
        ("xl/worksheets/one.xml", &sheet),
    ];
    let ods = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    [archive(&format!("{name}.xlsx"), &xlsx), archive(&format!("{name}.ods"), &ods)]
}

#[test]
fn a_hidden_column_never_leaves_and_hidden_rows_are_a_question() {
    for path in
        workbooks("hidden", "Task,Duration,Rate,After\na,1,SECRET,\nsurprise,5,SECRET,\nb,2,SECRET,a", 2, 2)
    {
        let asked = run(&["extract", &path], "");
        assert!(asked.status == 2 && asked.err.contains("--assume hidden-rows=skip"), "{}", asked.err);
        for (answer, has_row) in [("hidden-rows=read", true), ("hidden-rows=skip", false)] {
            let flags = [&path, "--assume", answer, "--keep-skipped"];
            for text in [run(&[&["extract"], &flags[..]].concat(), "").out, scenario(&flags, "").to_string()]
            {
                assert!(
                    text.contains("b,2,,a") && !text.contains("SECRET") && !text.contains("Rate"),
                    "{text}"
                );
                assert_eq!(text.contains("surprise"), has_row, "{text}");
            }
        }
    }
}

#[test]
fn a_hidden_column_that_could_change_the_answer_is_a_question() {
    for path in workbooks("hidden-links", "Task,Duration,After\na,1,\nb,2,a", 9, 2) {
        assert!(
            run(&["solve", "plan", &path], "")
                .err
                .contains("hidden columns could change the answer: \"After\"")
        );
        for (answer, row) in [("hidden-columns=read", ",1,3\n"), ("hidden-columns=skip", ",0,2\n")] {
            assert!(run(&["solve", "plan", &path, "--assume", answer], "").out.contains(row));
        }
    }
}

#[test]
fn a_link_and_an_extract_hold_no_skipped_column_and_read_the_same() {
    for (input, flags, kept) in [
        (
            "Task,Cost,Duration,Notes\na,SECRET,1,\nb,,2,\"SECRET,\nSECRET\"\n",
            &[][..],
            "Task,Duration\na,1\nb,2\n",
        ),
        (
            "| Task | Cost | Time |\n|--|--|--|\n| a | SECRET | 1 |\n",
            &[],
            "| Task| Time|\n|--|--|\n| a| 1|\n",
        ),
        ("Task;Notes;Time\nAll;SECRET;\n  a;;1\n  b;;2\n", &[], "Task;Time\nAll;\n  a;1\n  b;2\n"),
        ("Task,Time\na,1\n\nName,Email\nx,SECRET\n", &[], "Task,Time\na,1\n\n"),
        ("Task,Time,Due SECRET\na,1,5\n", &["--column", "ignore=Due SECRET"], "Task,Time\na,1\n"),
        ("Task,Notes,Time,Due\na,SECRET,1,5\n", &[], "Task,Time,Due\na,1,5\n"),
    ] {
        let linked = scenario(&[&["-"], flags].concat(), input);
        assert!(linked["input"] == kept && !linked.to_string().contains("SECRET"), "{linked}");
        assert_eq!(run(&[&["extract"], flags].concat(), input).out, kept);
        assert_eq!(run(&["solve", "plan"], kept).out, run(&[&["solve", "plan"], flags].concat(), input).out);
        assert_eq!(scenario(&[&["-", "--keep-skipped"], flags].concat(), input)["input"], input);
    }
    let by_number = scenario(&["-", "--column", "duration=4"], "Task,Notes,Time,Time\na,x,1,2\n");
    assert!(
        by_number["input"] == "Task,Time\na,2\n" && by_number["settings"]["columns"]["duration"] == "2",
        "{by_number}"
    );
}

#[test]
fn a_broken_row_leaks_no_skipped_cell_and_stays_an_error() {
    for row in ["A,1,B,call, then write,91111", "A,1,,\"call,91111"] {
        let shared = scenario(&["-"], &format!("Task,Duration,Deps,Notes,Salary\nB,2,,x,92222\n{row}\n"));
        let input = shared["input"].as_str().unwrap();
        assert!(input.contains("B,2") && !input.contains(['9', 'w']), "{input}");
        assert_eq!(run(&["solve", "plan"], input).status, 2);
    }
}

#[test]
fn an_extract_guards_formulas_and_reads_the_same() {
    let input = "Task,Duration,After,Lag,Owner\n=1+1,2,-,,@x\n@b;=2,3,=1+1,-1,@x\n";
    let extracted = run(&["extract"], input).out;
    assert_eq!(
        extracted,
        "Task,Duration,After,Lag,Owner\n\"'=1+1\",2,-,,\"'@x\"\n\"'@b;'=2\",3,\"'=1+1\",-1,\"'@x\"\n"
    );
    assert_eq!(run(&["extract"], extracted.as_str()).out, extracted);
    let [before, after] = [input, &extracted].map(|text| run(&["solve", "plan"], text).out);
    assert!(before == after && before.contains(",5\n"), "{before}{after}");
}

#[test]
fn no_export_holds_a_control_character() {
    for (problem, input) in [
        ("install", "1\n2\n1\nA\u{1b}[31m 3\nB\u{7f}\u{9b} 4 A\u{1b}[31m\n"),
        ("depend", "1\nDEPEND a\u{7} b\u{1b}\nINSTALL a\u{7}\nEND\n"),
        ("compile", "1 1 1\nc\u{1b} 1 1\n0\nc\u{1b} 5 5\n"),
        ("plan", "task,time,runs_on\na\u{1b}b,1,x\u{7}y\n"),
    ] {
        for format in ["csv", "dot", "trace"] {
            let ran = run(&["export", problem, "--format", format, "--iterations", "1"], input);
            let is_clean =
                !ran.out.contains(|c: char| c.is_control() && c != '\n') && !ran.out.contains("\\u00");
            assert!(ran.status == 0 && is_clean, "{problem} {format}: {}{}", ran.out, ran.err);
        }
    }
}

#[test]
fn a_question_names_flags_that_a_shell_takes_as_text() {
    let input = "Task,Time,Due $(date),Set-up's time\na,1,soon,long\n";
    let asked = run(&["solve", "plan"], input);
    assert!(
        asked.status == 2
            && asked.err.contains(r"--column 'ignore=Due $(date)' --column 'ignore=Set-up'\''s time'"),
        "{}",
        asked.err
    );
    let answered =
        run(&["solve", "plan", "--column", "ignore=Due $(date)", "--column", "ignore=Set-up's time"], input);
    assert_eq!(answered.status, 0, "{}", answered.err);
}

#[test]
fn the_json_of_a_plan_holds_its_flags_and_no_skipped_or_hidden_cell() {
    let table = "task,duration,notes\na,2,secret\nb,3,\n";
    let json = run(&["extract", "--json", "--machines", "1"], table).out;
    assert!(!json.contains("secret") && !json.contains("notes"), "{json}");
    assert_eq!(run(&["solve", "plan"], &json).out, run(&["solve", "plan", "--machines", "1"], table).out);
    for path in workbooks("json", "task,duration,group\na,2,secret\nsecret,3,x\nb,1,x", 2, 2) {
        let ran = run(
            &["extract", &path, "--json", "--assume", "hidden-rows=skip", "--assume", "hidden-columns=skip"],
            "",
        );
        assert!(ran.out.contains("\"b\"") && !ran.out.contains("secret"), "{}{}", ran.out, ran.err);
    }
    assert_eq!(run(&["extract", "--json"], "task,time\na,1:30\n").status, 2);
}

const PROJECTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/projects");

#[test]
fn a_project_file_is_shared_as_its_table_which_gives_the_same_schedule() {
    for name in ["kitchen.gan", "jira.csv", "asana.csv", "outline.xml"] {
        let path = format!("{PROJECTS}/{name}");
        let table = run(&["extract", &path], "").out;
        assert!(table.starts_with("# Topolane project") && !table.contains("SECRET"), "{table}");
        assert_eq!(scenario(&[&path], "")["input"], table);
        let solved = run(&["solve", "plan", &path, "--iterations", "5"], "").out;
        assert_eq!(run(&["solve", "plan", "--iterations", "5"], &table).out, solved);
        assert!(run(&["check", "plan", &path, "-"], &solved).out.starts_with("accepted"));
    }
    let cut = run(&["link", "plan", "-"], "<project view-date=\"\"><description>SECRET</description><tasks>");
    assert!(cut.out.is_empty() && cut.err.contains("cut short"), "{}", cut.err);
    let chart = "gantt\n  a :2027-03-01, 2d\n";
    assert_eq!(scenario(&["-"], chart)["input"], chart);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let xml = |name: &str| {
        format!(
            "<?xml version=\"1.0\" encoding=\"{name}\"?><project><tasks><task name=\"Łąka\" duration=\"1\"/></tasks></project>"
        )
    };
    let wide = Vec::from_iter(xml("UTF-16").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [encoding_rs::ISO_8859_13.encode(&xml("ISO-8859-13")).0.to_vec(), wide] {
        let ran = run(&["extract"], bytes);
        assert!(ran.out.contains("1,Łąka,1,1 d"), "{}{}", ran.out, ran.err);
    }
}
