//! Tests reading files in the encodings that people save them in.

use super::{INSTALL, file, run};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
}

#[test]
fn utf16_is_read_by_its_mark_and_refused_by_name_without_one() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let input = file("utf16.in", utf16(&format!("\u{feff}{INSTALL}"), order));
        let ran = run(&["check", "install", &input, "-"], utf16("\u{feff}1 6\n", order));
        assert_eq!((ran.status, ran.out.as_str()), (0, "accepted\n"));
        assert!(run(&["solve", "install"], utf16(INSTALL, order)).err.contains("UTF-16"));
    }
}

#[test]
fn a_code_page_is_recognised_and_said_and_can_be_named() {
    for (table, name, page) in [
        (&b"T\xe2che;Dur\xe9e\nCr\xe9er la fa\xe7ade;2\n"[..], "Créer la façade", "windows-1252"),
        (
            b"task,time\n\xcf\xee\xf1\xf2\xf0\xee\xe8\xf2\xfc \xf1\xf2\xe5\xed\xf3,2\n",
            "Построить стену",
            "windows-1251",
        ),
    ] {
        let guessed = run(&["solve", "plan"], table);
        assert!(guessed.out.contains(name) && guessed.err.contains(page), "{}{}", guessed.out, guessed.err);
    }
    let named = run(&["solve", "plan", "--encoding", "windows-1250"], b"task,duration\n\xe8aj,2\n");
    assert!(named.out.contains("čaj") && !named.err.contains("warning"), "{}", named.err);
}

#[test]
fn czech_headings_are_known_in_a_legacy_code_page() {
    let paste = [b"P\xf8\xedklad vstupu\n", INSTALL.as_bytes(), b"P\xf8\xedklad v\xfdstupu\n1 6\n"].concat();
    assert_eq!(run(&["solve", "install"], paste).out, "1 6\n");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let path = file("huge.in", "");
    std::fs::File::create(&path).unwrap().set_len((256 << 20) + 1).unwrap();
    let ran = run(&["solve", "compile", &path], "");
    std::fs::remove_file(path).unwrap();
    assert!(ran.status == 2 && ran.err.contains("limit of 256 MiB"), "{}", ran.err);
}

#[test]
fn an_output_too_many_is_not_taken_for_a_file_of_a_build() {
    let input = file("in.txt", "task,duration\na,2\n");
    let output = file("out.txt", "task,machine,start,end\na,1,0,2\n");
    for arguments in
        [["solve", "plan", &input, &output].as_slice(), &["check", "plan", &input, &output, &output]]
    {
        let ran = run(arguments, "");
        assert!(
            ran.err.contains("out.txt is one file too many") && !ran.err.contains("ninja"),
            "{}",
            ran.err
        );
    }
}
